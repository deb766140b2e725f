"""Carries a layout from the sheet that it was drawn on to the next sheet like it.

The labels around its ranges are its marks. Another sheet fits if it has the same marks, in the same
columns and order. The ranges move with their marks, and stretch to the rows that are there.
"""

import hashlib
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby

from menisco.exchange.imports.cells import Row, Sheet
from menisco.exchange.imports.headers import Vocabulary, fold
from menisco.exchange.imports.layout.parts import LAST_ROW, Box
from menisco.exchange.imports.layout.schemas import (
    IGNORE,
    MOST_MARKS,
    CellRange,
    Mark,
    Origin,
    SheetLayout,
)
from menisco.exchange.imports.not_data import is_summary_label
from menisco.exchange.imports.numbers import is_figure
from menisco.exchange.imports.units import find_unit

_NEAR = 3


def origin_of(sheet: Sheet, ranges: list[CellRange], names: Vocabulary) -> Origin:
    leads = _leads(ranges, names)
    marks = sorted(_marks(sheet, ranges, leads).items())[:MOST_MARKS]
    marked = sorted({row for (row, _), _ in marks})
    tails, filled = {}, _filled(sheet, leads, names)
    for band in _bands(leads):
        ends = [
            *(row for row in marked if row > band.bottom),
            *(o.top for o in leads if o.top > band.bottom),
        ]
        below = band._replace(top=band.bottom + 1, bottom=min(ends, default=LAST_ROW + 1) - 1)
        if count := len(_within(filled, below)):
            tails[band.bottom] = count
    return Origin(
        digest=_digest(sheet),
        marks=[Mark(cell=Box.at(*place).name, text=text) for place, text in marks],
        tails=tails,
        width=_width(sheet),
    )


def carried(layout: SheetLayout, sheet: Sheet, names: Vocabulary) -> SheetLayout | None:
    """The layout as it lies on this sheet, or None if the sheet is of another form."""
    origin = layout.origin
    if origin is None or origin.digest == _digest(sheet):
        return layout
    leads = _leads(layout.ranges, names)
    if not origin.marks and origin.width != _width(sheet):
        return None
    if (moves := _moves(origin, sheet, leads, names)) is None:
        return None
    ranges = [
        one.model_copy(update={"cells": moves.box(Box.named(one.cells)).name}) if one.cells else one
        for one in layout.ranges
    ]
    return layout.model_copy(update={"ranges": ranges, "origin": None})


class _Moves:
    """Where the first sheet's rows are in the next one."""

    def __init__(self) -> None:
        self.since: list[int] = [0]
        self.shifts: list[int] = [0]
        self.bands: dict[tuple[int, int], tuple[int, int]] = {}

    def shift(self, since: int, by: int) -> None:
        at = bisect_right(self.since, since)
        self.since.insert(at, since)
        self.shifts.insert(at, by)

    def row(self, number: int) -> int:
        if number >= LAST_ROW:
            return number
        return min(LAST_ROW, max(1, number + self.shifts[bisect_right(self.since, number) - 1]))

    def box(self, box: Box) -> Box:
        top, bottom = self.row(box.top), self.row(box.bottom)
        for (first, last), (_, new_last) in self.bands.items():
            if box.bottom == last and box.top <= first:
                bottom = new_last
        return box._replace(top=top, bottom=max(top, bottom))


def _moves(origin: Origin, sheet: Sheet, leads: list[Box], names: Vocabulary) -> _Moves | None:
    placed = sorted((Box.named(mark.cell), mark.text) for mark in origin.marks)
    marked = {
        row: [(box.left, text) for box, text in group]
        for row, group in groupby(placed, lambda one: one[0].top)
    }
    if (found := _find(marked, sheet)) is None:
        return None
    moves, bands, filled = _Moves(), _bands(leads), _filled(sheet, leads, names)
    for old, new in found.items():
        moves.shift(old, new - old)
    for band in bands:
        top = moves.row(band.top)
        mark = min((row for row in found if row > band.bottom), default=None)
        limit = found[mark] - 1 if mark else LAST_ROW
        following = [one.top for one in bands if band.bottom < one.top < (mark or LAST_ROW)]
        rows = _within(filled, band._replace(top=top, bottom=limit))
        if following:
            # With no label between two blocks, only an empty row tells where the first one ends.
            run = [row for at, row in enumerate(rows) if row == rows[0] + at]
            rows = run if len(run) < len(rows) else rows[: band.bottom - band.top + 1]
        rows = rows[: max(0, len(rows) - origin.tails.get(band.bottom, 0))]
        if not rows and top > limit:
            return None
        last = LAST_ROW if band.bottom == LAST_ROW else rows[-1] if rows else top
        moves.bands[band.top, band.bottom] = (top, last)
        if band.bottom + 1 not in found:
            moves.shift(band.bottom + 1, last - band.bottom)
    return moves


