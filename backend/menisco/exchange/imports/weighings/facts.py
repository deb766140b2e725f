"""What a form's fields, a title or a heading say of the weighings near them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from menisco.exchange.imports.cells import Column, Row
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.headers import Vocabulary, vocabulary
from menisco.exchange.imports.numbers import is_figure, read_number
from menisco.exchange.imports.units import Unit, find_unit
from menisco.exchange.imports.weighings.labels import (
    LONGEST,
    MASSES,
    NUMBER,
    channel_in,
    cues_in,
    describe,
    stage_in,
    volume_in,
)

MASS_UNIT = "mass_unit"
"""Stands for a field in a fact such as "Masses in mg"."""

BARE = LONE_CODE = -1
"""The strength of a number or a code with no words to it, which counts only among its like."""

_FIGURES = ("nominal", "water_c", "empty_g")
_CLAUSES = re.compile(r" [-–—/] |[;|]|, |(?<=[0-9lLC]) (?=[Tt](?:emp\w*)?\.?(?: \w+){0,2} ?[:=])")
_DEGREES = re.compile(rf"({NUMBER}) ?([°º] ?[CF]|[CFK]\b|℃)?")
_UNIT_OF_MASS = re.compile(r"(?:\b(?:em|in|en) |[(\[:] ?)([^\W\d_]+)\b(?!/)", re.IGNORECASE)


class Fact(NamedTuple):
    field: str
    row: int
    source: Column
    text: str
    # The leftmost column that it speaks of: its label's.
    since: int
    strength: int = 0


class WeighingNames(Vocabulary):
    """The fields of a sheet of weighings, whose values may stand within a heading's text."""

    def __init__(self) -> None:
        vars(self).update(vars(vocabulary("readings")))

    def value_in(self, field: str, text: str) -> str:
        if is_figure(text):
            return text
        return next((value for of, value, _ in _said(text) if of == field), text)


def facts_among(rows: list[Row]) -> list[Fact]:
    """A bare "Temperature" beside the humidity, or under "Ambient conditions", is the air's."""
    facts = [fact for row in rows for fact in facts_in(row)]
    if not any(fact.field == "water_c" and not fact.strength for fact in facts):
        return facts
    labels = [
        (row.number, cues_in(part.partition(":")[0]))
        for row in rows
        for cell in row.cells
        if cell
        for part in _CLAUSES.split(cell[:LONGEST])
    ]
    if any({"air", "temperature"} <= cues for _, cues in labels):
        return facts
    near = {
        number + step
        for number, cues in labels
        if cues & {"air", "weather"}
        for step in (-1, 0, 1, 2)
    }
    return [f for f in facts if f.field != "water_c" or f.strength or f.row not in near]


def facts_in(row: Row) -> Iterator[Fact]:
    """For a row that is no data: each label with the values after it, and each heading."""
    filled = [(at, cell) for at, cell in enumerate(row.cells) if cell]
    taken: set[int] = set()
    heading = all(stage_in(cell, alone=True) or describe(cell).qualifies for _, cell in filled)
    for place, (at, cell) in enumerate(filled):
        if at in taken:
            continue
        if found := list(_labelled(row, at, filled[place + 1 :])):
            taken.update(fact.source.position for fact in found)
            yield from (fact for fact in found if fact.field)
            continue
        for field, value, strength in _said(cell, heading=heading):
            unit = describe(cell.partition(":")[0]).unit if field in _FIGURES else None
            yield Fact(field, row.number, Column(at, "", unit), value, at, strength)


