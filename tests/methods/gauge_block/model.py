"""The mathematics."""

from statistics import mean
from typing import Literal

from pydantic import Field

from menisco.metrology.conformity import Decision, Limited
from menisco.metrology.evaluation import add_nominal, add_repeats, evaluate
from menisco.metrology.findings import finding
from menisco.metrology.measurand import Measurand
from menisco.metrology.schema import NonNegative, Number, Positive, Schema
from menisco.metrology.sources import repeatability, total
from menisco.metrology.standards import Standard
from menisco.metrology.worksheet import BaseWorksheet, Outcome

STEEL_PER_C = 11.5e-6
FARTHEST_FROM_20_C = 1


class Reading(Schema):
    indication: Positive
    temperature_c: Number


class Point(Limited):
    nominal: Positive
    rows: list[Reading] = Field(min_length=2)
    cmc: NonNegative | None = None


class GaugeBlockLength(BaseWorksheet):
    method: Literal["gauge-block-length"]
    unit: Literal["mm"]
    comparator: Standard
    points: list[Point] = Field(min_length=1)
    conformity: Decision | None = None

    def compute(self):
        series = [self._lengths(i, point) for i, point in enumerate(self.points)]
        results = evaluate(list(map(self._measurand, self.points, series)), self)
        for point, lengths, result in zip(self.points, series, results, strict=True):
            add_repeats(result, lengths)
            add_nominal(result, point.nominal)
            if self.conformity:
                self.conformity.state(result, point)
        return Outcome(results)

    def own_findings(self, result):
        for i, point in enumerate(self.points):
            for j, row in enumerate(point.rows):
                if abs(row.temperature_c - 20) > FARTHEST_FROM_20_C:
                    field = f"points.{i}.rows.{j}.temperature_c"
                    yield finding("block-too-warm", "warning", field=field, t=row.temperature_c)

    def _lengths(self, i, point):
        """At 20 °C (ISO 1)."""
        return [
            self.comparator.corrected(row.indication, f"points.{i}.rows.{j}.indication")
            / (1 + STEEL_PER_C * (row.temperature_c - 20))
            for j, row in enumerate(point.rows)
        ]

    def _measurand(self, point, lengths):
        terms = self.comparator.terms([row.indication for row in point.rows], self.unit)
        sources = [
            total("comparator", mean(lengths), self.unit, terms),
            repeatability(self.unit, [lengths]),
        ]
        return Measurand(
            "length",
            self.unit,
            lambda length, scatter: length + scatter,
            sources,
            cmc=point.cmc,
            nominal=point.nominal,
        )
