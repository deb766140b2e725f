"""Tables as XLSX and CSV. A cell's Python type decides what it is; text is never interpreted."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

import xlsxwriter

from menisco.core.invisible import as_it_reads

# A Decimal is shown with exactly its digits; a float is a figure that nobody has rounded.
Cell = str | Decimal | int | float | date | datetime | None

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV = "text/csv; charset=utf-8"

_LONGEST_TEXT = 32_767
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


class Table(NamedTuple):
    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def as_csv(table: Table, *, decimal_comma: bool) -> bytes:
    """Excel needs the byte-order mark to read UTF-8, and semicolons where decimals take a comma."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_comma else ",")
    writer.writerow(table.headers)
    writer.writerows([_as_text(cell, decimal_comma) for cell in row] for row in table.rows)
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: Cell, decimal_comma: bool) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        cell = as_it_reads(cell)
        risky = cell.lstrip().startswith(_FORMULA_SIGNS) or cell.startswith(("\t", "\r"))
        return f"'{cell}" if risky else cell
    if isinstance(cell, date):
        day = f"{cell:%d/%m/%Y}" if decimal_comma else f"{cell:%Y-%m-%d}"
        return f"{day} {cell:%H:%M:%S}" if isinstance(cell, datetime) else day
    digits = format(Decimal(f"{cell:.15g}" if isinstance(cell, float) else cell), "zf")
    return digits.replace(".", ",") if decimal_comma else digits


def as_xlsx(tables: Iterable[Table], *, day_first: bool) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, "dd/mm/yyyy" if day_first else "yyyy-mm-dd")
        for table in tables:
            writer.add(table)
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, day_format: str) -> None:
        self.book, self.day_format = book, day_format
        self.shown_as = cache(
            lambda code: book.add_format({"num_format": code, "indent": int(code == "@")})
        )
        self.heading = book.add_format(
            {"bold": True, "bg_color": "#E9EEF4", "bottom": 1, "text_wrap": True, "align": "center"}
        )

    def add(self, table: Table) -> None:
        sheet = self.book.add_worksheet(table.name)
        widths = [max(map(len, header.split())) + 2 for header in table.headers]
        for column, header in enumerate(table.headers):
            sheet.write_string(0, column, header, self.heading)
        last = 0
        for last, row in enumerate(table.rows, 1):
            for column, cell in enumerate(row):
                if cell is not None:
                    widths[column] = max(widths[column], self._write(sheet, last, column, cell))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(max(width, 8), 50) + 2)
        sheet.set_row(0, 45)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last, len(widths) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    def _write(self, sheet: Any, row: int, column: int, cell: Cell) -> int:
        """Returns the width that the cell needs."""
        if isinstance(cell, str):
            cell = as_it_reads(cell)
            text = cell if len(cell) <= _LONGEST_TEXT else cell[: _LONGEST_TEXT - 1] + "…"
            # The text format keeps it text even when someone edits the cell.
            style = self.shown_as("@") if len(text) < 256 else None
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would take it for rich text of its own making, and write it unescaped.
                sheet.write_rich_string(row, column, text[0], text[1], text[2:])
            else:
                sheet.write_string(row, column, text, style)
            return len(text)
        if isinstance(cell, date):
            code = self.day_format + (" hh:mm:ss" if isinstance(cell, datetime) else "")
            sheet.write_datetime(row, column, cell, self.shown_as(code))
            return len(code)
        if isinstance(cell, Decimal):
            decimals = min(len(format(cell, "f").partition(".")[2]), 30)
            code = f"0.{'0' * decimals}".rstrip(".")
            sheet.write_number(row, column, float(cell), self.shown_as(code))
            return len(format(cell, "f"))
        small = isinstance(cell, float) and 0 < abs(cell) < 0.01
        sheet.write_number(row, column, cell, self.shown_as("0.000E+00") if small else None)
        return 12 if isinstance(cell, float) else len(str(cell))
