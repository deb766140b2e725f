"""The layout of a sheet of weighings, band by band."""

import dataclasses
from itertools import pairwise

from menisco.core.errors import Cause
from menisco.exchange.imports.cells import Row, Sheet
from menisco.exchange.imports.choices import Choices, rows_named
from menisco.exchange.imports.columns import choose_column, chosen_columns, second_header
from menisco.exchange.imports.header_row import NO_HEADER, Header
from menisco.exchange.imports.headers import vocabulary
from menisco.exchange.imports.layout.parts import Plan
from menisco.exchange.imports.units import Unit
from menisco.exchange.imports.weighings.blocks import Block, parts_of
from menisco.exchange.imports.weighings.conditions import Conditions, Known, Source, volumes_of
from menisco.exchange.imports.weighings.facts import MASS_UNIT, Fact, facts_among
from menisco.exchange.imports.weighings.labels import MASSES, describe
from menisco.exchange.imports.weighings.masses import Finder, Masses, Strand
from menisco.exchange.imports.weighings.rows import role_of
from menisco.exchange.imports.weighings.series import Series, agree, fits, sample, series_under
from menisco.exchange.imports.weighings.survey import Band, Survey, survey

_NOMINALS_KEPT = 24
_NEEDED = ("nominal", "water_c")


@dataclasses.dataclass
class _Read:
    """What was made of one band."""

    band: Band
    series: list[Series]
    masses: Masses
    blocks: list[Block]
    doubts: list[Cause]

    @property
    def words(self) -> tuple[tuple[str, Unit | None], ...]:
        """What its header says, apart from the point or stage that it is of."""
        return tuple((one.label.stem, one.label.unit) for one in self.series if one.label.stem)

    @property
    def fields(self) -> set[str]:
        sources = {field for block in self.blocks for field in block.sources if field in _NEEDED}
        return sources | {block.strand.field for block in self.blocks}


def infer(sheet: Sheet, choices: Choices) -> Plan | None:
    """None if the sheet has no row of figures."""
    found = survey(sheet, rows_named(choices.skip), choices.header_row)
    if not found.bands:
        return None
    width = max(len(row.cells) for row in sheet.rows)
    # A log has one column of masses, whichever letter the request gives it.
    chosen, absent = chosen_columns(choices, vocabulary("readings"), 256 if sheet.is_log else width)
    chosen = {f: at for f, at in chosen.items() if not (sheet.is_log and f in MASSES)}
    plan = Plan(asides=found.asides, absent=absent)
    _move_footers_up(found)
    memory, reads = _Memory(), []
    for band in found.bands:
        reads.append(_read(band, memory.at(band), chosen, plan, sheet.is_log))
        if not reads[-1].blocks and len(band.rows) == 1 and band.headed:
            memory.pending = _as_facts(reads[-1])
    _assemble(plan, sheet, reads)
    return plan


class _Memory:
    """A fact holds for the bands below it, until another takes its place."""

    def __init__(self) -> None:
        self.known: Known = {}
        self.pending: list[Fact] = []
        self.water_lasts = True

    def at(self, band: Band) -> Known:
        new: Known = {}
        for fact in (*self.pending, *band.facts):
            new.setdefault(fact.field, []).append(fact)
        self.pending = []
        if "instrument" in new and "instrument" in self.known:
            for field in ("stage", "channel"):
                self.known.pop(field, None)
        if "water_c" in new:
            # One point's own temperature is not the next point's.
            self.water_lasts = "water_c" not in self.known or bool(
                new.keys() & {"instrument", "stage"}
            )
        elif not self.water_lasts and band.facts:
            self.known["water_c"] = []
        nominals = [*self.known.get("nominal", []), *new.get("nominal", [])]
        keep = max(_NOMINALS_KEPT, len(new.get("nominal", [])))
        self.known |= new | {"nominal": nominals[-keep:]}
        return dict(self.known)


def _move_footers_up(found: Survey) -> None:
    """Where a field is first stated under the figures, each statement is of the band above it."""
    for field in ("water_c", "nominal", "instrument", "calibrated_on"):
        footer = [fact for fact in found.footer if fact.field == field]
        if not footer or any(fact.field == field for fact in found.bands[0].facts):
            continue
        below = [[f for f in band.facts if f.field == field] for band in found.bands[1:]] + [footer]
        for at, band in reversed(list(enumerate(found.bands))):
            below[at] = below[at] or below[at + 1]
            band.facts = [fact for fact in band.facts if fact.field != field] + below[at]


