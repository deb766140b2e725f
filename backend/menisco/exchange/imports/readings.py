"""A table of weighings."""

import re
from bisect import bisect
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import groupby, pairwise
from statistics import median_low
from typing import Literal

from pydantic import Field

from menisco.core.i18n import Language
from menisco.core.schemas import Output
from menisco.exchange.imports.cells import Row, shorten
from menisco.exchange.imports.choices import Choices, VolumeUnit
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.figures import Figures, is_blank
from menisco.exchange.imports.headers import words
from menisco.exchange.imports.not_data import among_figures, ends_in_its_mean
from menisco.exchange.imports.numbers import plain, read_number
from menisco.exchange.imports.report import Report, report
from menisco.exchange.imports.table import SkipReason, Table
from menisco.exchange.imports.units import CELSIUS, GRAM, MILLILITRE, Unit, convert, unit
from menisco.metrology.results import Stage

_QUANTITIES: dict[str, str] = {
    "nominal": "volume",
    "empty_g": "mass",
    "loaded_g": "mass",
    "net_g": "mass",
    "water_c": "temperature",
}
_STAGE_NAMES: dict[Stage, str] = {
    "as-found": "as found, before, before adjustment, antes, antes do ajuste, como recebido, "
    "recebido, como encontrado, encontrado, inicial, sem ajuste",
    "as-left": "as left, after, after adjustment, depois, depois do ajuste, após, após o ajuste, "
    "após ajuste, como entregue, como deixado, ajustado, final",
}
_STAGES = {
    "".join(words(name)): stage
    for stage, names in _STAGE_NAMES.items()
    for name in names.split(",")
}
_LIQUID_C = (-40, 200)


class ReadingChoices(Choices):
    mass_unit: Literal["g", "mg", "kg"] | None = Field(
        None, description="The unit of masses that state none"
    )
    nominal_unit: VolumeUnit | None = Field(
        None, description="Nominal volumes are returned in it; those that state none are in it"
    )
    blank_temperatures: Literal["leave", "repeat"] | None = Field(
        None, description="Leave them blank, or repeat the last one above"
    )
    instrument: str | None = Field(
        None, max_length=200, description="Which of the file's instruments; `*` for all"
    )


class ParsedWeighing(Output):
    """Decimal strings with the digits of the file. Null only where the user chose it."""

    nominal: str | None
    empty_g: str
    loaded_g: str
    water_c: str | None
    channel: int | None = Field(None, exclude_if=lambda value: value is None)
    stage: Stage | None = Field(None, exclude_if=lambda value: value is None)
    instrument: str | None = Field(
        None, exclude_if=lambda value: value is None, description="With `instrument=*`"
    )


class ParsedReadings(Report):
    weighings: list[ParsedWeighing]
    nominal_unit: str | None = Field(description="If the file or `nominal_unit` states it")
    one_mass_column: bool = Field(description="Then every `empty_g` is 0")
    calibrated_on: date | None = Field(description="If the file states one day")
    instruments: list[str] = Field([], description="Those that the file names")
    sources: list[str] = Field([], description="The cell of each weighing's `loaded_g`")


def read_weighings(table: Table, choices: ReadingChoices, language: Language) -> ParsedReadings:
    masses = _mass_fields(table)
    rows = table.rows(lambda row: _not_a_weighing(table, row, masses))
    figures = Figures(table, rows, _QUANTITIES)
    figures.restore_zeros(*masses)
    figures.restore_zeros("water_c")

    assumed = _assumed_mass_unit(figures, masses, choices)
    *tares, loads = [figures.complete(one, figures.in_unit(one, GRAM, assumed)) for one in masses]
    empties = tares[0] if tares else [Decimal(0)] * len(rows)
    volume = _nominal_unit(figures, choices)
    nominals = _nominals(figures, volume)
    _check_scale(
        figures, masses, choices, nominals, volume, list(map(Decimal.__sub__, loads, empties))
    )
    _note_unlabelled_means(table, rows, nominals, loads)

    columns = zip(
        nominals,
        empties,
        loads,
        _temperatures(figures, choices),
        _channels(table, rows),
        _stages(table, rows),
        strict=True,
    )
    weighings = [
        ParsedWeighing(
            nominal=None if nominal is None else plain(nominal),
            empty_g=plain(empty),
            loaded_g=plain(loaded),
            water_c=None if water is None else plain(water),
            channel=channel,
            stage=stage,
        )
        for nominal, empty, loaded, water, channel, stage in columns
    ]
    days = {read_date(text) for text in table.stated("calibrated_on", rows)}
    return ParsedReadings(
        weighings=weighings,
        nominal_unit=volume.symbol if volume else None,
        one_mass_column=not tares,
        calibrated_on=days.pop() if len(days) == 1 else None,
        **report(table, language),
    )


