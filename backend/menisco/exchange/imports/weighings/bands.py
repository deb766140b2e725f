"""Makes sense of one band of figures."""

import dataclasses
from itertools import pairwise

from menisco.core.errors import Cause
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.columns import choose_column
from menisco.exchange.imports.numbers import is_figure
from menisco.exchange.imports.units import Unit
from menisco.exchange.imports.weighings.blocks import Block, Span
from menisco.exchange.imports.weighings.conditions import Conditions, Source, volumes_of
from menisco.exchange.imports.weighings.facts import MASS_UNIT, Fact, facts_among
from menisco.exchange.imports.weighings.heads import series_under
from menisco.exchange.imports.weighings.labels import MASSES, describe
from menisco.exchange.imports.weighings.masses import Finder, Masses, Strand
from menisco.exchange.imports.weighings.memory import Known
from menisco.exchange.imports.weighings.rows import role_of
from menisco.exchange.imports.weighings.series import (
    Series,
    agree,
    differences,
    fits,
    sample,
    value_of,
)
from menisco.exchange.imports.weighings.survey import Band

_Pair = tuple[Row, Row | None]
"""A row of masses, and the row of their empty vessels if they are not net."""


@dataclasses.dataclass
class Reading:
    """What was made of one band."""

    band: Band
    series: list[Series]
    masses: Masses
    blocks: list[Block]
    doubts: list[Cause]
    notes: list[Cause]
    # Figures that only repeat what was read.
    derived: list[tuple[Series, Span]] = dataclasses.field(default_factory=list)

    @property
    def span(self) -> Span:
        return self.band.rows[0].number, self.band.rows[-1].number

    def as_facts(self) -> list[Fact]:
        """A form may have its labels in one row, and their values in the next."""
        if self.blocks or len(self.band.rows) > 1 or not self.band.headed:
            return []
        return [
            Fact(field, self.span[0], one.column, one.cells[0], one.position, one.label.strength)
            for field, one in self.masses.recognised.items()
            if field != "loaded_g" and one.cells[0]
        ]


def read_band(
    band: Band, known: Known, letters: dict[str, int], absent: set[str], log: bool
) -> Reading:
    """`letters` and `absent` are the user's own mapping."""
    roles = [role_of(row, log) for row in band.rows]
    pairs, doubts = _pairs_of_rows(band, roles)
    rows = sample([lead for lead, _ in pairs] or band.rows) or band.rows[:1]
    series = series_under(band.head, rows, max(letters.values(), default=-1) + 1)
    if empties := {lead.number: empty for lead, empty in pairs if empty}:
        for one in series:
            tares = [value_of(empties[row.number].at(one.position)) for row in rows]
            one.values = differences(one.values, tares)
    beside = _side_panel(band, series)
    known = {f.field: [o for o in beside if o.field == f.field] for f in beside} | {
        field: facts for field, facts in known.items() if facts
    }
    taken = {*letters.values(), *(at for f in beside for at in (f.since, f.source.position))}
    free = [one for one in series if one.position not in taken]
    chosen = {field: series[at] for field, at in letters.items()}
    number = (band.head or band.rows)[0].number
    since = min((fact.row for fact in band.facts), default=band.rows[0].number) - 1
    conditions = Conditions(free, chosen, absent, known, number, since)
    rows_weigh = 2 * sum(role in MASSES for role in roles) > len(roles)
    finder = Finder(free, conditions.volumes, number, rows_weigh, _tare(known, len(rows)))
    masses = finder.find(chosen, absent)
    sources = conditions.of(masses.strands, masses.derived)
    doubts += masses.doubts + conditions.doubts + _unlike_repeats(masses.strands, sources, number)
    reading = Reading(band, series, masses, [], doubts, masses.notes + conditions.notes)
    spans: list[tuple[Row | None, Row | None]] = [*pairs] or [(None, None)]
    for lead, empty in spans:
        for strand, its in zip(masses.strands, sources, strict=True):
            unit = _unit_of_row(lead or rows[0]) or _unit_around(strand, its, known, series)
            block = Block(strand, its, (lead.number, lead.number) if lead else reading.span, unit)
            if empty:
                block.empty_row, block.empty_unit = empty.number, _unit_of_row(empty) or unit
            reading.blocks.append(block)
    reading.derived = [(one, reading.span) for one in masses.derived]
    for row in _repeating(band, roles, pairs, masses.strands):
        reading.derived += [(one.lead, (row.number, row.number)) for one in masses.strands]
    if not masses.strands:
        masses.recognised |= {f: own[0] for f, own in conditions.columns.items() if len(own) == 1}
    return reading


