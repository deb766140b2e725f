"""One cell's text as a calendar date. The day comes first."""

import re
from datetime import date, timedelta
from typing import TYPE_CHECKING

from menisco.exchange.imports.cells import Figure
from menisco.exchange.imports.headers import fold

if TYPE_CHECKING:
    from menisco.exchange.imports.table import Table

_MONTH_NAMES = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "january february march april may june july august september october november december",
)
_MONTHS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3])
} | {"sept": 9}
_TIME = re.compile(r"[t ,]+[0-9]{1,2}:[0-9]{2}[0-9:.]*(?: ?[ap]m|z|[-+][0-9:]{2,5})?$")
_PARTS = re.compile(r"([0-9]{1,4}|[a-z]+)[-/., ]+([0-9]{1,2}|[a-z]+)[-/., ]+([0-9]{1,4})")
_FILLER = re.compile(r"\b(?:de|of) |(?<=[0-9])(?:o|°|st|nd|rd|th)\b")
_EITHER_WAY = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.](?=[0-9]{2})")
_PORTUGUESE = re.compile(
    r"\b(data|fecha|validade|valido|calibrad[oa]|calibracao|amostragem|coleta)\b"
)
_YEARS = range(1950, 2100)


def read_date(cell: str) -> date | None:
    """None unless the cell names a whole, real day between 1950 and 2099."""
    if len(cell) > 40:
        return None
    try:
        day = _read(cell)
    except (ValueError, KeyError):
        return None
    return day if day and day.year in _YEARS else None


def read_day(table: "Table", field: str, cell: str) -> date | None:
    """As the request says, or else day first, with a note if the file's author may differ."""
    parts = _EITHER_WAY.match(cell)
    order = table.choices.date_order
    if not parts:
        return read_date(cell)
    day, other = read_date(cell), read_date(f"{parts[2]}/{parts[1]}/{cell[parts.end() :]}")
    if order:
        return other if order == "month-first" else day
    if day and other and day != other and not _is_portuguese(table):
        table.note("import-may-be-month-first", value=cell, day=day, other=other)
    return day


def _is_portuguese(table: "Table") -> bool:
    """By its words. Commas between its cells show an American spreadsheet, whatever the words."""
    rows = table.sheet.rows[: table.header.stop + 1]
    text = fold(" ".join(cell for row in rows for cell in row.cells))
    return table.sheet.separator != "," and bool(_PORTUGUESE.search(text))


def _read(cell: str) -> date | None:
    if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?" if isinstance(cell, Figure) else "[0-9]{5}", cell):
        # A date that lost its format shows as a count of days.
        return date(1899, 12, 30) + timedelta(int(cell[:5]))
    text = _FILLER.sub("", _TIME.sub("", fold(cell)))
    if re.fullmatch("[0-9]{8}", text):
        return date.fromisoformat(text)
    if not (match := _PARTS.fullmatch(text)):
        return None
    day, month, year = match.groups()
    if day.isdigit() and len(day) == 4:
        day, year = year, day
    elif day.isalpha():
        day, month = month, day
    if len(year) == 2:
        year = ("20" if year < "70" else "19") + year
    return date(int(year), int(month) if month.isdigit() else _MONTHS[month], int(day))
