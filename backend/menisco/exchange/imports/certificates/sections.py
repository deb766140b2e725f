"""A spreadsheet with several tables of points, each under a heading: a quantity, or a stage."""

import dataclasses
import re
from decimal import Decimal

from menisco.exchange.imports.cells import Row, shorten
from menisco.exchange.imports.certificates.document import Found, directions_in, stages_in
from menisco.exchange.imports.header_row import Header, find_header, has_number
from menisco.exchange.imports.headers import fold, split_unit
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.table import Table

_QUANTITIES = {
    "temperature": r"\btemp(erat\w*)?\b|\bterm[oô]metro|\bthermometer",
    "pressure": r"\bpres(s\w*|ion)\b|\bbarom",
    "percentage": r"umid|humed|\bh[iy]grom|\b(ur|rh|hr)\b",
}
_MOST_ROWS = 1000


def quantity_named(text: str) -> str | None:
    named = [quantity for quantity, words in _QUANTITIES.items() if re.search(words, fold(text))]
    if len(named) == 1:
        return named[0]
    stated = split_unit(text)[1]
    return stated.quantity if stated and not named and stated.quantity in _QUANTITIES else None


def sections_of(table: Table) -> list[Found]:
    """Empty where the rows of figures are one table, whatever notes stand among them."""
    rows = table.sheet.rows
    if table.plan or len(rows) > _MOST_ROWS:
        return []
    runs = _runs(table)
    found: list[Found] = []
    header = table.header
    for start, first, end in runs:
        above = rows[start:first]
        if above and (own := find_header(rows[start : first + 1], table.vocabulary)).known > 1:
            header = own._replace(start=start + own.start, stop=start + own.stop)
        titles = [r for at, r in enumerate(above, start) if not header.start <= at < header.stop]
        one = _found(table, header._replace(rows=(first, end)), titles[-3:], len(found) + 1)
        if found and _goes_on(found[-1], one) and not _overlap(table, found[-1], one):
            found[-1].header = found[-1].header._replace(rows=(found[-1].header.rows[0], end))
        else:
            found.append(one)
    return found if len(found) > 1 else []


def _runs(table: Table) -> list[tuple[int, int, int]]:
    """Where the words above each run of figures start, and where the run starts and ends."""
    runs: list[tuple[int, int, int]] = []
    for at, row in enumerate(table.sheet.rows):
        if sum(has_number(row._replace(cells=[cell])) for cell in row.cells) < 3:
            continue
        if runs and runs[-1][2] == at:
            runs[-1] = (*runs[-1][:2], at + 1)
        else:
            runs.append((runs[-1][2] if runs else 0, at, at + 1))
    return runs


def _found(table: Table, header: Header, titles: list[Row], number: int) -> Found:
    texts = [" ".join(filter(None, row.cells)) for row in titles[::-1]]
    stages = next(filter(None, map(stages_in, texts)), [])
    directions = next(filter(None, map(directions_in, texts)), [])
    name = " · ".join([str(number), *(shorten(text, 40) for text in texts[:1])])
    return Found(
        dataclasses.replace(table.sheet, name=name),
        header,
        stages[0] if len(stages) == 1 else None,
        directions[0] if len(directions) == 1 else None,
        next(filter(None, map(quantity_named, texts)), None),
    )


def _goes_on(earlier: Found, later: Found) -> bool:
    said = (
        (getattr(earlier, name), getattr(later, name))
        for name in ("stage", "direction", "quantity")
    )
    return earlier.header.texts == later.header.texts and all(
        new in (None, old) for old, new in said
    )


def _overlap(table: Table, earlier: Found, later: Found) -> bool:
    """Whether both cover the same points, as two sensors or two occasions do."""

    def places(found: Found) -> list[Decimal]:
        rows = table.sheet.rows[slice(*found.header.rows)]
        cells = (table.cell(row, "at") or table.cell(row, "reference") for row in rows)
        return [number.value for cell in cells if (number := read_number(cell))]

    first, second = places(earlier), places(later)
    return bool(first and second) and min(first) <= max(second) and min(second) <= max(first)
