"""The base of the methods whose readings are rows of figures."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import ClassVar

from menisco.calibrations.bench import Bench
from menisco.calibrations.method import Method
from menisco.calibrations.sessions.readings import AirReading, Readings, Row, Series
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
        bench = self.bench_for(item, settings)
        series = [
            Series(nominal=nominal, rows=_blank(settings.repeats))
            for nominal in self.nominals(item, settings)
        ]
        series += [
            Series(table=table.name, rows=_blank(len(table.row_names) or table.rows))
            for table in bench.tables
        ]
        return Readings(series=series, air=[AirReading(), AirReading()] if bench.air else [])

    def nominals(self, item: Instrument, settings: ProcedureSettings) -> Sequence[str | None]:
        """One for each main series of a new draft."""
        if self.bench.series != "points":
            return [None] * (settings.runs if self.bench.series == "runs" else 1)
        top, bottom = Decimal(item.range_max or 0), Decimal(item.range_min or 0)
        shares = settings.points_pct if item.variable else ["100"]
        within = {min(top, max(bottom, top * Decimal(pct) / 100)) for pct in shares}
        return [plain(nominal.normalize()) for nominal in sorted(within)]

    def reduce(
        self, readings: Readings, basis_format: int
    ) -> tuple[list[FilledSeries], list[Cause]]:
        return fill(readings, self.bench)

    def reduce_on(
        self, bench: Bench, readings: Readings, basis_format: int
    ) -> tuple[list[FilledSeries], list[Cause]]:
        return fill(readings, bench)

    def too_short(self, series: FilledSeries) -> Cause | None:
        least = self.least_rows if series.least is None else series.least
        if series.repeats >= least:
            return None
        counts = {"count": series.repeats, "least": least}
        return Cause("series-too-few-rows", f"{series.path}.rows", counts)

    def can_compute(self, setup: Table) -> bool:
        tables = self.bench_for(setup.instrument, setup.settings).tables
        sides = all(table.optional or setup.side(table.name) for table in tables)
        unnamed = (t.nominal and not s.series.nominal for t in tables for s in setup.side(t.name))
        return bool(setup.main) and sides and not any(unnamed)

    def problems(self, setup: Table) -> Iterator[Cause]:
        bench = self.bench_for(setup.instrument, setup.settings)
        yield from (Cause("reading-not-for-method", p) for p in _unread(bench, setup.readings))
        yield from _side_faults(bench, setup)
        if self.bench.series == "single":
            yield from (Cause("only-one-series", each.path) for each in setup.main[1:])
        if self.bench.series == "points":
            yield from _misplaced(setup)

    def shown(self, series: Sequence[FilledSeries], result: Result | None) -> list[SeriesOut]:
        values = iter(
            [v for point in result.results for v in point.reported.values] if result else []
        )
        own = result is not None and self.bench.series == "points"
        places = count()

        def shown(filled: FilledSeries) -> SeriesOut:
            main = filled.series.table is None
            rows = [
                RowOut(value=next(values, None) if main else None) if row in filled.rows else None
                for row in range(len(filled.series.rows))
            ]
            place = next(places) if own and main else None
            return SeriesOut(weighings=[], rows=rows, result_index=place)

        return [shown(filled) for filled in series]


def _blank(rows: int) -> list[Row]:
    return [Row() for _ in range(rows)]


def _unread(bench: Bench, readings: Readings) -> Iterator[str]:
    """The fields that hold something which the result would leave out."""
    whole = ("tare_load_g", "water", "handling")
    yield from (f"readings.{name}" for name in whole if getattr(readings, name))
    if not bench.air and any(any(air.figures().values()) for air in readings.air):
        yield "readings.air"
    for index, series in enumerate(readings.series):
        path, side = f"readings.series.{index}", bench.table(series.table)
        unused = [*_OF_WEIGHINGS]
        unused += [] if bench.stages and not side else ["stage"]
        unused += [] if (side.nominal if side else bench.series == "points") else ["nominal"]
        unused += [] if side else ["table"]
        unused += [] if bench.directions and not side else ["direction"]
        yield from (f"{path}.{name}" for name in unused if getattr(series, name))
        if any(row.empty_g or row.loaded_g or row.temperature_c for row in series.weighings):
            yield f"{path}.weighings"
        beyond = series.rows[len(side.row_names) :] if side and side.row_names else []
        if any(row.cells for row in beyond):
            yield f"{path}.rows"


def _side_faults(bench: Bench, setup: Table) -> Iterator[Cause]:
    present = {series.table for series in setup.readings.series}
    if present and None not in present:
        yield Cause("value-missing", "readings.series")
    for table in bench.tables:
        if not table.optional and table.name not in present:
            yield Cause("table-missing", "readings.series", {"table": f"table-{table.name}"})
        for place, filled in enumerate(setup.side(table.name)):
            if place and not table.repeatable:
                yield Cause("table-repeated", filled.path, {"table": f"table-{table.name}"})
            if table.nominal and not filled.series.nominal:
                yield Cause("value-missing", f"{filled.path}.nominal")


def _misplaced(setup: Table) -> Iterator[Cause]:
    item, seen = setup.instrument, set()
    high = item.range_max or "0"
    low = (item.range_min or "0") if item.variable else high
    for filled in (each for each in setup.main if each.series.nominal):
        nominal, field = Decimal(filled.series.nominal or 0), f"{filled.path}.nominal"
        if not Decimal(low) <= nominal <= Decimal(high):
            key = "point-outside-range" if item.variable else "point-not-nominal"
            yield Cause(key, field, {"low": low, "high": high, "unit": item.unit})
        if (point := (nominal, filled.series.stage, filled.series.direction)) in seen:
            yield Cause("series-repeated", field)
        seen.add(point)
