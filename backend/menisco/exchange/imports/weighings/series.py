"""A band's columns: what each one's header says, and the sizes of its figures."""

import dataclasses
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from math import log10
from statistics import median_low

from menisco.exchange.imports.cells import Aggregate, Column, Row
from menisco.exchange.imports.columns import is_counter
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import Unit, find_unit
from menisco.exchange.imports.weighings.facts import Fact
from menisco.exchange.imports.weighings.labels import (
    Label,
    channel_in,
    stage_in,
    volume_in,
)
from menisco.exchange.imports.weighings.rows import may_name_a_point, names_a_summary

SAMPLE_ROWS = 60
# What a nominal millilitre weighs, in grams: of any usual liquid, and of water from a fair pipette.
_LOOSELY, _CLOSELY = (0.7, 1.4), (0.88, 1.12)

Values = Sequence[float | None]


@dataclasses.dataclass(eq=False)
class Series:
    """One column under one header."""

    position: int
    header: str
    label: Label
    # What its header says of it alone: its point, channel or stage.
    facts: list[Fact]
    cells: list[str]
    # Where it is one cell, which serves every row, that cell's row.
    fixed_row: int = 0

    @cached_property
    def values(self) -> list[float | None]:
        return [value_of(cell) for cell in self.cells]

    @cached_property
    def figures(self) -> list[float]:
        return [value for value in self.values if value is not None]

    @cached_property
    def unit(self) -> Unit | None:
        numbers = (read_number(cell) for cell in self.cells if cell and not cell[-1].isdigit())
        return next((n.unit for n in numbers if n and n.unit), None) or self.label.unit

    @cached_property
    def counts_rows(self) -> bool:
        unitless = not self.unit or self.label.meaning == "mass"
        return unitless and len(self.figures) > bool(self.unit) and is_counter(self.cells)

    @cached_property
    def volumes(self) -> list[float | None]:
        """Its figures, and those within texts such as "Point 100 µL"."""
        return [value_of(volume_in(cell) or cell) for cell in self.cells]

    @cached_property
    def volume_unit(self) -> Unit | None:
        numbers = (read_number(volume_in(cell) or "") for cell in self.cells if cell)
        unit = next((number.unit for number in numbers if number), None) or self.label.unit
        return unit if unit and unit.quantity == "volume" else None

    def says_only(self, field: str) -> bool:
        """Whether each of its cells is a channel, a stage, a unit or a sign."""
        tests: dict[str, Callable[[str], object]] = {
            "channel": channel_in,
            "stage": lambda cell: stage_in(cell, alone=True),
            "unit": find_unit,
            "sign": lambda cell: cell in ("+", "-", "−"),
        }
        return any(self.cells) and all(tests[field](cell) for cell in self.cells if cell)

    @property
    def quantity(self) -> str | None:
        return self.unit.quantity if self.unit else None

    @property
    def column(self) -> Column:
        return Column(self.position, self.header, self.label.unit)


def value_of(cell: str) -> float | None:
    number = read_number(cell) if cell else None
    return float(number.value) if number else None


def sample(rows: list[Row]) -> list[Row]:
    """The first rows that sum nothing up."""

    def is_summary(row: Row) -> bool:
        first = next(filter(None, row.cells))
        labelled = names_a_summary(first) and not may_name_a_point(first)
        return labelled or any(isinstance(cell, Aggregate) for cell in row.cells)

    return [row for row in rows[:SAMPLE_ROWS] if not is_summary(row)]


def differences(loaded: Values, empty: Values) -> list[float | None]:
    pairs = zip(loaded, empty, strict=True)
    return [None if a is None or b is None else a - b for a, b in pairs]


def filled_down(values: Values) -> list[float | None]:
    found: list[float | None] = []
    for value in values:
        found.append(found[-1] if value is None and found else value)
    return found


def fits(
    masses: Values,
    unit: Unit | None,
    volumes: Values,
    volume: Unit | None,
    *,
    lone: bool = False,
    closely: bool = False,
) -> bool:
    """Whether most of these could be the masses of those volumes, in any unit that is not stated.

    `lone` masses may be a running total.
    """
    pairs = [(abs(m), v) for m, v in zip(masses, volumes, strict=False) if m and v and v > 0]
    known = unit and volume and unit.power is not None and volume.power is not None
    shift = (unit.power or 0) - (volume.power or 0) if unit and volume and known else None
    steps = (
        [(abs(b - a), v) for (a, u), (b, v) in pairwise(pairs) if b != a and u == v] if lone else []
    )
    return any(
        _near_one([m / v for m, v in each], shift, closely) for each in (pairs, steps) if each
    )


def _near_one(ratios: list[float], shift: int | None, closely: bool) -> bool:
    if shift is None:
        shift = -3 * round(log10(median_low(ratios)) / 3)
    low, high = _CLOSELY if closely else _LOOSELY
    near = sum(low < ratio * 10.0**shift < high for ratio in ratios)
    return 3 * near >= 2 * len(ratios) if len(ratios) > 2 else near == len(ratios)


def agree(first: Values, second: Values, within: float) -> bool:
    """Whether most figures are the same in both, to within that part of their size."""
    pairs = [(a, b) for a, b in zip(first, second, strict=True) if a and b]
    return 2 * sum(abs(a - b) <= within * abs(a) for a, b in pairs) > len(pairs) or not pairs