def _labelled(row: Row, at: int, after: list[tuple[int, str]]) -> Iterator[Fact]:
    """A label of no field takes its value too, so that "Resolution: 1 µL" is no nominal volume."""
    text = row.cells[at]
    if not after or is_figure(text) or (":" in text.rstrip(": ") and not text.endswith(":")):
        return
    label, (column, value) = describe(text), after[0]
    field = label.meaning or ""
    if label.qualifies or not (field or text.endswith(":")):
        return
    if field in (*_FIGURES, "channel") and is_figure(value):
        values = list(_figures(after))
        for column, value in values:
            unit = label.unit or _unit_after(row, column)
            since = at if len(values) == 1 else column
            yield Fact(field, row.number, Column(column, text, unit), value, since, label.strength)
    elif field == "unit" or field in MASSES:
        if (unit := find_unit(value)) and unit.quantity == "mass":
            yield Fact(MASS_UNIT, row.number, Column(column, text, unit), value, at)
    elif _is_value(field, value, text):
        yield Fact(field, row.number, Column(column, text, None), value, at, label.strength)
    elif is_figure(value) and field != "instrument":
        yield Fact("", row.number, Column(column, text, None), value, at)


def _figures(cells: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    for column, value in cells:
        if not is_figure(value):
            return
        yield column, value


def _unit_after(row: Row, column: int) -> Unit | None:
    return find_unit(row.at(column + 1).strip("()[]"))


def _is_value(field: str, value: str, label: str) -> bool:
    if field == "instrument":
        is_code = bool(re.search("[0-9]", value)) or (label.endswith(":") and len(value) < 4)
        return (
            is_code and not value.endswith(":") and not describe(value).nominal and len(value) < 41
        )
    if field == "stage":
        return bool(stage_in(value, alone=True))
    return field == "calibrated_on" and bool(read_date(value))


def _said(text: str, *, heading: bool = True) -> Iterator[tuple[str, str, int]]:
    """The field, value and strength of each thing that one cell's text states.

    `heading`: its row has no other words, so that a bare "After" or "P-01" says something.
    """
    if len(text) > LONGEST:
        return
    after_colon = text.partition(":")[2].strip()
    if stage := stage_in(text, alone=heading) or stage_in(after_colon, alone=True):
        yield "stage", stage, 0
    if channel := channel_in(text):
        yield "channel", channel, 0
    for clause in _CLAUSES.split(text):
        yield from _said_in_clause(clause, heading)


def _said_in_clause(clause: str, heading: bool) -> Iterator[tuple[str, str, int]]:
    name, colon, value = (part.strip() for part in clause.replace("=", ":").partition(":"))
    label, cues = describe(name), cues_in(name)
    if (volume := volume_in(clause)) and label.meaning != "other":
        yield "nominal", volume, int(bool(cues & {"nominal", "testing", "volume"}))
    elif label.meaning in ("nominal", "channel", "empty_g") and is_figure(value):
        yield label.meaning, value, label.strength
    if temperature := _temperature(clause, colon):
        yield "water_c", temperature, int("water" in cues_in(clause))
    if label.meaning == "calibrated_on" and read_date(value):
        yield "calibrated_on", value, label.strength
    if label.meaning == "instrument" and value and _is_value("instrument", value, ":"):
        yield "instrument", value, label.strength
    elif code := label.instrument:
        if code != name.strip():
            yield "instrument", code, 0
        elif heading:
            yield "instrument", code, LONE_CODE
    if unit := _mass_unit(clause):
        yield MASS_UNIT, unit.symbol, 0


def _temperature(clause: str, colon: str) -> str | None:
    cues = cues_in(re.sub(NUMBER, "", clause))
    if not cues & {"temperature", "water"} or cues & {"result", "weather", "mass"}:
        return None
    found = _DEGREES.findall(clause.replace("H2O", ""))
    found = [one for one in found if one[1]] or found
    if len(found) != 1 or ("air" in cues and "water" not in cues):
        return None
    digits, degrees = found[0]
    if not degrees and not (colon and "temperature" in cues):
        return None
    figure = f"{digits} {'°F' if degrees == 'F' else degrees}".strip()
    return figure if read_number(figure) else None


def _mass_unit(clause: str) -> Unit | None:
    if (
        not cues_in(clause) & {"mass", "reading"}
        and describe(clause.partition(":")[0]).meaning != "unit"
    ):
        return None
    units = (find_unit(word) for word in _UNIT_OF_MASS.findall(clause))
    other = "result" in cues_in(clause)
    return next((unit for unit in units if unit and unit.quantity == "mass" and not other), None)