def _find(marked: dict[int, list[tuple[int, str]]], sheet: Sheet) -> dict[int, int] | None:
    """The row that each row of marks is now in."""
    rows, found = iter(sheet.rows), {}
    for old, marks in marked.items():
        for row in rows:
            if all(row.at(column) and _form(row.at(column)) == text for column, text in marks):
                found[old] = row.number
                break
        else:
            return None
    return found


def _marks(sheet: Sheet, ranges: list[CellRange], leads: list[Box]) -> dict[tuple[int, int], str]:
    """The label over or beside each range, and the summary under each block."""
    numbers = [row.number for row in sheet.rows]
    read = [one for one in ranges if one.value is None and one.field != IGNORE]
    placed = [(Box.named(one.cells), one.field) for one in read if one.cells]
    ignored = [Box.named(one.cells) for one in ranges if one.cells and one.field == IGNORE]
    labels: list[tuple[Row, int]] = []
    for box, field in placed:
        at = bisect_left(numbers, box.top)
        row = sheet.rows[at] if at < len(numbers) and numbers[at] == box.top else None
        beside = _label_beside(row, box, field, placed) if row and box.top == box.bottom else None
        if row and beside is not None:
            labels.append((row, beside))
        elif any(box.shares_rows(lead) for lead in leads) or (
            row and row.at(box.left)[-1:].isdigit()
        ):
            above = sheet.rows[max(0, at - _NEAR) : at][::-1]
            labels += [
                (one, c) for c in box.columns for one in _labels_above(above, c, leads, placed)
            ]
    for lead in leads:
        at = bisect_right(numbers, lead.bottom)
        for row in sheet.rows[at : at + 1]:
            first = next(column for column, cell in enumerate(row.cells) if cell)
            left_out = any(box.top == row.number for box in ignored)
            labels += [(row, first)] if left_out or is_summary_label(row.cells[first]) else []
    marks = {(row.number, column): _form(row.at(column)) for row, column in labels}
    return {place: text for place, text in marks.items() if text}


def _label_beside(row: Row, box: Box, field: str, placed: list[tuple[Box, str]]) -> int | None:
    """The column of the words that name a lone row or cell. They may be in the cell itself."""
    text = row.at(box.left)
    if not is_figure(text) and (":" in text[:-1] or field in ("stage", "channel")):
        return box.left if not re.match("[0-9]", text) else None
    left = next((column for column in range(box.left - 1, -1, -1) if row.at(column)), None)
    if left is None or is_figure(row.at(left)):
        return None
    return None if any(other.holds(row.number, left) for other, _ in placed) else left


def _labels_above(
    above: list[Row], column: int, leads: list[Box], placed: list[tuple[Box, str]]
) -> Iterator[Row]:
    """The nearest words over a column and, if those are only a unit, the next ones."""
    for row in above:
        text = row.at(column)
        if any(lead.top <= row.number <= lead.bottom for lead in leads):
            return
        is_read = any(box.holds(row.number, column) for box, _ in placed)
        if text and not is_figure(text) and not is_read and not is_summary_label(text):
            yield row
            if not find_unit(text.strip("()[]")):
                return


def _form(text: str) -> str:
    """What stays the same from sheet to sheet: no figures, and nothing after a colon."""
    label = fold(text[:200]).partition(":")[0]
    return " ".join(re.findall(r"[^\W\d_]+|[%°]", label))[:200]


def _leads(ranges: list[CellRange], names: Vocabulary) -> list[Box]:
    placed = [one for one in ranges if one.cells and one.value is None]
    fields = {one.field for one in placed}
    leading = next((f for f in names.leading or names.fields[::-1] if f in fields), None)
    return [Box.named(one.cells or "") for one in placed if one.field == leading]


def _bands(leads: list[Box]) -> list[Box]:
    """The stretches of rows that hold records, from the top."""
    return sorted({Box(lead.top, 0, lead.bottom, 0) for lead in leads})


def _filled(sheet: Sheet, leads: list[Box], names: Vocabulary) -> list[int]:
    """The numbers of the rows that have something like a record."""
    columns = {column for lead in leads for column in lead.columns}
    of_figures = names.measures_lead
    return [
        row.number
        for row in sheet.rows
        if any(
            cell and at in columns and (is_figure(cell) or not of_figures)
            for at, cell in enumerate(row.cells)
        )
    ]


def _within(numbers: list[int], band: Box) -> list[int]:
    return numbers[bisect_left(numbers, band.top) : bisect_right(numbers, band.bottom)]


def _width(sheet: Sheet) -> int:
    return max((len(row.cells) for row in sheet.rows), default=0)


def _digest(sheet: Sheet) -> str:
    digest = hashlib.sha256()
    for row in sheet.rows:
        digest.update(f"{row.number}\t{chr(9).join(row.cells)}\n".encode())
    return digest.hexdigest()[:16]
