"""A sheet as records: a file's bytes to rows whose cells are known by field."""

import dataclasses
import re
from collections.abc import Callable, Iterable
from typing import Any

from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.cells import Column, Drawn, Row, Sheet, shorten
from menisco.exchange.imports.choices import Choices, rows_named
from menisco.exchange.imports.columns import map_columns, second_header
from menisco.exchange.imports.formats.detect import File
from menisco.exchange.imports.header_row import Header, has_number
from menisco.exchange.imports.headers import Kind, Vocabulary, split_unit
from menisco.exchange.imports.layout.gather import gather
from menisco.exchange.imports.layout.parts import Plan, SkipReason
from menisco.exchange.imports.layout.schemas import IGNORE
from menisco.exchange.imports.limits import MOST_ROWS, too_many_rows
from menisco.exchange.imports.opening import names_for, open_sheet

__all__ = ["Column", "SkipReason", "Table", "read_table", "read_table_with", "table_under"]

NotData = Callable[[Row], SkipReason | None]


@dataclasses.dataclass
class Table:
    file: File
    sheet: Sheet
    choices: Choices
    vocabulary: Vocabulary
    header: Header
    columns: list[Column]
    # Each field's column; where a layout gives it several, the first.
    mapped: dict[str, Column] = dataclasses.field(default_factory=dict)
    # Fields that the user says are not in the file.
    absent: set[str] = dataclasses.field(default_factory=set)
    # Choices that are the user's to make before any row is read.
    doubts: list[Cause] = dataclasses.field(default_factory=list)
    skipped: list[tuple[Row, SkipReason]] = dataclasses.field(default_factory=list)
    notes: list[Cause] = dataclasses.field(default_factory=list)
    # None where each row under the header is one record.
    plan: Plan | None = None
    # The records that were read, and the titles' cells that were, by row and column.
    taken: list[Row] = dataclasses.field(default_factory=list)
    facts: dict[tuple[int, int], str] = dataclasses.field(default_factory=dict)
    _gathered: list[Row] | None = None

    @property
    def body(self) -> list[Row]:
        if not self.plan:
            start, end = self.header.rows
            return self.sheet.rows[start:end] if end else self.sheet.rows[self.header.stop :]
        if self._gathered is None:
            plan = self.plan
            self._gathered = gather(self.sheet, plan.parts, self.vocabulary, given=plan.given)
        return self._gathered

    def cell(self, row: Row, field: str) -> str:
        if not (column := self.mapped.get(field)):
            return ""
        if row.drawn is None:
            return row.at(column.position)
        return row.drawn[field].text if field in row.drawn else ""

    def source(self, row: Row, field: str) -> Drawn:
        """A mapped field's text, with the cell that it comes from."""
        if row.drawn and field in row.drawn:
            return row.drawn[field]
        return Drawn(self.cell(row, field), row.number, self.mapped[field])

    def label(self, field: str) -> str:
        """The key of a field's name, for a message."""
        return self.vocabulary.label_key(field)

    def cause(self, code: str, row: Row, field: str, choice: str = "", **params: Any) -> Cause:
        """Names the row and the column. Its `field` is the choice that settles it, or the cell."""
        source = self.source(row, field) if field in self.mapped else None
        number = (source and source.row) or row.number
        place = {
            "row": number,
            "column": source.column.label if source else "—",
            "value": shorten(self.cell(row, field)),
        }
        return Cause(code, choice or f"rows.{number}.{field}", place | params)

    def refuse(self, code: str, row: Row, field: str, choice: str = "", **params: Any) -> Refusal:
        return Refusal.of([self.cause(code, row, field, choice, **params)])

    def note(self, code: str, **params: Any) -> None:
        self.notes.append(Cause(code, None, params))

    def note_rows(self, code: str, rows: Iterable[Row], **params: Any) -> None:
        """A note that lists rows, if there are any."""
        if numbers := sorted({row.number for row in rows}):
            listed = shorten(", ".join(map(str, numbers[:40])))
            self.note(code, rows=listed, cells=[f"{n}:{n}" for n in numbers[:40]], **params)

    def leave_out(self, field: str) -> None:
        self.mapped.pop(field, None)
        self.doubts = [doubt for doubt in self.doubts if doubt.field != f"mapping.{field}"]

    def stated(self, field: str, rows: list[Row]) -> list[str]:
        """What the file says of the whole table: in a column, or a title like `Data: 3/11/26`."""
        found = [self.cell(row, field) for row in rows]
        for row in self.sheet.rows[: self.header.start] if field not in self.absent else ():
            filled = [(at, cell) for at, cell in enumerate(row.cells) if cell]
            for (at, cell), following in zip(filled, [*filled[1:], (0, "")], strict=True):
                label, _, value = cell.partition(":")
                if (match := self.vocabulary.match(label)) and match.field == field:
                    at, value = (at, value.strip()) if value.strip() else following
                    found.append(value)
                    self.facts |= {(row.number, at): field} if value else {}
        return list(dict.fromkeys(filter(None, found)))

    def require(self, *fields: str) -> None:
        missing = [self._missing(field) for field in fields if field not in self.mapped]
        if self.doubts or missing:
            raise Refusal.of(self.doubts or missing)

    def _missing(self, field: str) -> Cause:
        if self.plan and self.plan.given:
            return Cause("import-layout-lacks", "layout", {"name": self.label(field)})
        found = ", ".join(column.label for column in self.columns[:12])
        said = {"name": self.label(field), "row": self.header.number or 1, "found": found}
        return Cause("import-column-missing", f"mapping.{field}", said)

    def rows(self, not_data: NotData) -> list[Row]:
        """The records. Every other row is listed in `skipped`, with the reason."""
        self.require()
        rows = self.sort_rows(not_data)
        if not self.plan and not self.header.rows[1] and (header := self._second_header()):
            raise Refusal.of([second_header(header)])
        if len(rows) > MOST_ROWS:
            self._gathered = None
            raise too_many_rows()
        if not rows:
            raise Refusal("import-no-rows")
        self._check_widths(rows)
        self.note_rows(
            "import-hidden-rows", (r for r in rows if r.number in self.sheet.hidden_rows)
        )
        self.note_rows("import-struck-rows", (r for r, why in self.skipped if why == "struck"))
        if self.sheet.struck:
            self.note_rows(
                "import-struck-read", (r for r in rows if self._is_struck(r, self.mapped))
            )
        return rows

    def sort_rows(self, not_data: NotData) -> list[Row]:
        """Fills `taken` and `skipped`, and refuses nothing."""
        chosen, kept = rows_named(self.choices.skip), rows_named(self.choices.keep)
        head = [row.cells for row in self.sheet.rows[self.header.start : self.header.stop]]
        essential = [f for f in (*self.vocabulary.leading, "empty_g") if f in self.mapped]
        self.taken, others = [], {}
        for row in self.body:
            reason: SkipReason | None
            if row.number in chosen or row.number in kept:
                reason = "chosen" if row.number in chosen else None
            elif self.sheet.struck and self._is_struck(row, essential):
                reason = "struck"
            else:
                reason = "header" if row.cells in head else not_data(row)
            if reason:
                others[row.number, row.block] = (row, reason)
            else:
                self.taken.append(row)
        titles = [] if self.plan else self.sheet.rows[: self.header.start]
        self.skipped = [(row, "title") for row in titles]
        self.skipped += others.values()
        if (own := self.header.rows)[1]:
            rest = self.sheet.rows[self.header.stop : own[0]] + self.sheet.rows[own[1] :]
            self.skipped += [(row, "other-table") for row in rest]
        return self.taken

    def _is_struck(self, row: Row, fields: Iterable[str]) -> bool:
        sources = (self.source(row, field) for field in fields)
        return any((one.row, one.column.position) in self.sheet.struck for one in sources)

    def _second_header(self) -> Row | None:
        """Another table's header, whose columns may mean something else."""
        chosen, enough = rows_named(self.choices.skip), max(2, self.header.known - 1)
        head = [row.cells for row in self.sheet.rows[self.header.start : self.header.stop]]
        above = self.sheet.rows[: self.header.start][:-1] if self.choices.header_row is None else []
        below = (
            row
            for row in self.body
            if not (first := next(filter(None, row.cells)))[0].isdigit()
            and self.vocabulary.match(first)
        )
        for row in (*above, *below):
            if row.number in chosen or row.cells in head or has_number(row):
                continue
            if self.vocabulary.known(row.cells) >= enough:
                return row
        return None

    def _check_widths(self, rows: list[Row]) -> None:
        """An unquoted separator inside a cell shifts every figure after it."""
        separator = self.sheet.separator
        # Only a comma or a space is found inside figures, so other ragged rows may be laid out.
        if separator is None or (self.plan and (self.plan.given or separator[0] not in ", ")):
            return
        head = self.sheet.rows[self.header.start : self.header.stop]
        asides = self.plan.asides if self.plan else {}
        head += [row for row in self.sheet.rows if asides.get(row.number) == "header"]
        widths = {row.width for row in head or rows[:1]}
        if self.plan and separator == "," and _are_regular(rows):
            return
        width = max(widths)
        # With commas, even an empty extra cell, or one named by no header, may be half a number.
        strict = separator in ", " and any(row.width == width for row in rows)
        for row in rows:
            is_short = separator.startswith(" ") and row.width not in widths and row.width < width
            if (row.width if strict else len(row.cells)) > width or is_short:
                said = {"row": row.number, "cells": row.width, "width": width}
                raise Refusal("import-row-width", f"rows.{row.number}", **said)


