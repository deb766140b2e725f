"""Excel 97–2003 workbooks, through xlrd, once a survey has shown that they fit in memory."""

import io
import struct
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Fault, Sheet
from menisco.exchange.imports.formats.stored import excel_display, stored_number
from menisco.exchange.imports.limits import MOST_CELLS, Allowance, check_sheets, too_many_cells

SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

# BIFF record types. Each cell record begins with its row and column.
_BOF, _FILE_PASS = 0x809, 0x2F
_CELL_RECORDS = {0x6, 0xBD, 0xBE, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}


def read(data: bytes, only: str | None) -> tuple[list[str], list[Sheet]]:
    """The names of the visible sheets, and those sheets (or `only` that one)."""
    container = _Container(data, logfile=io.StringIO())
    if any(entry.name == "EncryptedPackage" for entry in container.dirlist):
        raise Refusal("import-password")
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    if not stream or stream.startswith(SIGNATURE):
        raise Refusal("import-unknown-format")
    _survey(stream)
    book = xlrd.open_workbook(
        file_contents=stream,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    check_sheets(book.nsheets)
    names, sheets, allowance = [], [], Allowance()
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        if not source.visibility:
            names.append(source.name)
            if only in (None, source.name):
                sheets.append(_copy(book, source, Sheet(allowance, source.name)))
        book.unload_sheet(index)
    return names, sheets


class _Container(CompDoc):  # type: ignore[misc]
    def _get_stream(
        self,
        mem: bytes,
        base: int,
        sat: list[int],
        sec_size: int,
        start: int,
        *rest: Any,
        **named: Any,
    ) -> Any:
        """xlrd would follow a damaged file's circular chain of sectors for ever."""
        sector = start
        for _ in range(len(sat) + 1):
            if sector < 0:
                return super()._get_stream(mem, base, sat, sec_size, start, *rest, **named)
            sector = sat[sector]
        raise ValueError("circular chain of sectors")


def _survey(stream: bytes) -> None:
    """Add up the area that xlrd would fill, blank cells included."""
    at = area = 0
    widths: dict[int, int] = {}
    while at + 8 <= len(stream):
        kind, size, row, column = struct.unpack_from("<HHHH", stream, at)
        at += 4 + size
        if kind == _FILE_PASS:
            raise Refusal("import-password")
        if kind == _BOF:
            widths = {}
        elif kind in _CELL_RECORDS and column >= widths.get(row, 0):
            area += column + 1 - widths.get(row, 0)
            widths[row] = column + 1
            if area > 2 * MOST_CELLS:
                raise too_many_cells()


def _copy(book: Any, source: Any, sheet: Sheet) -> Sheet:
    for index in range(source.nrows):
        cells = source.row(index)
        sheet.add(index + 1, [_content(book, cell) for cell in cells])
        for column, cell in enumerate(cells):
            if (
                cell.value != ""
                and book.font_list[book.xf_list[cell.xf_index].font_index].struck_out
            ):
                sheet.struck.add((index + 1, column))
    sheet.hidden_rows = {index + 1 for index, row in source.rowinfo_map.items() if row.hidden}
    for first, beyond, column, _ in source.merged_cells:
        sheet.merge_down(first + 1, beyond, column)
    return sheet


def _content(book: Any, cell: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        display = excel_display((shown and shown.format_str) or "")
        if cell.ctype == xlrd.XL_CELL_DATE:
            display = display._replace(is_date=True)
        return stored_number(cell.value, display, from_1904=bool(book.datemode))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    return str(cell.value)
