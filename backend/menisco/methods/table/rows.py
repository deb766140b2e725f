"""Finds the complete rows of each series, and puts them into a worksheet."""

from dataclasses import dataclass, field
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.sessions.inputs import Inputs, UsedSeries, given
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause, Refusal


@dataclass
class FilledSeries(UsedSeries):
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    """The cells of each complete row that is not excluded, by its place in the series."""
    least: int | None = None
    """The rows that it needs, if its bench says so."""

    @property
    def repeats(self) -> int:
        return len(self.rows)


@dataclass
class Table(Inputs):
    series: list[FilledSeries]

    @property
    def main(self) -> list[FilledSeries]:
        """Those that are of no side table."""
        return [each for each in self.series if each.series.table is None]

    def side(self, table: str) -> list[FilledSeries]:
        """The series of a side table. An optional one that is blank has none."""
        return [each for each in self.series if each.series.table == table and each.rows]

    def rows(self, series: FilledSeries, path: str) -> list[dict[str, str]]:
        """A series' rows, to be put at `path`."""
        self.paths[path] = f"{series.path}.rows"
        for place, row in enumerate(series.rows):
            self.paths[f"{path}.{place}"] = f"{series.path}.rows.{row}"
        return list(series.rows.values())

    def points(self) -> dict[str, Any]:
        """The item's `unit`, and each main series as one of `points`."""
        points = []
        for place, filled in enumerate(self.main):
            if filled.series.nominal is None:
                raise Refusal("value-missing", f"{filled.path}.nominal")
            self.paths[f"points.{place}"] = filled.path
            point = given(filled.series.model_dump(include={"nominal", "stage"}))
            points.append(point | {"rows": self.rows(filled, f"points.{place}.rows")})
        return {"unit": self.instrument.unit, "points": points}


def fill(readings: Readings, bench: Bench) -> tuple[list[FilledSeries], list[Cause]]:
    """A row is complete or blank: no cell is taken from the row above."""
    found, gaps = [], []
    for index, series in enumerate(readings.series):
        filled, side = FilledSeries(index, series), bench.table(series.table)
        columns = {column.name: column for column in (side or bench).columns}
        needed = [name for name, column in columns.items() if not column.optional]
        for place, row in enumerate(series.rows):
            if row.excluded_reason or not (cells := row.cells):
                continue
            path = f"{filled.path}.rows.{place}"
            faults = [Cause("reading-missing", f"{path}.{n}") for n in needed if n not in cells]
            faults += [
                Cause("reading-not-for-method", f"{path}.{n}") for n in cells if n not in columns
            ]
            gaps += faults
            if not faults:
                filled.rows[place] = {name: cells[name] for name in columns if name in cells}
        filled.least = bench.least_rows
        if side:
            begun = any(row.cells for row in series.rows) or not side.optional
            filled.least = (len(side.row_names) or side.least_rows) if begun else 0
        found.append(filled)
    return found, gaps
