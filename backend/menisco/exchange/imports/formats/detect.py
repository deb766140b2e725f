"""A file's format is told by its content; its name and declared type are often wrong."""

from typing import Literal, NamedTuple

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Sheet
from menisco.exchange.imports.formats import delimited, ods, xls, xlsx
from menisco.exchange.imports.formats.package import Package
from menisco.exchange.imports.formats.text import Encoding
from menisco.exchange.imports.limits import MOST_BYTES, file_too_large

Format = Literal["text", "xlsx", "xls", "ods", "dcc", "pasted"]


class File(NamedTuple):
    format: Format
    sheet_names: list[str]
    sheets: list[Sheet]


def open_file(
    data: bytes,
    find_header: delimited.FindHeader,
    sheet: str | None,
    encoding: Encoding | None,
    separator: str | None = None,
) -> File:
    if len(data) > MOST_BYTES:
        raise file_too_large()
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"{\\rtf")):
        raise Refusal("import-unknown-format")
    if not data.startswith((b"PK\x03\x04", xls.SIGNATURE)):
        return File("text", [], [delimited.read(data, find_header, encoding, separator)])
    try:
        return _open_workbook(data, sheet)
    except Refusal:
        raise
    except Exception as error:
        # zipfile, zlib, expat and xlrd each have their own ways to fail on a damaged file.
        raise Refusal("import-damaged") from error


def _open_workbook(data: bytes, sheet: str | None) -> File:
    if data.startswith(xls.SIGNATURE):
        return File("xls", *xls.read(data, sheet))
    package = Package(data)
    if xlsx.WORKBOOK in package:
        return File("xlsx", *xlsx.read(package, sheet))
    if ods.CONTENT in package:
        return File("ods", *ods.read(package, sheet))
    raise Refusal("import-unknown-format")
