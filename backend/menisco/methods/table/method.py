"""The base of the methods whose readings are rows of figures."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import ClassVar

from menisco.calibrations.method import Method
from menisco.calibrations.sessions.readings import Readings, Row, Series
from menisco.calibrations.sessions.shown import RowOut, SeriesOut
from menisco.core.errors import Cause
from menisco.methods.table.rows import FilledSeries, Table, fill
from menisco.metrology.results import Result
from menisco.metrology.rounding import plain
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.settings import ProcedureSettings

_OF_WEIGHINGS = (
    "from_mark",
    "channel",
    "medium",
    "evaporation_loss_g",
    "evaporation_half_width_g",
    "evaporation_blank",
    "shared_water",
)


class TableMethod(Method[Table, FilledSeries]):
    """Its model gives one result for each point or, with no points, one for all the rows."""

    inputs = Table
    least_rows: ClassVar[int] = 2
    """In one series."""

    def blank_readings(self, item: Instrument, settings: ProcedureSettings) -> Readings:
        nominals: list[str | None] = [None] * (settings.runs if self.bench.series == "runs" else 1)
        if self.bench.series == "points":
            top, bottom = Decimal(item.range_max or 0), Decimal(item.range_min or 0)
            shares = settings.points_pct if item.variable else ["100"]
            within = {min(top, max(bottom, top * Decimal(pct) / 100)) for pct in shares}
            nominals = [plain(nominal.normalize()) for nominal in sorted(within)]
        rows = range(settings.repeats)
        return Readings(series=[Series(nominal=n, rows=[Row() for _ in rows]) for n in nominals])

    def reduce(
        self, readings: Readings, basis_format: int
    ) -> tuple[list[FilledSeries], list[Cause]]:
        return fill(readings, [column.name for column in self.bench.columns])

    def too_short(self, series: FilledSeries) -> Cause | None:
        if series.repeats >= self.least_rows:
            return None
        counts = {"count": series.repeats, "least": self.least_rows}
        return Cause("series-too-few-rows", f"{series.path}.rows", counts)

    def problems(self, setup: Table) -> Iterator[Cause]:
        yield from (Cause("reading-not-for-method", path) for path in self._unread(setup.readings))
        if self.bench.series == "single":
            yield from (Cause("only-one-series", each.path) for each in setup.series[1:])
        if self.bench.series == "points":
            yield from _misplaced(setup)

    def shown(self, series: Sequence[FilledSeries], result: Result | None) -> list[SeriesOut]:
        values = iter(
            [v for point in result.results for v in point.reported.values] if result else []
        )
        own = result is not None and self.bench.series == "points"
        return [
            SeriesOut(
                weighings=[],
                rows=[
                    RowOut(value=next(values, None)) if row in filled.rows else None
                    for row in range(len(filled.series.rows))
                ],
                result_index=place if own else None,
            )
            for place, filled in enumerate(series)
        ]

    def _unread(self, readings: Readings) -> Iterator[str]:
        """The fields that hold something which the result would leave out."""
        whole = ("tare_load_g", "water", "handling")
        yield from (f"readings.{name}" for name in whole if getattr(readings, name))
        if not self.bench.air and any(any(air.figures().values()) for air in readings.air):
            yield "readings.air"
        unused = [*_OF_WEIGHINGS]
        unused += [] if self.bench.stages else ["stage"]
        unused += [] if self.bench.series == "points" else ["nominal"]
        for index, series in enumerate(readings.series):
            path = f"readings.series.{index}"
            yield from (f"{path}.{name}" for name in unused if getattr(series, name))
            if any(row.empty_g or row.loaded_g or row.temperature_c for row in series.weighings):
                yield f"{path}.weighings"


def _misplaced(setup: Table) -> Iterator[Cause]:
    item, seen = setup.instrument, set()
    high = item.range_max or "0"
    low = (item.range_min or "0") if item.variable else high
    for filled in (each for each in setup.series if each.series.nominal):
        nominal, field = Decimal(filled.series.nominal or 0), f"{filled.path}.nominal"
        if not Decimal(low) <= nominal <= Decimal(high):
            key = "point-outside-range" if item.variable else "point-not-nominal"
            yield Cause(key, field, {"low": low, "high": high, "unit": item.unit})
        if (point := (nominal, filled.series.stage)) in seen:
            yield Cause("series-repeated", field)
        seen.add(point)