def _pairs_of_rows(band: Band, roles: list[str | None]) -> tuple[list[_Pair], list[Cause]]:
    """Where the rows, and not the columns, are labelled as the empty and the loaded vessel."""
    named = {describe(cell).meaning for row in band.head for cell in row.cells}
    empties, loads, nets = (
        [row for row, role in zip(band.rows, roles, strict=True) if role == field]
        for field in ("empty_g", "loaded_g", "net_g")
    )
    if named & {"empty_g", "loaded_g", "net_g"} or not (empties or loads):
        return [], []
    if len(empties) == len(loads):
        return list(zip(loads, empties, strict=True)), []
    if len(empties) == 1 and loads:
        return [(row, empties[0]) for row in loads], []
    if nets or (len(loads) == len(roles) and not band.head):
        return [(row, None) for row in nets or loads], []
    rows = [f"{row.number}:{row.number}" for row in (empties + loads)[:20]]
    said = {"empty": len(empties), "loaded": len(loads), "cells": rows}
    return [], [Cause("import-rows-unpaired", "layout", said)]


def _repeating(
    band: Band, roles: list[str | None], pairs: list[_Pair], strands: list[Strand]
) -> list[Row]:
    """The rows of net masses under their pairs, if that is what they are."""
    nets = [row for row, role in zip(band.rows, roles, strict=True) if role == "net_g"]
    if not nets or len(nets) != len(pairs) or not all(empty for _, empty in pairs):
        return []
    for lead in (strand.lead for strand in strands):
        stated = [value_of(row.at(lead.position)) for row in nets[: len(lead.values)]]
        if not agree(lead.values, stated, 1e-3):
            return []
    return nets


def _tare(known: Known, count: int) -> Series | None:
    """An empty vessel that was weighed once, above the table."""
    if len(facts := known.get("empty_g", [])) != 1:
        return None
    (fact,) = facts
    label = describe(fact.source.header)._replace(unit=fact.source.unit)
    return Series(
        fact.source.position, fact.source.header, label, [], [fact.text] * count, fact.row
    )


def _side_panel(band: Band, series: list[Series]) -> list[Fact]:
    """A form's fields may stand beside the table, beyond an empty column."""
    gaps = [one.position for one in series if not any(one.cells) and not one.header]
    rows = [*band.head[-1:], *band.rows[:30]] if band.headed else []
    for side in [slice(gaps[-1], None), slice(0, gaps[0])] if gaps else []:
        within = range(len(series))[side]
        panel = [
            row._replace(cells=[cell if at in within else "" for at, cell in enumerate(row.cells)])
            for row in rows
        ]
        panel = [row for row in panel if any(row.cells)]
        if all(map(_is_label_and_value, panel)) and (facts := facts_among(panel)):
            return facts
    return []


def _is_label_and_value(row: Row) -> bool:
    first = next(filter(None, row.cells))
    is_label = not is_figure(first) and describe(first).meaning not in MASSES
    return is_label and sum(map(is_figure, row.cells)) < 2


def _unlike_repeats(
    strands: list[Strand], sources: list[dict[str, Source]], row: int
) -> list[Cause]:
    """Columns that share a nominal volume must hold alike masses, or a running total."""
    for (first, ours), (second, theirs) in pairwise(zip(strands, sources, strict=True)):
        nominal = ours.get("nominal")
        comparable = nominal == theirs.get("nominal") and first.lead.unit == second.lead.unit
        # A channel that leaks is far from its neighbour, and is still a channel.
        if not comparable or first.lead.label.channel or agree(first.nets, second.nets, 0.25):
            continue
        steps = differences(second.lead.values, first.lead.values)
        if not (nominal and fits(steps, second.lead.unit, *volumes_of(nominal, len(steps)))):
            return [choose_column(first.field, row, [first.lead.column, second.lead.column])]
    return []


def _unit_of_row(row: Row) -> Unit | None:
    """As in `Weighing 1 (mg)`, or `Empty | g`."""
    labels = [describe(cell) for cell in row.cells[:3] if cell and not is_figure(cell)]
    if not labels or labels[0].meaning not in (None, *MASSES) or not labels[0].stem:
        return None
    return next((one.unit for one in labels if one.unit and one.unit.quantity == "mass"), None)


def _unit_around(
    strand: Strand, sources: dict[str, Source], known: Known, series: list[Series]
) -> Unit | None:
    """The unit in a title, the table's corner or another repeat, if the figures bear it out."""
    units = {describe(fact.text).unit for fact in known.get(MASS_UNIT, [])}
    corners = (
        one
        for one in series
        if one.label.meaning == "mass"
        and (one.counts_rows or one.label.stem == strand.lead.label.stem)
    )
    units |= {one.label.unit for one in corners if one.label.unit}
    if len(units) != 1 or not (unit := units.pop()):
        return None
    if not (nominal := sources.get("nominal")):
        return unit
    volumes, volume = volumes_of(nominal, len(strand.nets))
    if not volume:
        return unit if unit.symbol == "g" else None
    return unit if fits(strand.nets, unit, volumes, volume, lone=not strand.empty) else None
