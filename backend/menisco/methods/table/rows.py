"""Finds the complete rows of each series, and puts them into a worksheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from menisco.calibrations.sessions.inputs import Inputs, UsedSeries, given
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause, Refusal


@dataclass
class FilledSeries(UsedSeries):
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    """The cells of each complete row that is not excluded, by its place in the series."""

    @property
    def repeats(self) -> int:
        return len(self.rows)


@dataclass
class Table(Inputs):
    series: list[FilledSeries]

    def rows(self, series: FilledSeries, path: str) -> list[dict[str, str]]:
        """A series' rows, to be put at `path`."""
        self.paths[path] = f"{series.path}.rows"
        for place, row in enumerate(series.rows):
            self.paths[f"{path}.{place}"] = f"{series.path}.rows.{row}"
        return list(series.rows.values())

    def points(self) -> dict[str, Any]:
        """The item's `unit`, and each series as one of `points`."""
        points = []
        for place, filled in enumerate(self.series):
            if filled.series.nominal is None:
                raise Refusal("value-missing", f"{filled.path}.nominal")
            self.paths[f"points.{place}"] = filled.path
            point = given(filled.series.model_dump(include={"nominal", "stage"}))
            points.append(point | {"rows": self.rows(filled, f"points.{place}.rows")})
        return {"unit": self.instrument.unit, "points": points}


def fill(readings: Readings, columns: Sequence[str]) -> tuple[list[FilledSeries], list[Cause]]:
    """A row is complete or blank: no cell is taken from the row above."""
    found, gaps = [], []
    for index, series in enumerate(readings.series):
        filled = FilledSeries(index, series)
        for place, row in enumerate(series.rows):
            if row.excluded_reason or not (cells := row.cells):
                continue
            path = f"{filled.path}.rows.{place}"
            faults = [Cause("reading-missing", f"{path}.{n}") for n in columns if n not in cells]
            faults += [
                Cause("reading-not-for-method", f"{path}.{n}") for n in cells if n not in columns
            ]
            gaps += faults
            if not faults:
                filled.rows[place] = {name: cells[name] for name in columns}
        found.append(filled)
    return found, gaps