def _read(band: Band, known: Known, letters: dict[str, int], plan: Plan, log: bool) -> _Read:
    roles = [role_of(row, log) for row in band.rows]
    across = {"empty_g", "loaded_g"} & set(roles) and not _names_masses(band.head)
    pairs, doubts = _across(band, roles) if across else ([], [])
    rows = sample([lead for lead, _ in pairs] or band.rows) or band.rows[:1]
    series = series_under(band.head, rows, max(letters.values(), default=-1) + 1)
    chosen = {field: series[at] for field, at in letters.items()}
    free = [one for one in series if one not in chosen.values()]
    for fact in facts_among(_side_panel(band, series)):
        known.setdefault(fact.field, [])
        known[fact.field] = known[fact.field] or [fact]
    panel = {
        f.source.position
        for fs in known.values()
        for f in fs
        if f.row >= band.rows[0].number and f.row <= band.rows[-1].number
    }
    free = [one for one in free if one.position not in panel]
    number = band.head[0].number if band.head else band.rows[0].number
    conditions = Conditions(free, chosen, plan.absent, known, number)
    rows_weigh = 2 * sum(role in MASSES for role in roles) > len(roles)
    masses = Finder(free, conditions.volumes, number, rows_weigh).find(chosen, plan.absent)
    sources = conditions.of(masses.strands)
    doubts += masses.doubts + conditions.doubts + _unlike_repeats(masses.strands, sources, number)
    plan.notes += masses.notes + conditions.notes
    whole = (band.rows[0].number, band.rows[-1].number)
    blocks = []
    spans: list[tuple[Row | None, Row | None]] = [*pairs] or [(None, None)]
    for lead, empty in spans:
        for strand, its in zip(masses.strands, sources, strict=True):
            span = (lead.number, lead.number) if lead else whole
            unit = _mass_unit(strand, its.get("nominal"), known, lead or rows[0], empty)
            block = Block(strand, its, span, unit)
            if empty:
                block.empty_row, block.empty_unit = empty.number, _unit_of_row(empty) or unit
            blocks.append(block)
    if not masses.strands:
        masses.halves |= {f: found[0] for f, found in conditions.columns.items() if len(found) == 1}
    return _Read(band, series, masses, blocks, doubts)


def _names_masses(head: list[Row]) -> bool:
    named = {describe(cell).meaning for row in head for cell in row.cells}
    return bool(named & {"empty_g", "loaded_g", "net_g"})


def _across(
    band: Band, roles: list[str | None]
) -> tuple[list[tuple[Row, Row | None]], list[Cause]]:
    """Rows that are labelled as the empty and the loaded vessel, in pairs; or else as net."""
    empties, loads, nets = (
        [row for row, role in zip(band.rows, roles, strict=True) if role == field]
        for field in ("empty_g", "loaded_g", "net_g")
    )
    if len(empties) == len(loads):
        return list(zip(loads, empties, strict=True)), []
    if nets or (not empties and len(loads) == len(roles) and not band.head):
        return [(row, None) for row in nets or loads], []
    rows = [f"{row.number}:{row.number}" for row in (empties + loads)[:20]]
    said = {"empty": len(empties), "loaded": len(loads), "cells": rows}
    return [], [Cause("import-rows-unpaired", "layout", said)]


def _side_panel(band: Band, series: list[Series]) -> list[Row]:
    """The cells beside the table, under no header: a form's fields may stand there."""
    outside = {one.position for one in series if not one.label.says_anything}
    if not band.head or not any(describe(c).meaning for at in outside for c in series[at].cells):
        return []
    return [
        row._replace(cells=[cell if at in outside else "" for at, cell in enumerate(row.cells)])
        for row in band.rows[:30]
        if any(
            row.at(at).endswith(":") or describe(row.at(at)).meaning in ("nominal", "water_c")
            for at in outside
        )
    ]


def _unlike_repeats(
    strands: list[Strand], sources: list[dict[str, Source]], row: int
) -> list[Cause]:
    """Columns that share a nominal volume must hold alike masses, or a running total."""
    for (first, ours), (second, theirs) in pairwise(zip(strands, sources, strict=True)):
        if ours.get("nominal") != theirs.get("nominal") or first.lead.unit != second.lead.unit:
            continue
        steps = Strand("loaded_g", second.lead, first.lead).nets
        nominal = ours.get("nominal")
        adds_up = nominal and fits(steps, second.lead.unit, *volumes_of(nominal, len(steps)))
        if (
            not agree(first.nets, second.nets, 0.25)
            and not adds_up
            and not first.lead.label.channel
        ):
            return [choose_column(first.field, row, [first.lead.column, second.lead.column])]
    return []


def _unit_of_row(row: Row) -> Unit | None:
    units = (describe(cell).unit for cell in row.cells[:3])
    return next((unit for unit in units if unit and unit.quantity == "mass"), None)


