"""A layout that came with the request, checked against the sheet."""

import json
from bisect import bisect_left
from collections.abc import Iterator
from itertools import combinations, takewhile

from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.cells import Column, Row, Sheet, shorten
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import Vocabulary, split_unit
from menisco.exchange.imports.layout.gather import leading_field
from menisco.exchange.imports.layout.parts import Box, Part, Plan
from menisco.exchange.imports.layout.schemas import IGNORE, CellRange, SheetLayout
from menisco.exchange.imports.limits import MOST_COLUMNS, too_many_cells
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import Unit, find_unit

_MOST_COLUMNS = 2000
"""Of all the ranges together."""
_ROWS_SEARCHED = 200
_HEADER_ROWS = 3


def parse_layout(text: str) -> SheetLayout:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise Refusal("import-layout-not-json", "layout") from None
    try:
        return SheetLayout.read(data)
    except Refusal as refusal:
        raise Refusal.of(
            Cause(one.code, ".".join(filter(None, ("layout", one.field))), one.params)
            for one in refusal.causes
        ) from None


def plan_of(sheet: Sheet, layout: SheetLayout, names: Vocabulary) -> Plan:
    plan = Plan(given=True)
    if sum(len(Box.named(one.cells).columns) for one in layout.ranges if one.cells) > _MOST_COLUMNS:
        raise too_many_cells()
    labels = _Labels(sheet, layout, names)
    for index, one in enumerate(layout.ranges):
        plan.parts.append(_part(one, f"layout.ranges.{index}", labels, plan))
    leading = leading_field(plan.parts, names)
    leads = [p.box for p in plan.parts if p.field == leading and p.box and p.value is None]
    for first, second in combinations(leads, 2):
        if first.shares_rows(second) and first.shares_columns(second):
            raise Refusal("import-layout-overlap", "layout", first=first.name, second=second.name)
    plan.absent = set(names.fields) - {part.field for part in plan.parts}
    plan.header = labels.header(min(leads, default=Box.at(sheet.rows[0].number, 0)))
    plan.asides = dict.fromkeys(labels.header_rows, "header")
    return plan


def _part(one: CellRange, path: str, labels: "_Labels", plan: Plan) -> Part:
    names = labels.names
    if one.field not in (IGNORE, *names.fields):
        fields = ", ".join((*names.fields, IGNORE))
        raise Refusal("import-field-unknown", f"{path}.field", name=one.field, fields=fields)
    unit = _unit(one.unit) if one.unit else None
    if one.unit and not unit:
        raise Refusal("import-layout-unit", f"{path}.unit", unit=one.unit)
    box = Box.named(one.cells) if one.cells else None
    if box is None and one.value is None:
        raise Refusal("value-missing", f"{path}.cells")
    if box and box.right >= MOST_COLUMNS:
        raise Refusal("import-column-unknown", f"{path}.cells", column=one.cells)
    if box is None or one.value is not None or one.field == IGNORE:
        return Part(
            one.field, box, [Column(box.left if box else 0, "", unit)], one.value, one.block
        )
    columns = [labels.of(one.field, box, column) for column in box.columns]
    for column in columns if unit else ():
        if unit and column.unit and column.unit != unit and column.unit.quantity == unit.quantity:
            said = {"column": column.label, "stated": column.unit.symbol, "unit": unit.symbol}
            plan.doubts.append(Cause("import-layout-two-units", f"{path}.unit", said))
            break
    columns = [column._replace(unit=unit or column.unit) for column in columns]
    return Part(one.field, box, columns, None, one.block)


def _unit(symbol: str) -> Unit | None:
    return split_unit(f"x ({symbol})")[1]