def _mass_fields(table: Table) -> tuple[str, ...]:
    """Empty and loaded, or one column from a tared balance."""
    mapped, masses = table.mapped, ("empty_g", "loaded_g")[-1 if "empty_g" in table.absent else 0 :]
    if mapped.keys() & {"empty_g", "loaded_g"}:
        table.leave_out("net_g")
    elif "net_g" in mapped and not _may_be_one_of_a_pair(table):
        masses = ("net_g",)
    table.require(*masses, *(one for one in ("nominal", "water_c") if one not in table.absent))
    if len(masses) == 1:
        table.note("import-tared", column=mapped[masses[0]].label)
    return masses


def _may_be_one_of_a_pair(table: Table) -> bool:
    """Whether a column named only "Massa" stands beside an unknown one that also holds masses."""
    match = table.vocabulary.match(table.mapped["net_g"].header)
    if not match or match.strong or "empty_g" in table.absent or "net_g:" in table.choices.mapping:
        return False
    return any(
        number
        and number.value != int(number.value)
        and (number.unit or column.unit or GRAM).quantity == "mass"
        for column in table.columns
        if column not in table.mapped.values()
        for row in table.body[:3]
        for number in [read_number(row.at(column.position))]
    )


def _not_a_weighing(table: Table, row: Row, masses: tuple[str, ...]) -> SkipReason | None:
    if reason := among_figures(table, row, _QUANTITIES):
        return reason
    if all(is_blank(table.cell(row, field)) for field in masses):
        nominal = table.cell(row, "nominal")
        return "note" if nominal and not read_number(nominal) else "no-reading"
    return None


def _assumed_mass_unit(figures: Figures, masses: tuple[str, ...], choices: ReadingChoices) -> Unit:
    """Grams, unless anything in the file hints at another unit."""
    if not choices.mass_unit and (bare := figures.without_unit(*masses)):
        if figures.hints_at_other_than(GRAM, *masses):
            raise figures.table.refuse("import-choose-mass-unit", *bare, "mass_unit")
        figures.table.note("import-grams-assumed")
    return unit(choices.mass_unit or "g")


def _nominal_unit(figures: Figures, choices: ReadingChoices) -> Unit | None:
    stated = [one for one in figures.units("nominal") if one and one.quantity == "volume"]
    chosen = [unit(choices.nominal_unit)] if choices.nominal_unit else []
    # "10 µL" may stand above a bare 1000, but beside "1 mL" too a bare figure could be either.
    if len({*stated, *chosen}) > 1 and (bare := figures.without_unit("nominal")):
        raise figures.table.refuse("import-unit-missing", *bare)
    return chosen[0] if chosen else min(stated, key=lambda one: one.power or 0, default=None)


def _nominals(figures: Figures, volume: Unit | None) -> list[Decimal | None]:
    """A nominal written on a point's first row only holds down to the next one."""
    table, rows = figures.table, figures.rows
    if "nominal" not in table.mapped:
        return [None] * len(rows)
    values = figures.in_unit("nominal", volume or MILLILITRE)
    on_every_row = any(one is not None and one == other for one, other in pairwise(values))
    # A summary, a note or a row with another nominal ends the point above it.
    breaks = sorted(
        row.number
        for row, reason in table.skipped
        if reason not in ("chosen", "no-reading") or table.cell(row, "nominal")
    )
    for at, row in enumerate(rows):
        if values[at] is None:
            interrupted = at and bisect(breaks, row.number) > bisect(breaks, rows[at - 1].number)
            if not at or on_every_row or interrupted:
                raise table.refuse("import-cell-blank", row, "nominal")
            values[at] = values[at - 1]
        elif (values[at] or 0) <= 0:
            raise table.refuse("import-not-positive", row, "nominal")
    # 10 and 10,0 are one point.
    spellings = {value: value for value in reversed(values)}
    return [spellings[value] for value in values]


