"""Office Open XML workbooks (ECMA-376).

The sheets are streamed here because a reading's meaning hangs on things that the fast libraries
drop: a failed formula is not an empty cell, and 0.0000" mg" gives a figure its unit and its zeros.
"""

import posixpath
import re

from menisco.exchange.imports.cells import Day, Fault, Sheet, column_index
from menisco.exchange.imports.formats.package import Attributes, Handler, Package
from menisco.exchange.imports.formats.stored import (
    GENERAL,
    Display,
    excel_display,
    stored_number,
    sums_up,
)
from menisco.exchange.imports.limits import (
    MOST_CELLS,
    Allowance,
    check_sheets,
    check_width,
    too_many_cells,
)

WORKBOOK = "xl/workbook.xml"

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%"} | {
    str(number): "d/m/y" for number in _DATES
}
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]{1,7})")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def read(package: Package, only: str | None) -> tuple[list[str], list[Sheet]]:
    """The names of the visible sheets, and those sheets (or `only` that one)."""
    targets, by_type = {}, {}
    for _, link in package.elements("xl/_rels/workbook.xml.rels", "Relationship"):
        path = posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        targets[link["Id"]] = by_type[link["Type"].rpartition("/")[2]] = path
    listed = package.elements(WORKBOOK, "sheet", "workbookPr")
    from_1904 = any(entry.get("date1904") in ("1", "true") for _, entry in listed)
    visible = [e for tag, e in listed if tag == "sheet" and e.get("state", "visible") == "visible"]
    check_sheets(len(visible))
    strings = _Strings()
    if by_type.get("sharedStrings", "") in package:
        package.parse(by_type["sharedStrings"], strings)
    styles = _Styles()
    if by_type.get("styles", "") in package:
        styles.read(package, by_type["styles"])
    allowance, sheets = Allowance(), []
    for entry in visible:
        if only in (None, entry["name"]):
            sheets.append(Sheet(allowance, entry["name"]))
            cells = _Cells(sheets[-1], strings.found, styles, from_1904)
            package.parse(targets[entry["id"]], cells)
    return [entry["name"] for entry in visible], sheets


class _Styles:
    """What each cell style says, by the style's number."""

    def __init__(self) -> None:
        self.displays: dict[str, Display] = {}
        self.struck: set[str] = set()

    def read(self, package: Package, part: str) -> None:
        codes, section = dict(_BUILT_IN), ""
        fonts, struck_fonts = 0, set()
        sections = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs")
        for tag, entry in package.elements(part, *sections, "numFmt", "font", "strike", "xf"):
            if tag in sections:
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[entry["numFmtId"]] = entry.get("formatCode", "")
            elif (section, tag) == ("fonts", "font"):
                fonts += 1
            elif (section, tag) == ("fonts", "strike") and entry.get("val") not in ("0", "false"):
                struck_fonts.add(str(fonts - 1))
            elif (section, tag) == ("cellXfs", "xf"):
                number = str(len(self.displays))
                self.displays[number] = excel_display(codes.get(entry.get("numFmtId", ""), ""))
                if entry.get("fontId") in struck_fonts:
                    self.struck.add(number)


def _unescape(parts: list[str]) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), "".join(parts))


class _Strings(Handler):
    def __init__(self) -> None:
        self.found: list[str] = []
        self.parts: list[str] = []
        self.reading = self.phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.phonetic |= tag == "rPh"
        self.reading = tag == "t" and not self.phonetic

    def text(self, text: str) -> None:
        if self.reading:
            self.parts.append(text)

    def end(self, tag: str) -> None:
        self.reading = False
        if tag == "si":
            self.found.append(_unescape(self.parts))
            self.parts, self.phonetic = [], False
            if len(self.found) > MOST_CELLS:
                raise too_many_cells()


class _Cells(Handler):
    def __init__(self, sheet: Sheet, strings: list[str], styles: _Styles, from_1904: bool) -> None:
        self.sheet, self.strings, self.styles, self.from_1904 = sheet, strings, styles, from_1904
        # A formula that was dragged across cells is stored once, under a number.
        self.shared: str | None = None
        self.shared_summaries: dict[str, str] = {}
        self.row, self.column = 0, -1
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.value: list[str] = []
        self.formula: list[str] | None = None
        self.into: list[str] | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.value, self.formula = attributes, [], None
            place = attributes.get("r")
            self.column = column_index(place.rstrip("0123456789")[:4]) if place else self.column + 1
        elif tag in ("v", "t"):
            self.into = self.value
        elif tag == "f":
            self.into = self.formula = []
            self.shared = attributes.get("si")
        elif tag == "row":
            previous, self.row = self.row, int(attributes.get("r", self.row + 1))
            if self.row <= previous:
                raise ValueError("rows out of order")
            self.cells, self.column = [], -1
            if attributes.get("hidden") in ("1", "true"):
                self.sheet.hidden_rows.add(self.row)
        elif tag == "mergeCell" and len(ends := _REFERENCE.findall(attributes["ref"])) == 2:
            self.sheet.merge_down(int(ends[0][1]), int(ends[1][1]), column_index(ends[0][0]))

    def text(self, text: str) -> None:
        if self.into is not None:
            self.into.append(text)

    def end(self, tag: str) -> None:
        self.into = None
        if tag == "c" and (content := self._content()):
            check_width(self.row, self.column + 1)
            if self.column < len(self.cells):
                raise ValueError("cells out of order")
            self.cells += [""] * (self.column - len(self.cells))
            self.cells.append(content)
            if self.cell.get("s") in self.styles.struck:
                self.sheet.struck.add((self.row, self.column))
        elif tag == "row" and self.cells:
            self.sheet.add(self.row, self.cells)

    def _content(self) -> str:
        kind, value = self.cell.get("t", "n"), "".join(self.value)
        if not value:
            return Fault("=…") if self.formula is not None and kind != "str" else ""
        if kind == "n":
            display = self.styles.displays.get(self.cell.get("s", "0"), GENERAL)
            return stored_number(float(value), display, self._summary(), self.from_1904)
        if kind == "s":
            return self.strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        if kind == "d":
            return Day.at(value[:40])
        return Fault(value[:20]) if kind == "e" else _unescape(self.value)

    def _summary(self) -> str:
        """The cell's formula, if that sums up a column."""
        if self.formula is None:
            return ""
        if not (formula := "".join(self.formula)):
            return self.shared_summaries.get(self.shared or "", "")
        if not sums_up(formula, self.column):
            return ""
        if self.shared:
            self.shared_summaries[self.shared] = formula
        return formula
