"""A nominal volume, a channel or a stage that is written once holds for the rows below it."""

import re
from bisect import bisect
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.figures import Figures
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import MILLILITRE, Unit
from menisco.exchange.imports.weighings.labels import stage_in
from menisco.metrology.results import Stage


def nominals(figures: Figures, volume: Unit | None) -> list[Decimal | None]:
    table, rows = figures.table, figures.rows
    if "nominal" not in table.mapped:
        return [None] * len(rows)
    values = figures.in_unit("nominal", volume or MILLILITRE)
    # Where it is repeated from row to row, a blank is a slip.
    places = [(row.block, table.source(row, "nominal").row) for row in rows]
    on_every_row = any(
        value is not None and value == other and here[0] == below[0] and here[1] != below[1]
        for (value, here), (other, below) in pairwise(zip(values, places, strict=True))
    )
    # A summary, a note or a row with another nominal ends the point above it.
    breaks = sorted(
        row.number
        for row, reason in table.skipped
        if reason not in ("chosen", "no-reading", "struck") or table.cell(row, "nominal")
    )
    for at, row in enumerate(rows):
        if values[at] is None:
            above = rows[at - 1]
            interrupted = bisect(breaks, row.number) > bisect(breaks, above.number)
            if not at or on_every_row or interrupted or above.block != row.block:
                raise table.refuse("import-cell-blank", row, "nominal")
            values[at] = values[at - 1]
        elif (values[at] or 0) <= 0:
            raise table.refuse("import-not-positive", row, "nominal")
    # 10 and 10,0 are one point.
    spellings = {value: value for value in reversed(values)}
    return [spellings[value] for value in values]


def channels(table: Table, rows: list[Row]) -> list[int | None]:
    found = []
    for row, label in _labels(table, rows, "channel"):
        match = re.fullmatch(
            r"(?:canal|channel|ch|c|#)?[ .]*0*([1-9][0-9]{0,2})(?:[.,]0+)?", label, re.I
        )
        if label and not match:
            raise table.refuse("import-not-a-channel", row, "channel")
        found.append(int(match[1]) if match else None)
    return found


def stages(table: Table, rows: list[Row]) -> list[Stage | None]:
    found = []
    for row, label in _labels(table, rows, "stage"):
        stage = stage_in(label, alone=True) if label else None
        if label and not stage:
            raise table.refuse("import-not-a-stage", row, "stage")
        found.append(stage)
    if any(found):
        unstaged = (row for row, stage in zip(rows, found, strict=True) if not stage)
        table.note_rows("import-stage-partial", unstaged)
    return found


def _labels(table: Table, rows: list[Row], field: str) -> Iterator[tuple[Row, str]]:
    """A label holds within its block, as far as the next nominal that differs."""
    label = nominal = ""
    block = 0
    for row in rows:
        if row.block != block:
            label, block = "", row.block
        own = table.cell(row, "nominal")
        if own and own != nominal and label and not table.cell(row, field):
            raise table.refuse("import-cell-blank", row, field)
        label, nominal = table.cell(row, field) or label, own or nominal
        yield row, label
