"""A measuring standard with its calibration certificate."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Self

from pydantic import Field, StrictBool, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.metrology.coverage import dof_of_factor
from menisco.metrology.schema import CoverageFactor, Dof, NonNegative, Number, Schema
from menisco.metrology.sources import Source, normal, rectangular

__all__ = ["Balance", "CalibratedPoint", "Standard"]


class CalibratedPoint(Schema):
    """One line of a certificate. It states a `correction`, or an `error`, which is its opposite."""

    at: Number
    correction: Number | None = None
    error: Number | None = None
    U: NonNegative
    k: CoverageFactor
    dof: Dof | None = None

    @model_validator(mode="after")
    def _has_one_sign_convention(self) -> Self:
        if self.correction is None and self.error is None:
            raise invalid("field-or", "correction", first="correction", second="error")
        if self.correction is not None and self.error is not None:
            raise invalid("fields-exclusive", "error", first="correction", second="error")
        return self

    @property
    def to_add(self) -> float:
        return -self.error if self.error is not None else self.correction or 0.0

    @property
    def nu(self) -> float:
        return self.dof or dof_of_factor(self.k)


class Standard(Schema):
    """`drift` is a rectangular half-width. `range` defaults to the first and last points."""

    resolution: NonNegative
    drift: NonNegative | None = None
    range: tuple[Number, Number] | None = None
    points: list[CalibratedPoint] = Field(min_length=1, max_length=200)

    @model_validator(mode="after")
    def _orders_points(self) -> Self:
        self.points.sort(key=_at)
        for first, second in pairwise(self.points):
            if first.at == second.at:
                raise invalid("certificate-point-repeated", "points", at=first.at)
        if self.range and self.range[0] >= self.range[1]:
            raise invalid("range-reversed", "range")
        return self

    def corrected(self, indication: float, field: str | None = None) -> float:
        """`indication` plus its correction. `field` is named if it is out of range."""
        return indication + self.correction(indication, field)

    def correction(self, indication: float, field: str | None = None) -> float:
        """At `indication`, interpolated linearly; beyond the points, the nearest one's.

        `field` is named if it is out of range.
        """
        low, high = self.range or (self.points[0].at, self.points[-1].at)
        if not low <= indication <= high:
            raise Refusal("outside-certificate", field, value=indication, low=low, high=high)
        below, above = self._around(indication)
        if below is above:
            return below.to_add
        fraction = (indication - below.at) / (above.at - below.at)
        return below.to_add + fraction * (above.to_add - below.to_add)

    def worst_point(self, indications: Iterable[float]) -> CalibratedPoint:
        """Of the points next to any of `indications`, the one with the largest U/k."""
        near = {point.at: point for x in indications for point in self._around(x)}
        return max(near.values(), key=lambda point: (point.U / point.k, -point.nu))

    def calibration_term(
        self, indications: Iterable[float], unit: str, name: str = "calibration"
    ) -> Source:
        """The certificate's uncertainty near `indications`, as the term `name` in `unit`."""
        point = self.worst_point(indications)
        return normal(name, unit, point.U / point.k, point.nu)

    def resolution_term(self, unit: str, name: str = "resolution") -> Source:
        """Half a digit, as the rectangular term `name` in `unit`."""
        return rectangular(name, unit, self.resolution / 2)

    def drift_term(self, unit: str) -> Source:
        """The drift, as a rectangular term in `unit`."""
        return rectangular("drift", unit, self.drift or 0.0)

    def terms(self, indications: Sequence[float], unit: str) -> list[Source]:
        """Calibration near `indications`, resolution and drift, in `unit`."""
        return [
            self.calibration_term(indications, unit),
            self.resolution_term(unit),
            self.drift_term(unit),
        ]

    def _around(self, indication: float) -> tuple[CalibratedPoint, CalibratedPoint]:
        index = bisect_left(self.points, indication, key=_at)
        if index == len(self.points):
            return self.points[-1], self.points[-1]
        above = self.points[index]
        return (above if index == 0 or above.at == indication else self.points[index - 1]), above


class Balance(Standard):
    """`multichannel` marks one made for multichannel pipettes (Cgcre D-2)."""

    multichannel: StrictBool = False


def _at(point: CalibratedPoint) -> float:
    return point.at
