"""A table on its side: the fields' names down a column, and a record in each column beside them."""

from menisco.exchange.imports.cells import Column, Sheet
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import Vocabulary, split_unit
from menisco.exchange.imports.layout.parts import Box, Part, Plan
from menisco.exchange.imports.limits import HEAD_ROWS
from menisco.exchange.imports.units import find_unit

_LEAST_FIELDS = 3


def turned(sheet: Sheet, names: Vocabulary, header: Header) -> Plan | None:
    """None unless one column names more fields than any row does, and each of them once."""
    if header.known >= _LEAST_FIELDS or len(sheet.rows) > HEAD_ROWS:
        return None
    at = min(next(at for at, cell in enumerate(row.cells) if cell) for row in sheet.rows)
    named = [
        (match, row)
        for row in sheet.rows
        if len(row.cells) > at + 1 and (match := names.match(row.at(at)))
    ]
    strong = {match.field for match, _ in named if match.strong}
    named = [(match, row) for match, row in named if match.strong or match.field not in strong]
    fields = {match.field: row for match, row in named}
    if len(fields) < max(_LEAST_FIELDS, len(named)) or not fields.keys() & set(names.leading):
        return None
    # The units may have a column of their own, after the names.
    with_units = any(find_unit(row.at(at + 1).strip("()[]")) for row in fields.values())
    left, right = at + 1 + with_units, max(len(row.cells) for row in fields.values()) - 1
    plan = Plan(header=Header(0, 0, 0, [], len(fields)))
    for field, row in fields.items():
        unit = split_unit(row.at(at))[1] or find_unit(row.at(at + 1).strip("()[]") * with_units)
        filled = [column for column, cell in enumerate(row.cells) if cell and column > at]
        # What is said once holds for every point, as a certificate's number does.
        once = len(filled) == 1 and names.measures_lead and field not in names.measures
        box = (
            Box.at(row.number, filled[0])
            if once
            else Box(row.number, left, row.number, max(left, right))
        )
        plan.parts.append(Part(field, box, [Column(c, row.at(at), unit) for c in box.columns]))
    first = min(row.number for row in fields.values())
    plan.asides = {row.number: "title" for row in sheet.rows if row.number < first}
    return plan
