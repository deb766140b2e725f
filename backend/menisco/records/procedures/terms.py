"""The laboratory's own terms of uncertainty, as a procedure states them."""

from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from menisco.core.choices import OneOf
from menisco.core.errors import invalid
from menisco.core.fields import Figure, Line, Positive
from menisco.core.schemas import Input
from menisco.metrology.rounding import plain
from menisco.records.units import UNITS, restate

TermUnit = Annotated[str, OneOf(lambda: UNITS)]

FORMS = ("u", "U", "half_width")


class ProcedureTerm(Input):
    """One of `u`; `U` and `k`; `half_width` and its `distribution`."""

    name: Line
    u: Positive | None = None
    U: Positive | None = None
    k: Positive | None = None
    half_width: Positive | None = None
    distribution: Literal["rectangular", "triangular", "arcsine"] | None = None
    dof: Positive | None = None
    relative: bool = Field(False, description="Its figure is a fraction of the point's value")
    unit: TermUnit | None = Field(
        None, description="Of an absolute figure and of `range`. Default: the result's own"
    )
    range: tuple[Figure | None, Figure | None] | None = Field(
        None, description="The nominal values at which it applies, ends included. Default: all"
    )

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        forms = [name for name in FORMS if getattr(self, name)]
        stray = (self.U is None) != (self.k is None) or (self.distribution and not self.half_width)
        if len(forms) != 1 or stray:
            raise invalid("uncertainty-form")
        if self.relative and Decimal(self.figure) >= 1:
            raise invalid("term-not-a-fraction", forms[0])
        if self.k and not 1 <= Decimal(self.k) <= 20:
            raise invalid("coverage-factor-implausible", "k")
        if self.dof and Decimal(self.dof) < 1:
            raise invalid("value-greater-than-equal", "dof", ge=1)
        low, high = self.range or (None, None)
        if low and high and Decimal(low) > Decimal(high):
            raise invalid("range-reversed", "range")
        return self

    @property
    def figure(self) -> str:
        return str(self.u or self.U or self.half_width)

    @property
    def needs_unit(self) -> bool:
        return not self.relative or any(self.range or ())

    def in_worksheet(self, result_units: dict[str, str]) -> dict[str, Any]:
        """`result_units` gives the unit of each of the method's results, by its quantity."""
        term = self.model_dump(exclude_defaults=True, exclude={"unit", "range"})
        to = None
        if self.unit:
            quantity = UNITS[self.unit].quantity
            to = result_units[quantity]
            term |= {"quantity": quantity} if len(result_units) > 1 else {}

        def converted(figure: str) -> str:
            return plain(restate(Decimal(figure), self.unit, to)) if self.unit and to else figure

        if not self.relative:
            term |= {name: converted(term[name]) for name in FORMS if name in term}
        if self.range and any(self.range):
            term["range"] = [end and converted(end) for end in self.range]
        return term
