"""A band's columns: what each one's header says, and the sizes of its figures."""

import dataclasses
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from math import log10
from statistics import median_low

from menisco.exchange.imports.cells import Aggregate, Column, Row
from menisco.exchange.imports.columns import is_counter
from menisco.exchange.imports.numbers import is_figure, read_number
from menisco.exchange.imports.units import Unit, find_unit
from menisco.exchange.imports.weighings.facts import Fact
from menisco.exchange.imports.weighings.labels import (
    MASSES,
    Label,
    channel_in,
    cues_in,
    describe,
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
        return not self.unit and is_counter(self.cells)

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


def series_under(head: list[Row], rows: list[Row], least: int) -> list[Series]:
    width = max(least, *(len(row.cells) for row in (*head, *rows)))
    found = [_series(head, at, [row.at(at) for row in rows]) for at in range(width)]
    # Under a merged header, only the first column has the words.
    for left, right in pairwise(found):
        weighs = left.label.meaning in ("mass", "net_g") or left.label.qualifies
        if not right.header and weighs and left.figures and right.figures:
            right.label, right.facts = left.label, left.facts
    return found


def _series(head: list[Row], at: int, cells: list[str]) -> Series:
    placed = _placed(head, at)
    texts = list(dict.fromkeys(text for _, _, text in placed))
    facts = []
    for row, column, text in placed:
        said = describe(text)
        stated = {"nominal": said.nominal, "channel": said.channel, "stage": said.stage}
        if is_figure(text) and not said.qualifies:
            group = next(
                (describe(one) for one in texts if describe(one).meaning in ("channel", "nominal")),
                Label(),
            )
            field = "channel" if group.meaning == "channel" else "nominal"
            unit = group.unit if group.meaning == "nominal" else None
            facts.append(Fact(field, row, Column(column, "", unit), text, column, -1))
        facts += [
            Fact(field, row, Column(column, "", None), value, column)
            for field, value in stated.items()
            if value
        ]
    own = [text for _, column, text in placed if column == at]
    label = _joined(texts, is_own=bool(own))
    if label.meaning not in MASSES and label.meaning and own:
        shown = own
    else:
        shown = [text for text in texts if describe(text).says_anything or text in own]
    return Series(at, " ".join(dict.fromkeys(shown)), label, facts, cells)


def _placed(head: list[Row], at: int) -> list[tuple[int, int, str]]:
    """The header's texts over a column, from the top. A group holds until the next one."""
    placed = []
    for depth, row in enumerate(head):
        column = at
        while depth < len(head) - 1 and column and not row.at(column):
            # The groups above have their edges here too.
            if any(upper.at(column) for upper in head[:depth]):
                break
            column -= 1
        if (text := row.at(column)) and text != "-":
            placed.append((row.number, column, text))
    return placed


def _joined(texts: list[str], *, is_own: bool) -> Label:
    """The lowest text says what a column is. Its groups supply what that leaves open."""
    label = Label()
    for text in texts:
        label = _under(label, describe(text), text) if text != texts[0] else describe(text)
    if texts and is_figure(texts[-1]) and not label.qualifies:
        meaning = label.meaning if label.meaning in MASSES else None
        unit = label.unit if label.meaning != "nominal" else None
        return label._replace(meaning=meaning, unit=unit, numbered=True, counts=True)
    return label


def _under(group: Label, own: Label, text: str) -> Label:
    qualifiers = {
        name: getattr(own, name) or getattr(group, name)
        for name in ("nominal", "share", "channel", "stage", "perhaps_stage", "numbered")
    }
    if not own.stem:
        # A unit, a number or a point says nothing against its group.
        of_points = own.qualifies and group.meaning in ("nominal", "channel", "stage")
        base = own if of_points else group._replace(unit=own.unit or group.unit)
        return base._replace(**qualifiers)
    cues = cues_in(text)
    stands_alone = bool(own.unit or cues & {"mass", "temperature", "volume", "nominal"})
    meaning, strength = own.meaning, own.strength
    if group.meaning in ("water_c", "air") and not stands_alone and own.meaning not in ("weather",):
        is_air = "air" in cues or (group.meaning == "air" and "water" not in cues)
        if (
            own.meaning in ("water", "air", "other")
            or own.numbered
            or (
                cues & {"empty", "loaded", "water"}
                and group.meaning == "water_c"
                and "vessel" not in cues
                and not cues & {"mass"}
            )
        ):
            meaning, strength = (
                "air" if is_air else "water_c",
                int("water" in cues) or group.strength,
            )
    elif own.meaning == "water_c" and not own.strength:
        if group.meaning in ("air", "weather"):
            meaning = "air"
        elif group.meaning == "water":
            strength = 1
    elif group.meaning in MASSES:
        if own.meaning == "water":
            meaning = "net_g"
        elif own.meaning == "mass" or (own.meaning is None and own.counts and own.numbered):
            meaning, strength = group.meaning, max(strength, group.strength)
    elif group.meaning == "nominal" and own.meaning == "mass" and not stands_alone and group.unit:
        meaning = "other" if not group.strength else meaning
    wanted = (
        "mass"
        if meaning in MASSES
        else {"water_c": "temperature", "nominal": "volume"}.get(meaning or "")
    )
    inherited = group.unit if group.unit and group.unit.quantity == wanted else None
    stem = f"{group.stem} {own.stem}" if group.meaning == meaning else own.stem
    return own._replace(
        meaning=meaning, strength=strength, unit=own.unit or inherited, stem=stem, **qualifiers
    )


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
    steps = [(abs(b - a), v) for (a, _), (b, v) in pairwise(pairs) if b != a] if lone else []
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
