"""How a file was read, for the user to check and correct."""

from typing import Any

from pydantic import Field

from menisco.core.i18n import Language, format_number, translate
from menisco.core.schemas import Output
from menisco.exchange.imports.cells import Day, Figure, shorten
from menisco.exchange.imports.formats.detect import Format
from menisco.exchange.imports.layout.schemas import Grid, SheetLayout, UnreadCells
from menisco.exchange.imports.table import SkipReason, Table

SAMPLE_ROWS = 5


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


def columns(table: Table, language: Language) -> FileColumns:
    fields = [
        ImportField(name=name, label=translate(f"import-field-{name}", language))
        for name in table.vocabulary.fields
    ]
    return FileColumns(fields=fields, **_layout(table, language))


def report(table: Table, language: Language) -> dict[str, Any]:
    """The fields of a `Report`."""
    skipped = [
        SkippedRow(
            row=row.number,
            reason=reason,
            message=translate(f"import-skipped-{reason}", language),
            text=row.excerpt(),
        )
        for row, reason in table.skipped
    ]
    notes = [ImportNote(code=note.code, message=note.message(language)) for note in table.notes]
    return _layout(table, language) | {"skipped": skipped, "notes": notes}


def _layout(table: Table, language: Language) -> dict[str, Any]:
    fields = {column: field for field, column in reversed(table.mapped.items())}
    first_rows = table.body[:SAMPLE_ROWS]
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
                field=fields.get(column),
                unit=column.unit.symbol if column.unit else None,
                samples=[_as_shown(row.at(column.position), language) for row in first_rows],
            )
            for column in table.columns
        ],
    }


def _as_shown(cell: str, language: Language) -> str:
    """A workbook's number has no decimal sign of its own, so it takes the reader's."""
    if isinstance(cell, Day) and cell.clock.strip("0:"):
        return cell.clock if cell < "1905" else f"{cell} {cell.clock}"
    return format_number(cell, language) if isinstance(cell, Figure) else shorten(cell)
