"""A sheet as every format delivers it: numbered rows of text.

A workbook knows more about a cell than a CSV file does, and says so with a subclass of `str`.
"""

import dataclasses
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping
from typing import NamedTuple

from menisco.core.invisible import as_it_reads
from menisco.exchange.imports.limits import Allowance, check_width
from menisco.exchange.imports.units import Unit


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


class Column(NamedTuple):
    position: int
    header: str
    unit: Unit | None

    @property
    def letter(self) -> str:
        return column_letter(self.position)

    @property
    def label(self) -> str:
        return f"{self.letter} “{shorten(self.header)}”" if self.header else self.letter


class Drawn(NamedTuple):
    """One field of a record, and the cell that it came from. Row 0 is a layout's own value."""

    text: str
    row: int
    column: Column


class Row(NamedTuple):
    number: int
    cells: list[str]
    # Fields on a line of text, trailing empty ones included.
    width: int = 0
    # Where a layout gathers a record from several places, its fields and its block's number.
    drawn: Mapping[str, Drawn] | None = None
    block: int = 0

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
    # The row and column of each cell that is struck through.
    struck: set[tuple[int, int]] = dataclasses.field(default_factory=set)
    # Whether it is the lines that a balance printed, and no table.
    is_log: bool = False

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


_CONTROLS = re.compile("[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def tidy(text: str) -> str:
    """One line, single spaces, composed accents, and none of the marks that pasting leaves."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", as_it_reads(_CONTROLS.sub("", text))).translate(_NARROW)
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
