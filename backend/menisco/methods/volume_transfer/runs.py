"""Gathers rows into runs. A row is one fill, and a run ends at the row that reads the item."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from menisco.core.database import Db
from menisco.core.errors import Cause
from menisco.methods.table.rows import FilledSeries, Table
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding


@dataclass
class Runs(FilledSeries):
    runs: list[list[int]] = field(default_factory=list)
    """The rows of each complete run. Excluding any row excludes its whole run."""

    @property
    def repeats(self) -> int:
        return len(self.runs)


def grouped(
    filled: Sequence[FilledSeries], gaps: list[Cause], closing: Sequence[str]
) -> tuple[list[FilledSeries], list[Cause]]:
    """`closing` are the columns that only a run's last row has, and that it must have."""
    return [each if each.series.table else _runs(each, gaps, closing) for each in filled], gaps


def _runs(filled: FilledSeries, gaps: list[Cause], closing: Sequence[str]) -> Runs:
    found, rows = Runs(filled.index, filled.series), filled.series.rows
    for run in _begun(filled, closing):
        if any(rows[place].excluded_reason for place in run):
            continue
        last = f"{filled.path}.rows.{run[-1]}"
        blank = [name for name in closing if name not in rows[run[-1]].cells]
        gaps += [Cause("reading-missing", f"{last}.{name}") for name in blank]
        if not blank and all(place in filled.rows for place in run):
            found.runs.append(run)
            found.rows |= {place: filled.rows[place] for place in run}
    return found


def _begun(filled: FilledSeries, closing: Sequence[str]) -> Iterator[list[int]]:
    run: list[int] = []
    for place, row in enumerate(filled.series.rows):
        run += [place] if row.cells else []
        if any(name in row.cells for name in closing):
            yield run
            run = []
    if run:
        yield run


def in_worksheet(setup: Table, filled: Runs, path: str) -> list[dict[str, Any]]:
    """A series' runs, to be put at `path`."""
    typed = setup.paths[path] = f"{filled.path}.rows"
    stated = []
    for number, run in enumerate(filled.runs):
        at, last = f"{path}.{number}", f"{typed}.{run[-1]}"
        setup.paths |= {at: last, f"{at}.fills_c": f"{last}.fill_c"}
        setup.paths |= {f"{at}.fills_c.{i}": f"{typed}.{row}.fill_c" for i, row in enumerate(run)}
        closing = {name: cell for name, cell in filled.rows[run[-1]].items() if name != "fill_c"}
        stated.append({"fills_c": [filled.rows[row]["fill_c"] for row in run], **closing})
    return stated


def few_runs(_db: Db, setup: Table) -> Iterator[Finding]:
    least = setup.settings.repeats
    for filled in (each for each in setup.main if each.repeats < least):
        counts: dict[str, Any] = {"count": filled.repeats, "least": least}
        yield finding("few-repeats", "warning", key="few-runs", field=filled.path, **counts)
