"""OpenDocument spreadsheets. Repeated rows and cells are counted before they are made."""

from menisco.exchange.imports.cells import Day, Fault, Sheet
from menisco.exchange.imports.formats.package import Attributes, Handler, Package, unprefixed
from menisco.exchange.imports.formats.stored import GENERAL, Display, stored_number, sums_up
from menisco.exchange.imports.limits import (
    MOST_COLUMNS,
    MOST_ROWS,
    Allowance,
    check_sheets,
    check_width,
    too_many_rows,
)
from menisco.exchange.imports.units import find_unit

CONTENT = "content.xml"

_CELLS = ("table-cell", "covered-table-cell")


def read(package: Package, only: str | None) -> tuple[list[str], list[Sheet]]:
    """The names of the visible sheets, and those sheets (or `only` that one)."""
    styles = _Styles()
    if "styles.xml" in package:
        package.parse("styles.xml", styles)
    tables = _Tables(styles, only)
    package.parse(CONTENT, tables)
    return tables.names, tables.sheets


class _Styles(Handler):
    def __init__(self) -> None:
        self.displays: dict[str, Display] = {}
        self.hidden: set[str] = set()
        self.struck: set[str] = set()
        self.name = ""
        self.in_literal = self.after_number = False

    def start(self, tag: str, attributes: Attributes) -> None:
        entry = unprefixed(attributes)
        self.in_literal = tag == "text"
        if tag == "style" or tag.endswith("-style"):
            self.name = entry.get("name", "")
            source = entry.get("data-style-name") or entry.get("parent-style-name", "")
            self.displays[self.name] = self.displays.get(source, GENERAL)
            self.after_number = False
            if entry.get("parent-style-name") in self.struck:
                self.struck.add(self.name)
        elif tag == "number":
            decimals = entry.get("min-decimal-places") or entry.get("decimal-places", "0")
            digits = int(entry.get("min-integer-digits", 0))
            prefix = self.displays.get(self.name, GENERAL).prefix
            self.displays[self.name] = Display(decimals=int(decimals), digits=digits, prefix=prefix)
            self.after_number = True
        elif tag == "text-properties" and entry.get("text-line-through-style", "none") != "none":
            self.struck.add(self.name)
        elif tag == "table-properties" and entry.get("display") == "false":
            self.hidden.add(self.name)

    def text(self, text: str) -> None:
        if not self.in_literal or not text.strip():
            return
        display = self.displays.get(self.name, GENERAL)
        if not self.after_number:
            self.displays[self.name] = display._replace(prefix=text[:40])
        elif unit := find_unit(text):
            self.displays[self.name] = display._replace(unit=unit.symbol)
        else:
            self.displays[self.name] = display._replace(suffix=text[:40])


class _Tables(Handler):
    def __init__(self, styles: _Styles, only: str | None) -> None:
        self.styles, self.only = styles, only
        self.names: list[str] = []
        self.sheets: list[Sheet] = []
        self.allowance = Allowance()
        self.in_body = self.in_paragraph = False
        # Above zero inside a comment, a drawing or a sheet that is not wanted.
        self.ignoring = 0
        self._begin_sheet()

    def _begin_sheet(self) -> None:
        self.number, self.column = 1, 0
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.cells: list[str] = []
        self.parts: list[str] = []
        self.column_styles: list[str] = []
        self.merges: list[tuple[int, int, int]] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if not self.in_body:
            self.in_body = tag == "spreadsheet"
            self.styles.start(tag, attributes)
        elif self.ignoring or tag in ("annotation", "frame", "shapes", "tracked-changes"):
            self.ignoring += 1
        elif tag in _CELLS:
            self.cell, self.parts = attributes, []
        elif tag in ("p", "s", "tab", "line-break"):
            self.in_paragraph = True
            self.parts.append(" ")
        elif tag == "table-row":
            self.row, self.cells, self.column = attributes, [], 0
        elif tag == "table-column":
            room = MOST_COLUMNS - len(self.column_styles)
            style = attributes.get("table:default-cell-style-name", "")
            self.column_styles += [style] * min(room, _count(attributes, "columns-repeated"))
        elif tag == "table":
            self._begin_table(attributes["table:name"], attributes.get("table:style-name"))

    def _begin_table(self, name: str, style: str | None) -> None:
        self._begin_sheet()
        if visible := style not in self.styles.hidden:
            self.names.append(name)
            check_sheets(len(self.names))
        if visible and self.only in (None, name):
            self.sheets.append(Sheet(self.allowance, name))
        else:
            self.ignoring = 1

    def text(self, text: str) -> None:
        if not self.in_body:
            self.styles.text(text)
        elif self.in_paragraph and not self.ignoring:
            self.parts.append(text)

    def end(self, tag: str) -> None:
        if self.ignoring or not self.in_body:
            self.ignoring = max(0, self.ignoring - 1)
        elif tag == "p":
            self.in_paragraph = False
        elif tag in _CELLS:
            self._end_cell(covered=tag != "table-cell")
        elif tag == "table-row":
            self._end_row()
        elif tag == "table":
            for merge in self.merges:
                self.sheets[-1].merge_down(*merge)

    def _end_cell(self, covered: bool) -> None:
        count = _count(self.cell, "columns-repeated")
        if not covered and (content := self._content(self.column)):
            check_width(self.number, self.column + count)
            self.cells += [""] * (self.column - len(self.cells))
            self.cells.append(content)
            self.cells += [self._content(self.column + step) for step in range(1, count)]
            self.sheets[-1].struck.update(
                (self.number, column)
                for column in range(self.column, self.column + count)
                if self._style(column) in self.styles.struck
            )
            if (span := _count(self.cell, "rows-spanned")) > 1:
                self.merges.append((self.number, self.number + span - 1, self.column))
        self.column += count

    def _end_row(self) -> None:
        count = _count(self.row, "rows-repeated")
        if self.cells:
            if count > MOST_ROWS:
                raise too_many_rows()
            for number in range(self.number, self.number + count):
                self.sheets[-1].add(number, self.cells)
                if self.row.get("table:visibility", "visible") != "visible":
                    self.sheets[-1].hidden_rows.add(number)
        self.number += count

    def _style(self, column: int) -> str:
        inherited = self.column_styles[column] if column < len(self.column_styles) else ""
        return self.cell.get("table:style-name", inherited)

    def _content(self, column: int) -> str:
        kind, formula = self.cell.get("office:value-type"), self.cell.get("table:formula", "")
        if self.cell.get("calcext:value-type") == "error" or (
            formula and not self.parts and not kind
        ):
            return Fault("".join(self.parts).strip()[:20] or "=…")
        if kind in ("float", "percentage", "currency"):
            display = self.styles.displays.get(self._style(column), GENERAL)._replace(
                percent=kind == "percentage"
            )
            summary = formula if sums_up(formula, column) else ""
            return stored_number(float(self.cell["office:value"]), display, summary)
        if kind == "date":
            return Day.at(self.cell["office:date-value"][:40])
        return self.cell.get("office:string-value") or "".join(self.parts).strip()


def _count(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes.get(f"table:number-{name}", 1)))