def _check_scale(
    figures: Figures,
    masses: tuple[str, ...],
    choices: ReadingChoices,
    nominals: list[Decimal | None],
    volume: Unit | None,
    nets: list[Decimal],
) -> None:
    """A millilitre of water weighs about a gram, so a wrong unit or a lost decimal sign shows."""
    table = figures.table
    ratios = [
        (abs(net) / convert(nominal, volume or MILLILITRE, MILLILITRE), row)
        for row, nominal, net in zip(figures.rows, nominals, nets, strict=True)
        if nominal and net
    ]
    if not ratios:
        return
    usual = median_low(ratio for ratio, _ in ratios)
    # With no unit on the nominal, a thousandth only means that it is in microlitres.
    far = usual > 200 or (volume is not None and usual < Decimal("0.005"))
    if far and not choices.mass_unit and (bare := figures.without_unit(*masses)):
        raise table.refuse("import-choose-mass-unit", *bare, "mass_unit")
    expected = Decimal("0.001") if volume is None and usual < Decimal("0.03") else 1
    odd = [str(row.number) for ratio, row in ratios if not 0.5 < ratio / expected < 2]
    # A single column may be a running total, whose values do not match the nominal volume.
    steps = {later > earlier for earlier, later in pairwise(nets[:5])}
    if odd and (len(masses) == 2 or far or len(steps) > 1):
        table.note("import-unlike-nominal", rows=shorten(", ".join(odd)))


def _note_unlabelled_means(
    table: Table, rows: list[Row], nominals: list[Decimal | None], loads: list[Decimal]
) -> None:
    """A true reading can equal the mean too, so the row is kept, and pointed out."""
    doubtful = []
    for _, group in groupby(zip(nominals, rows, loads, strict=True), lambda each: each[0]):
        _, own_rows, own_loads = zip(*group, strict=True)
        if not table.cell(own_rows[-1], "nominal") and ends_in_its_mean(own_loads):
            doubtful.append(str(own_rows[-1].number))
    if doubtful:
        table.note("import-may-be-mean", rows=shorten(", ".join(doubtful)))


def _temperatures(figures: Figures, choices: ReadingChoices) -> Iterator[Decimal | None]:
    table, last = figures.table, None
    for row, value in zip(figures.rows, figures.in_unit("water_c", CELSIUS), strict=True):
        if value is not None and not _LIQUID_C[0] <= value <= _LIQUID_C[1]:
            raise table.refuse("import-not-a-temperature", row, "water_c")
        if value is None and "water_c" in table.mapped and not choices.blank_temperatures:
            raise table.refuse("import-choose-temperature", row, "water_c", "blank_temperatures")
        if value is not None or choices.blank_temperatures != "repeat":
            last = value
        yield last


def _carried(table: Table, rows: list[Row], field: str) -> Iterator[tuple[Row, str]]:
    """A label written once holds for the rows below it, as far as the next nominal that differs."""
    label = nominal = ""
    for row in rows:
        own = table.cell(row, "nominal")
        if own and own != nominal and label and not table.cell(row, field):
            raise table.refuse("import-cell-blank", row, field)
        label, nominal = table.cell(row, field) or label, own or nominal
        yield row, label


def _channels(table: Table, rows: list[Row]) -> Iterator[int | None]:
    for row, label in _carried(table, rows, "channel"):
        match = re.fullmatch(
            r"(?:canal|channel|ch|c|#)?[ .]*0*([1-9][0-9]{0,2})(?:[.,]0+)?", label, re.I
        )
        if label and not match:
            raise table.refuse("import-not-a-channel", row, "channel")
        yield int(match[1]) if match else None


def _stages(table: Table, rows: list[Row]) -> Iterator[Stage | None]:
    for row, label in _carried(table, rows, "stage"):
        stage = _STAGES.get("".join(words(label))) if label else None
        if label and not stage:
            raise table.refuse("import-not-a-stage", row, "stage")
        yield stage
