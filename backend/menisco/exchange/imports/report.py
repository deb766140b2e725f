"""How a file was read, for the user to check and correct."""

from functools import partial
from typing import Any, get_args

from pydantic import Field

from menisco.core.errors import Cause
from menisco.core.i18n import Language, format_number, translate
from menisco.core.schemas import Output
from menisco.exchange.imports.cells import Day, Figure, Row, shorten
from menisco.exchange.imports.formats.detect import Format
from menisco.exchange.imports.layout.schemas import (
    Grid,
    GridCell,
    GridRow,
    SheetLayout,
    UnreadCells,
)
from menisco.exchange.imports.ledger import Ledger
from menisco.exchange.imports.not_data import among_figures, among_records
from menisco.exchange.imports.table import NotData, SkipReason, Table
from menisco.exchange.imports.units import units_of
from menisco.metrology.results import Stage

SAMPLE_ROWS = 5
GRID_FIRST_ROWS, GRID_LAST_ROWS, GRID_COLUMNS = 180, 20, 60
MOST_NOTES = 40


class FileColumn(Output):
    letter: str
    header: str
    field: str | None = Field(description="Null if the column is not read")
    unit: str | None = Field(description="Stated in the header")
    samples: list[str]


class ImportField(Output):
    name: str
    label: str
    units: list[str] = Field([], description="Those that a range of it may be given")
    values: list[str] = Field([], description="What its `value` may be, if it is a choice")


class SkippedRow(Output):
    row: int
    reason: SkipReason
    message: str
    text: str


class ImportNote(Output):
    code: str
    message: str
    cells: list[str] = Field([], description="The ranges that it speaks of: `F4:F13`, `7:7`")


class ImportQuestion(ImportNote):
    field: str | None = Field(description="The parameter that settles it")


class FileLayout(Output):
    format: Format
    encoding: str | None
    separator: str | None
    sheets: list[str]
    sheet: str | None
    header_row: int = Field(description="0 if there is none")
    columns: list[FileColumn]
    layout: SheetLayout | None = Field(
        None, description="As given or inferred. Null for a DCC, or if it is too intricate to send"
    )
    grid: Grid | None = Field(None, description="The sheet, and what each cell was understood as")
    unread: list[UnreadCells] = Field([], description="Filled cells that nothing accounts for")


class FileColumns(FileLayout):
    fields: list[ImportField] = Field(description="What a column may be mapped to")
    questions: list[ImportQuestion] = Field([], description="What the layout leaves open")
    instruments: list[str] = Field([], description="Those that a sheet of readings names")


class Report(FileLayout):
    skipped: list[SkippedRow] = Field(description="Every row that is neither blank nor data")
    notes: list[ImportNote]


def columns(table: Table, language: Language, not_data: NotData | None = None) -> FileColumns:
    names = table.vocabulary
    if not_data is None:
        figures = partial(among_figures, table, fields=names.measures)
        not_data = figures if names.measures_lead else among_records
    table.sort_rows(not_data)
    fields = [
        ImportField(
            name=name,
            label=translate(table.label(name), language),
            units=units_of(names.measures[name]) if name in names.measures else [],
            values=list(get_args(Stage)) if name == "stage" else [],
        )
        for name in names.fields
    ]
    questions = [ImportQuestion(field=d.field, **dict(note(d, language))) for d in table.doubts]
    return FileColumns(fields=fields, questions=questions, **_layout(Ledger(table), language))


def report(table: Table, language: Language) -> dict[str, Any]:
    """The fields of a `Report`."""
    ledger = Ledger(table)
    skipped = [
        SkippedRow(
            row=row.number,
            reason=reason,
            message=translate(f"import-skipped-{reason}", language),
            text=row.excerpt(),
        )
        for row, reason in ledger.skipped
    ]
    causes = list(table.notes)
    unread = [one for one in ledger.unread if one.figures]
    # The reader of pasted text has named them already.
    if unread and not any(cause.code == "import-columns-unknown" for cause in causes):
        named = (f"{one.cells} “{one.header}”" if one.header else one.cells for one in unread)
        said = {"list": shorten(", ".join(named), 240), "cells": [one.cells for one in unread]}
        causes.append(Cause("import-figures-unread", None, said))
    notes = {
        one.message: one
        for one in (
            note(cause, language) for cause in causes[:MOST_NOTES] + causes[MOST_NOTES:][-5:]
        )
    }
    return _layout(ledger, language) | {"skipped": skipped, "notes": list(notes.values())}


def note(cause: Cause, language: Language) -> ImportNote:
    cells = cause.params.get("cells", [])
    return ImportNote(code=cause.code, message=cause.message(language), cells=cells)


def _layout(ledger: Ledger, language: Language) -> dict[str, Any]:
    table = ledger.table
    first_rows = table.sheet.rows[table.header.stop :][:SAMPLE_ROWS]
    return {
        "format": table.file.format,
        "encoding": table.sheet.encoding,
        "separator": table.sheet.separator,
        "sheets": table.file.sheet_names,
        "sheet": table.sheet.name,
        "header_row": table.header.number,
        "columns": [
            FileColumn(
                letter=column.letter,
                header=shorten(column.header),
                field=ledger.field_of(column.position),
                unit=column.unit.symbol if column.unit else None,
                samples=[_as_shown(row.at(column.position), language) for row in first_rows],
            )
            for column in table.columns
        ],
        "layout": ledger.layout(),
        "grid": _grid(ledger, language),
        "unread": ledger.unread,
    }


def _grid(ledger: Ledger, language: Language) -> Grid:
    sheet = ledger.table.sheet
    rows = sheet.rows[:GRID_FIRST_ROWS] + sheet.rows[GRID_FIRST_ROWS:][-GRID_LAST_ROWS:]
    width = max(len(row.cells) for row in sheet.rows)
    struck = {number for number, _ in sheet.struck}

    def cell(row: Row, column: int) -> GridCell:
        role, field = ledger.role(row, column)
        return GridCell(text=_as_shown(row.cells[column], language), role=role, field=field)

    shown = [
        GridRow(
            number=row.number,
            cells=[
                cell(row, at) if text else None for at, text in enumerate(row.cells[:GRID_COLUMNS])
            ],
            hidden=row.number in sheet.hidden_rows,
            struck=row.number in struck,
        )
        for row in rows
    ]
    complete = len(rows) == len(sheet.rows) and width <= GRID_COLUMNS
    return Grid(rows=shown, last_row=sheet.rows[-1].number, width=width, complete=complete)


def _as_shown(cell: str, language: Language) -> str:
    """A workbook's number has no decimal sign of its own, so it takes the reader's."""
    if isinstance(cell, Day) and cell.clock.strip("0:"):
        return cell.clock if cell < "1905" else f"{cell} {cell.clock}"
    return format_number(cell, language) if isinstance(cell, Figure) else shorten(cell)
