"""The laboratory's own terms, which any method adds to its budget (Cgcre D-10 g and j)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import StrictBool, model_validator

from menisco.core.errors import invalid
from menisco.metrology.estimates import Estimate
from menisco.metrology.measurand import Measurand
from menisco.metrology.propagation import propagate
from menisco.metrology.schema import Number, text
from menisco.metrology.sources import Source

__all__ = ["MOST_TERMS", "OtherTerm", "with_terms"]

MOST_TERMS = 20


class OtherTerm(Estimate):
    """An estimate without a value, in the result's unit or, if `relative`, as a fraction of it.

    With `range`, it enters only the points whose nominal value lies there, ends included; a result
    that has no nominal value is judged by its own. With `quantity`, it enters only that result.
    """

    name: Annotated[str, text(300, 1)]
    relative: StrictBool = False
    range: tuple[Number | None, Number | None] | None = None
    quantity: Literal["volume", "mass", "density"] | None = None

    @model_validator(mode="after")
    def _is_an_uncertainty_alone(self) -> Self:
        if self.value:
            raise invalid("term-with-value", "value")
        if not self.forms():
            raise invalid("term-without-uncertainty", "u")
        low, high = self.range or (None, None)
        if low is not None and high is not None and low > high:
            raise invalid("range-reversed", "range")
        return self

    def applies(self, quantity: str, at: float) -> bool:
        """Whether it counts for a result of `quantity` whose nominal value is `at`."""
        low, high = self.range or (None, None)
        within = (low is None or low <= at) and (high is None or at <= high)
        return within and self.quantity in (None, quantity)

    def row(self, number: int, unit: str, value: float) -> Source:
        """As the source with that `number`, for a result of `value` in `unit`."""
        source = self.source(f"other-term-{number}", unit, self.name)
        u = source.u * abs(value) if self.relative else source.u
        return replace(source, estimate=0.0, u=u, anova=None)


def with_terms(measurand: Measurand, terms: Sequence[OtherTerm]) -> Measurand:
    """`measurand` with each of `terms` that applies, as a correction of zero (GUM 4.3)."""
    if not terms:
        return measurand
    value = propagate(measurand).value if measurand.value is None else measurand.value
    at = value if measurand.nominal is None else measurand.nominal
    whole = value if measurand.relative_to is None else measurand.relative_to
    added = [
        term.row(number, measurand.unit, whole)
        for number, term in enumerate(terms, 1)
        if term.applies(measurand.quantity, at)
    ]
    own, count = measurand.model, len(measurand.sources)

    def model(*inputs: Any) -> Any:
        return sum(inputs[count:], own(*inputs[:count]))

    return replace(
        measurand,
        model=model,
        sources=[*measurand.sources, *added],
        operations=measurand.operations + 2 * len(added),
    )