class _Labels:
    """Finds the words that head a range, so that a unit which they state is never lost."""

    def __init__(self, sheet: Sheet, layout: SheetLayout, names: Vocabulary) -> None:
        self.rows, self.names = sheet.rows, names
        self.numbers = [row.number for row in sheet.rows]
        self.ignored = [Box.named(r.cells) for r in layout.ranges if r.field == IGNORE and r.cells]
        self.header_rows: set[int] = set()
        self.found_above: dict[tuple[int, int], list[Row]] = {}

    def of(self, field: str, box: Box, column: int) -> Column:
        measure = self.names.measures.get(field)
        header, unit = "", None
        for text, own in self._around(box, column):
            header = header or (text if own else "")
            name, stated = split_unit(text)
            stated = find_unit(text.strip("()[]")) or stated
            # In "100 µL" over a column of masses, the unit is the point's.
            of_a_point = stated and stated.quantity == "volume" and name[-1:].isdigit()
            if stated and not of_a_point and (own or stated.quantity == measure):
                unit = stated
                break
        return Column(column, shorten(header, 120), unit)

    def header(self, lead: Box) -> Header:
        at = bisect_left(self.numbers, lead.top)
        if not (above := self._above(lead.top, lead.left)):
            return Header(at, at, 0, [], 0)
        top = bisect_left(self.numbers, above[0].number)
        return Header(top, top + 1, above[0].number, list(above[0].cells), 0)

    def _around(self, box: Box, column: int) -> Iterator[tuple[str, bool]]:
        """Each label, nearest first, and whether it is surely this range's own."""
        at = bisect_left(self.numbers, box.top)
        first = self.rows[at] if at < len(self.rows) and self.numbers[at] == box.top else None
        beside = self._beside(first, box) if first else ""
        lying = box.top == box.bottom
        if first and len(after := first.at(box.right + 1)) < 6 and find_unit(after.strip("()[]")):
            yield after, False
        if lying and beside:
            yield beside, beside.endswith(":") or bool(self.names.match(beside))
            if beside.endswith(":"):
                return
        for place, row in enumerate(self._above(box.top, column, box.left)):
            own = row.at(column)
            if not place and not (lying and beside):
                # Between the words and the range there may be a row that numbers the columns.
                under = self.rows[bisect_left(self.numbers, row.number) : at][:_HEADER_ROWS]
                self.header_rows.update(one.number for one in takewhile(self._may_head, under))
            if own and not self._is_ignored(row.number, column):
                yield own, not place and not (lying and beside)
            elif not own and (group := next(filter(None, row.cells[column::-1]), "")):
                yield group, False
        if beside and not lying:
            yield beside, False

    def _beside(self, row: Row, box: Box) -> str:
        for column in range(min(box.left, len(row.cells)) - 1, max(box.left - 4, -1), -1):
            if text := row.cells[column]:
                return "" if read_number(text) or self._is_ignored(row.number, column) else text
        return ""

    def _above(self, top: int, column: int, left: int | None = None) -> list[Row]:
        """The nearest row with a label over the column, and those that touch it from above."""
        if (top, column) not in self.found_above:
            at = bisect_left(self.numbers, top)
            found: list[Row] = []
            for row in self.rows[max(0, at - _ROWS_SEARCHED) : at][::-1]:
                text = row.at(column) or row.at(left)
                number = read_number(text)
                # "100 µL" heads a column, and so does a "2" under a row of words.
                worded = bool(text) and not (
                    number and not (number.unit and number.unit.quantity == "volume")
                )
                if found and (len(found) == _HEADER_ROWS or row.number < found[-1].number - 1):
                    break
                if found or (worded and self._may_head(row)):
                    found.append(row)
            self.found_above[top, column] = found
        return self.found_above[top, column]

    def _may_head(self, row: Row) -> bool:
        """A row with a decimal figure is one of data, or a summary."""
        numbers = (read_number(cell) for cell in row.cells[:40] if cell)
        return not any(
            n and n.value != int(n.value) and not (n.unit and n.unit.quantity == "volume")
            for n in numbers
        )

    def _is_ignored(self, row: int, column: int) -> bool:
        return any(box.holds(row, column) for box in self.ignored)