def _are_regular(rows: list[Row]) -> bool:
    """Rows of one width, each with a decimal point, have had no figure split by its comma."""
    pointed = all(re.search(r"[0-9]\.[0-9]", " ".join(row.cells)) for row in rows)
    return pointed and len(rows) > 1 and len({row.width for row in rows}) == 1


def read_table(data: bytes, kind: Kind, choices: Choices) -> Table:
    return read_table_with(data, names_for(kind), choices)


def read_table_with(data: bytes, names: Vocabulary, choices: Choices) -> Table:
    opened = open_sheet(data, names, choices)
    file, sheet = opened.file, opened.sheet
    if opened.plan:
        table = _table_of(opened.plan, file, sheet, names, choices)
    else:
        table = table_under(opened.header, file, sheet, names, choices)
    if opened.rivals:
        listed = ", ".join(
            str(one.name)
            for one in file.sheets
            if one is sheet or any(one is r for r in opened.rivals)
        )
        table.doubts.insert(0, Cause("import-choose-sheet", "sheet", {"names": listed}))
    elif sum(bool(one.rows) for one in file.sheets) > 1:
        table.notes.insert(0, Cause("import-one-sheet", None, {"name": sheet.name}))
    return table


def table_under(
    header: Header, file: File, sheet: Sheet, names: Vocabulary, choices: Choices
) -> Table:
    """The plain table under a header, with its columns mapped."""
    columns = _columns(header, sheet)
    found = map_columns(columns, sheet.rows[header.stop :], names, choices, header.number)
    return Table(
        file, sheet, choices, names, header, columns, found.columns, found.absent, found.doubts
    )


def _table_of(plan: Plan, file: File, sheet: Sheet, names: Vocabulary, choices: Choices) -> Table:
    mapped = {part.field: part.labels[0] for part in plan.parts[::-1] if part.field != IGNORE}
    table = Table(file, sheet, choices, names, plan.header, _columns(plan.header, sheet), mapped)
    table.plan, table.absent, table.doubts, table.notes = plan, plan.absent, plan.doubts, plan.notes
    return table


def _columns(header: Header, sheet: Sheet) -> list[Column]:
    width = max((len(row.cells) for row in sheet.rows[header.start :]), default=0)
    texts = header.texts + [""] * (width - len(header.texts))
    return [Column(at, text, split_unit(text)[1]) for at, text in enumerate(texts)]
