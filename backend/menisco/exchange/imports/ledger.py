"""Accounts for every filled cell of a sheet: read as a field, a label, left out, or unread."""

import dataclasses
from collections.abc import Iterator
from itertools import groupby

from menisco.exchange.imports.cells import Fault, Row, shorten
from menisco.exchange.imports.columns import is_counter
from menisco.exchange.imports.layout.carrying import origin_of
from menisco.exchange.imports.layout.gather import leading_field, rows_within
from menisco.exchange.imports.layout.parts import Box, Part, SkipReason
from menisco.exchange.imports.layout.schemas import (
    IGNORE,
    MOST_RANGES,
    CellRange,
    Role,
    SheetLayout,
    UnreadCells,
)
from menisco.exchange.imports.not_data import is_summary_label
from menisco.exchange.imports.numbers import is_figure
from menisco.exchange.imports.table import Table


@dataclasses.dataclass
class _Left:
    """What is left over in one column."""

    top: int
    bottom: int = 0
    cells: list[str] = dataclasses.field(default_factory=list)


class Ledger:
    """Made once the table's rows are sorted."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.fields = self._fields()
        self.ignored = self._ignored()
        head = table.sheet.rows[table.header.start : table.header.stop]
        self.head = {row.number for row in head}
        self.records = {row.number for row in table.taken}
        self.reasons = dict(self._reasons())
        left: dict[int, _Left] = {}
        self.counters: set[int] = set()
        for row in table.sheet.rows:
            for column, cell in self._unread(row):
                own = left.setdefault(column, _Left(row.number))
                own.bottom = row.number
                own.cells.append(cell)
        self.counters = {column for column, own in left.items() if _numbers_rows(own.cells)}
        self.unread = [
            UnreadCells(
                cells=Box(own.top, column, own.bottom, column).name,
                header=shorten(table.columns[column].header) if column < len(table.columns) else "",
                figures=any(is_figure(c) and not isinstance(c, Fault) for c in own.cells),
            )
            for column, own in sorted(left.items())
            if column not in self.counters
        ]

    def role(self, row: Row, column: int) -> tuple[Role, str | None]:
        if field := self.fields.get(row.number, {}).get(column):
            return "value", field
        if (row.number, column) in self.ignored:
            return "ignored", None
        reason = self.reasons.get(row.number)
        if row.number in self.head or reason == "header" or self._is_label(row, column):
            return "header", None
        if reason and (row.number not in self.records or self._is_skipped(row, column)):
            return "skipped", None
        return ("ignored" if column in self.counters else "unread"), None

    def field_of(self, column: int) -> str | None:
        """What a column holds in the first rows of records."""
        table = self.table
        if not table.plan:
            return next((f for f, one in table.mapped.items() if one.position == column), None)
        tops = [
            part.box.top
            for part in table.plan.parts
            if part.box and part.field in table.vocabulary.leading
        ]
        for part in table.plan.parts:
            box = part.box if part.field in table.mapped and part.value is None else None
            if box and box.holds(tops[0] if tops else box.top, column):
                return part.field
        return None

    @property
    def skipped(self) -> list[tuple[Row, SkipReason]]:
        if not self.table.plan:
            return self.table.skipped
        rows = (row for row in self.table.sheet.rows if row.number not in self.head)
        return [(row, self.reasons[row.number]) for row in rows if row.number in self.reasons]

    def layout(self) -> SheetLayout | None:
        table = self.table
        parts = table.plan.parts if table.plan else self._columns_as_parts()
        placed = {part.field for part in parts}
        facts = [
            CellRange.read({"cells": Box.at(*place).name, "field": field})
            for place, field in table.facts.items()
            if field not in placed
        ]
        if len(parts) + len(facts) > MOST_RANGES or table.file.format in ("dcc", "pasted"):
            return None
        ranges = [_range(part) for part in parts] + facts
        origin = origin_of(table.sheet, ranges, table.vocabulary)
        return SheetLayout(
            ranges=ranges, sheet=table.sheet.name, separator=table.sheet.separator, origin=origin
        )

    def _columns_as_parts(self) -> list[Part]:
        rows = self.table.taken or self.table.body
        fields = {column: field for field, column in reversed(self.table.mapped.items())}
        return [
            Part(field, Box(rows[0].number, one.position, rows[-1].number, one.position), [one])
            for one, field in (sorted(fields.items(), key=lambda f: f[0].position) if rows else ())
        ]

    def _fields(self) -> dict[int, dict[int, str]]:
        """The field of each cell that was read, by row and column."""
        table, found = self.table, {}
        if not table.plan:
            same = {column.position: field for field, column in reversed(table.mapped.items())}
            found = {row.number: same for row in table.taken}
        elif not table.body:
            # With no records yet, the columns that were recognised are still shown.
            for part in (part for part in table.plan.parts if part.box and part.field != IGNORE):
                for row in rows_within(table.sheet, part.box or Box.at(0, 0)):
                    found.setdefault(row.number, {}).update(
                        {c.position: part.field for c in part.labels}
                    )
        for row in table.taken if table.plan else ():
            for field, one in (row.drawn or {}).items():
                if one.row and field in table.mapped:
                    found.setdefault(one.row, {}).setdefault(one.column.position, field)
        for (number, column), field in table.facts.items():
            found.setdefault(number, {})[column] = field
        return found

    def _ignored(self) -> set[tuple[int, int]]:
        parts = self.table.plan.parts if self.table.plan else []
        return {
            (row.number, column)
            for box in (part.box for part in parts if part.field == IGNORE and part.box)
            for row in rows_within(self.table.sheet, box)
            for column in range(box.left, min(box.right + 1, len(row.cells)))
        }

    def _reasons(self) -> Iterator[tuple[int, SkipReason]]:
        """Why each row that gave no record, or not all of its records, was left out."""
        table = self.table
        self.skipped_cells = {
            (one.row, one.column.position)
            for row, _ in table.skipped
            for one in (row.drawn or {}).values()
        }
        for row, reason in table.skipped:
            # A block that is shorter than its neighbour leaves nothing out.
            if reason != "no-reading" or row.number not in self.records:
                yield row.number, reason
        if not table.plan:
            return
        listed = self.records | {row.number for row, _ in table.skipped}
        first = min(listed, default=0)
        leading = leading_field(table.plan.parts, table.vocabulary)
        columns = {
            c for p in table.plan.parts if p.field == leading and p.box for c in p.box.columns
        }
        for row in (row for row in table.sheet.rows if row.number not in listed):
            if aside := table.plan.asides.get(row.number):
                yield row.number, aside
            elif table.plan.given and not self._is_data_like(row, columns):
                yield row.number, "title" if row.number < first else self._what_else(row)

    def _what_else(self, row: Row) -> SkipReason:
        if row.number in self.fields:
            return "heading"
        return "summary" if is_summary_label(next(filter(None, row.cells))) else "note"

    def _is_data_like(self, row: Row, columns: set[int]) -> bool:
        """For a row outside the user's ranges: whether it has figures that no label explains."""
        filled = [cell for cell in row.cells if cell]
        read = self.fields.get(row.number, {})
        is_field = row.number < self.table.header.number or filled[0].endswith(":")
        if not self.table.vocabulary.measures_lead:
            return len(filled) > 1 and not is_field and not read
        figures = {at: c for at, c in enumerate(row.cells) if is_figure(c) and at not in read}
        cells = list(figures.values())
        numbers_columns = len(cells) > 1 and (is_counter(cells) or all(c[-1] == "%" for c in cells))
        if not figures or numbers_columns or is_summary_label(filled[0]):
            return False
        each_is_labelled = 2 * len(figures) <= len(filled)
        return not each_is_labelled or (not is_field and bool(columns & figures.keys()))

    def _is_label(self, row: Row, column: int) -> bool:
        """A word at the left of a row's own cells, in a form or a table on its side."""
        read = self.fields.get(row.number)
        if not self.table.plan or not read or is_figure(row.at(column)) or column > min(read):
            return False
        is_headed = column < len(self.table.columns) and self.table.columns[column].header
        return row.number not in self.records or not is_headed

    def _is_skipped(self, row: Row, column: int) -> bool:
        return (row.number, column) in self.skipped_cells or not is_figure(row.at(column))

    def _unread(self, row: Row) -> Iterator[tuple[int, str]]:
        read = self.fields.get(row.number, {})
        for column, cell in enumerate(row.cells):
            if cell and column not in read and self.role(row, column)[0] == "unread":
                yield column, cell


def _numbers_rows(cells: list[str]) -> bool:
    """One by one, or point by point: 1, 1, 1, 2, 2, 2."""
    once_each = [cell for cell, _ in groupby(cells)]
    return is_counter(cells) or (once_each[0] == "1" and is_counter(once_each))


def _range(part: Part) -> CellRange:
    units = {label.unit for label in part.labels}
    unit = units.pop() if len(units) == 1 and part.field != IGNORE else None
    return CellRange(
        cells=part.box.name if part.box else None,
        field=part.field,
        unit=unit.symbol if unit and len(unit.symbol) <= 20 else None,
        value=part.value,
        block=part.block,
    )
