"""A sheet as every format delivers it: numbered rows of text.

A workbook knows more about a cell than a CSV file does, and says so with a subclass of `str`.
"""

import dataclasses
import re
import unicodedata
from bisect import bisect_right
from typing import NamedTuple

from menisco.exchange.imports.limits import Allowance, check_width


class Figure(str):
    """A cell stored as a number: written with a decimal point, then its format's unit, if any."""


class Aggregate(Figure):
    """A figure that a formula draws from a stretch of its own column, such as a mean."""


class Day(str):
    """A cell stored as a date, in ISO 8601."""

    clock = ""
    """The time of day that it also holds."""

    @classmethod
    def at(cls, moment: str) -> "Day":
        day = cls(moment[:10])
        day.clock = moment[11:]
        return day


class Fault(str):
    """A formula that failed (#DIV/0!) or was never calculated."""


class Row(NamedTuple):
    number: int
    cells: list[str]
    # Fields on a line of text, trailing empty ones included.
    width: int = 0

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def excerpt(self) -> str:
        return shorten(" | ".join(filter(None, self.cells)), 120)


@dataclasses.dataclass
class Sheet:
    """Blank rows are left out; the others keep the numbers that a spreadsheet shows."""

    allowance: Allowance
    name: str | None = None
    separator: str | None = None
    encoding: str | None = None
    rows: list[Row] = dataclasses.field(default_factory=list)
    hidden_rows: set[int] = dataclasses.field(default_factory=set)

    def add(self, number: int, cells: list[str]) -> None:
        width = len(cells)
        self.allowance.spend(characters=sum(map(len, cells)))
        cells = [tidy(cell) if cell and type(cell) is str else cell for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            check_width(number, len(cells))
            self.allowance.spend(rows=1, cells=len(cells))
            self.rows.append(Row(number, cells, width))

    def merge_down(self, first: int, last: int, column: int) -> None:
        """Give a merged cell's value to each row that it spans."""
        start = bisect_right(self.rows, first, key=_number)
        if not start or self.rows[start - 1].number != first:
            return
        if value := self.rows[start - 1].at(column):
            spanned = self.rows[start : bisect_right(self.rows, last, key=_number)]
            for row in spanned:
                padding = [""] * (column + 1 - len(row.cells))
                self.allowance.spend(cells=1 + len(padding), characters=len(value))
                row.cells.extend(padding)
                row.cells[column] = value


def _number(row: Row) -> int:
    return row.number


_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]"
)
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def tidy(text: str) -> str:
    """One line, single spaces, composed accents, and none of the marks that pasting leaves."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).translate(_NARROW)
    return " ".join(text.split())


def shorten(text: str, most: int = 60) -> str:
    return str(text) if len(text) <= most else text[: most - 1] + "…"


def column_letter(index: int) -> str:
    """0 is A, 26 is AA."""
    quotient, remainder = divmod(index, 26)
    return (column_letter(quotient - 1) if quotient else "") + chr(ord("A") + remainder)


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
