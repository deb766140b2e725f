"""A layout as the reader holds it, whether it was given or inferred."""

import dataclasses
import re
from typing import Literal, NamedTuple

from menisco.core.errors import Cause
from menisco.exchange.imports.cells import Column, column_index, column_letter
from menisco.exchange.imports.header_row import NO_HEADER, Header

SkipReason = Literal[
    "title", "header", "summary", "note", "no-reading", "impossible", "chosen", "heading", "struck",
    "unstable", "other-instrument", "other-table",
]  # fmt: skip

LAST_ROW = 9_999_999
"""The bottom of a range that is open at its end."""


class Box(NamedTuple):
    """Rows by their numbers, and columns from 0. Both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, row: int, column: int) -> "Box":
        return cls(row, column, row, column)

    @classmethod
    def named(cls, cells: str) -> "Box":
        """From `B2`, `B4:D13` or `B4:D`, with its corners in either order."""
        corners = re.findall("([A-Z]+)([0-9]*)", cells)
        rows = [int(row or LAST_ROW) for _, row in corners]
        columns = [column_index(letters) for letters, _ in corners]
        return cls(min(rows), min(columns), max(rows), max(columns))

    @property
    def name(self) -> str:
        first = f"{column_letter(self.left)}{self.top}"
        if self.is_cell:
            return first
        return f"{first}:{column_letter(self.right)}{self.bottom if self.bottom < LAST_ROW else ''}"

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def shares_rows(self, other: "Box") -> bool:
        return self.top <= other.bottom and other.top <= self.bottom

    def shares_columns(self, other: "Box") -> bool:
        return self.left <= other.right and other.left <= self.right

    def is_shaped_as(self, other: "Box") -> bool:
        as_tall = self.bottom - self.top == other.bottom - other.top
        both_open = self.bottom == other.bottom == LAST_ROW
        return (as_tall or both_open) and len(self.columns) == len(other.columns)


@dataclasses.dataclass
class Part:
    """One range of a layout."""

    field: str
    box: Box | None
    # The header and unit of each of its columns, from the left.
    labels: list[Column]
    value: str | None = None
    block: int | None = None


@dataclasses.dataclass
class Plan:
    """A sheet's parts, and what was found out on the way to them."""

    parts: list[Part] = dataclasses.field(default_factory=list)
    header: Header = NO_HEADER
    # Rows that hold no record, by their numbers.
    asides: dict[int, SkipReason] = dataclasses.field(default_factory=dict)
    absent: set[str] = dataclasses.field(default_factory=set)
    doubts: list[Cause] = dataclasses.field(default_factory=list)
    notes: list[Cause] = dataclasses.field(default_factory=list)
    # Of those that are absent, the ones that the request itself does without.
    unwanted: set[str] = dataclasses.field(default_factory=set)
    given: bool = False
    """Whether the user drew it."""
