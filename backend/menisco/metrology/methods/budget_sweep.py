"""The parameter L of terms a + b·L, and the range that a budget is swept over."""

from decimal import ROUND_CEILING, Context, Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology.results import PointResult, Sweep
from menisco.metrology.rounding import decimal, plain, significant
from menisco.metrology.schema import WHOLE, Number, Schema, text

__all__ = ["Name", "Parameter", "Unit"]

Name = Annotated[str, text(60, 1)]
Unit = Annotated[str, text(30)]


class Parameter(Schema):
    """`points` evenly spaced values from one end of `range` to the other; one if they are equal."""

    name: Name = "L"
    unit: Unit = ""
    range: tuple[Number, Number]
    points: Annotated[int, Field(ge=2, le=51), WHOLE] = 6

    @model_validator(mode="after")
    def _ascends(self) -> Self:
        if self.range[0] > self.range[1]:
            raise invalid("range-reversed", "range")
        return self

    def values(self) -> list[float]:
        low, high = self.range
        inner = (low + (high - low) * i / (self.points - 1) for i in range(1, self.points - 1))
        return sorted({low, high, *(float(decimal(x, 12)) for x in inner if low < high)})

    def bound(self, results: list[PointResult]) -> Sweep | None:
        """The chord of U over the range, raised until none of `results` lies above it.

        Terms a + b·L add in quadrature to a convex curve, which the chord covers throughout.
        """
        if len(results) < 2:
            return None
        points = [(decimal(x), decimal(r.U)) for x, r in zip(self.values(), results, strict=True)]
        (first, low), (last, high) = points[0], points[-1]
        slope = _ceiling((high - low) / (last - first))
        intercept = _ceiling(max(expanded - slope * x for x, expanded in points))
        return Sweep(name=self.name, unit=self.unit, intercept=plain(intercept), slope=plain(slope))


def _ceiling(value: Decimal) -> Decimal:
    """Two digits, never below the value."""
    return significant(Context(prec=2, rounding=ROUND_CEILING).plus(value))