def _mass_unit(
    strand: Strand, nominal: Source | None, known: Known, row: Row, empty: Row | None
) -> Unit | None:
    """For masses whose header has none: their row's, or a title's if the figures bear it out."""
    if describe(next(filter(None, row.cells))).meaning in MASSES and (unit := _unit_of_row(row)):
        return unit
    units = {describe(fact.text).unit for fact in known.get(MASS_UNIT, [])}
    if len(units) != 1 or not (unit := units.pop()):
        return None
    volumes, volume = volumes_of(nominal, len(strand.nets)) if nominal else ([], None)
    borne_out = volume and fits(strand.nets, unit, volumes, volume, lone=not strand.empty)
    is_usual = unit.symbol == "g" and not volume
    return unit if borne_out or is_usual or not nominal else None


def _as_facts(read: _Read) -> list[Fact]:
    """A form may have its labels in one row, and their values in the next."""
    row = read.band.rows[0]
    return [
        Fact(field, row.number, one.column, one.cells[0], one.position, one.label.strength)
        for field, one in read.masses.halves.items()
        if field not in MASSES and one.cells[0]
    ]


def _assemble(plan: Plan, sheet: Sheet, reads: list[_Read]) -> None:
    weighed = [read for read in reads if read.blocks]
    first = (
        weighed[0]
        if weighed
        else max(reads, key=lambda r: (len(r.doubts), len(r.masses.halves), len(r.band.rows)))
    )
    plan.header = _header(sheet, first)
    for row in first.band.head:
        plan.asides.pop(row.number, None)
    plan.doubts = [
        d
        for read in reads
        if read.blocks or read is first or read.masses.doubts
        for d in read.doubts
    ]
    plan.doubts += _unlike_tables(reads, first) if weighed else []
    plan.doubts = list({(doubt.code, doubt.field): doubt for doubt in plan.doubts[::-1]}.values())[
        ::-1
    ]
    for read in reads:
        if not read.blocks and read is not first and len(read.band.rows) == 1 and _as_facts(read):
            plan.asides[read.band.rows[0].number] = "title"
    span = (first.band.rows[0].number, first.band.rows[-1].number)
    derived = [
        (one, (r.band.rows[0].number, r.band.rows[-1].number))
        for r in weighed
        for one in r.masses.derived
    ]
    plan.parts = parts_of(
        [block for read in weighed for block in read.blocks],
        derived,
        {} if weighed else first.masses.halves,
        span,
    )
    if weighed and not any(read.band.head for read in weighed):
        lacking = [field for field in _NEEDED if field not in first.fields | plan.absent]
        if len(first.blocks) == 1 or sheet.is_log:
            plan.absent.update(lacking)
            plan.notes += [
                Cause("import-field-absent", None, {"name": f"import-field-{f}"}) for f in lacking
            ]


def _unlike_tables(reads: list[_Read], first: _Read) -> list[Cause]:
    """A table with another header is read only if it has the same fields, and its figures fit."""
    columns = {block.strand.lead.position for block in first.blocks}
    fullest = max((read.fields for read in reads), key=len)
    headers = {read.words for read in reads if read.blocks}
    for read in (read for read in reads if read.band.head):
        if read.blocks:
            sound = read.fields == fullest and (read.words == first.words or _is_sound(read, first))
            odd = len(headers) > 1 and not sound
        else:
            in_place = (one for one in read.series if one.position in columns and one.figures)
            unknown = len(read.band.rows) > 1 and any(not one.label.meaning for one in in_place)
            odd = unknown or bool(read.masses.halves.keys() & set(MASSES))
        if odd and (read.blocks or read.words not in headers):
            return [second_header(read.band.head[-1])]
    return []


def _is_sound(read: _Read, first: _Read) -> bool:
    def falls(block: Block) -> bool:
        return sum(filter(None, block.strand.nets)) < 0

    def is_heavy_as_stated(block: Block) -> bool:
        strand, nominal = block.strand, block.sources.get("nominal")
        if not nominal:
            return True
        volumes, volume = volumes_of(nominal, len(strand.nets))
        unit = strand.lead.unit
        as_first = unit == first.blocks[0].strand.lead.unit
        return bool(volume or as_first) and fits(
            strand.nets, unit, volumes, volume, lone=not strand.empty
        )

    return all(falls(b) == falls(first.blocks[0]) and is_heavy_as_stated(b) for b in read.blocks)


def _header(sheet: Sheet, read: _Read) -> Header:
    places = {row.number: at for at, row in enumerate(sheet.rows)}
    if not (head := read.band.head):
        at = places[read.band.rows[0].number]
        return NO_HEADER._replace(start=at, stop=at)
    texts = [one.header for one in read.series]
    known = len({one.label.meaning for one in read.series} - {None, "other"})
    return Header(places[head[0].number], places[head[-1].number] + 1, head[0].number, texts, known)
