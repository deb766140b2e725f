"""A value with its uncertainty, as staff type it."""

from typing import Any, Literal, Self

from pydantic import model_validator

from menisco.core.errors import invalid
from menisco.core.fields import Figure, NotNegative, Positive
from menisco.core.schemas import Input


class Uncertain(Input):
    """`value` with one of: `u`; `U` and `k`; `half_width` and its `distribution`."""

    value: Figure
    u: NotNegative | None = None
    U: NotNegative | None = None
    k: Positive | None = None
    half_width: NotNegative | None = None
    distribution: Literal["rectangular", "triangular", "arcsine"] | None = None
    dof: Positive | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        forms = [form for form in (self.u, self.U, self.half_width) if form is not None]
        stray = (self.U is None) != (self.k is None) or (self.distribution and not self.half_width)
        if len(forms) != 1 or stray:
            raise invalid("uncertainty-form")
        return self

    def estimate(self) -> dict[str, Any]:
        """As a worksheet states it."""
        return self.model_dump(exclude_none=True)
