"""A logger's file as readings of the air, in °C, hPa and %."""

import re
from collections.abc import Iterator
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Literal

from pydantic import Field

from menisco.core.errors import Refusal
from menisco.core.fields import Day
from menisco.core.i18n import Language
from menisco.core.schemas import Output
from menisco.exchange.imports.air.columns import (
    BY_SYMBOL,
    QUANTITIES,
    AirUnit,
    AirVocabulary,
    unit_named,
    unit_within,
)
from menisco.exchange.imports.air.moments import DateOrder, read_moments
from menisco.exchange.imports.air.thinning import representative
from menisco.exchange.imports.cells import Figure, Row
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.figures import Figures
from menisco.exchange.imports.not_data import among_figures
from menisco.exchange.imports.numbers import plain, read_number
from menisco.exchange.imports.report import Report, report
from menisco.exchange.imports.table import SkipReason, Table, read_table_with

MOST_SKIPPED = 500
# What the air of a laboratory can be. Beyond it, a figure is a logger's code for a fault.
POSSIBLE = {"temperature_c": (-10, 60), "pressure_hpa": (500, 1150), "humidity_pct": (1, 100)}
# Figures with no unit are taken as °C or hPa only where no other unit would fit them.
UNMISTAKABLE = {"temperature_c": (5, 45), "pressure_hpa": (830, 1100), "humidity_pct": (1, 100)}
_OWN = {"temperature_c": "°C", "pressure_hpa": "hPa", "humidity_pct": "%"}
_CHOICES = {"temperature_c": "temperature_unit", "pressure_hpa": "pressure_unit"}
_WITH_UNIT = re.compile(r"(.*[0-9]) ?([^0-9]*)")


class AirChoices(Choices):
    day: Day | None = Field(None, description="For a file that gives only the time of day")
    date_order: DateOrder | None = Field(None, description="Of dates such as 03/04/2026")
    temperature_unit: Literal["°C", "°F", "K"] | None = Field(None, description="If none is stated")
    pressure_unit: Literal["hPa", "kPa", "Pa", "bar", "mmHg", "inHg", "psi"] | None = Field(
        None, description="If none is stated"
    )
    start: datetime | None = Field(None, description="Of the span. With no offset, in local time")
    end: datetime | None = None
    most: int | None = Field(
        None, ge=10, le=2000, description="Keep so many, with the span's extremes and means"
    )


class LoggedAir(Output):
    """A quantity that the logger does not record is null."""

    time: datetime | None = Field(description="By the laboratory's clock, with no offset")
    temperature_c: str | None
    pressure_hpa: str | None
    humidity_pct: str | None


class AirSummary(Output):
    quantity: str
    unit: str
    low: str
    mean: str
    high: str
    mean_kept: str = Field(description="Of the readings in `air`")


class ParsedAir(Report):
    air: list[LoggedAir] = Field(description="In order of time")
    count: int = Field(description="Readings in the file")
    first: datetime | None
    last: datetime | None
    in_span: int
    summary: list[AirSummary] = Field(description="Of every reading in the span")


def air_table(data: bytes, choices: Choices) -> Table:
    table = read_table_with(data, AirVocabulary(), choices)
    # Some loggers call their channels 1, 2 and 3, and give the unit in each row.
    for column in table.columns if table.body else ():
        unit = _unit_in_row(table.body[0], column.position)
        unread = column not in table.mapped.values() and re.search("(?i)val|^ch|^$", column.header)
        if unit and unread and unit.field not in (*table.mapped, *table.absent):
            table.mapped[unit.field] = column
    # A logger may keep a column for a sensor that it does not have.
    for field in QUANTITIES if table.body else ():
        if field in table.mapped and not any(table.cell(row, field) for row in table.body):
            del table.mapped[field]
    return table


def read_air(data: bytes, choices: AirChoices, zone: tzinfo, language: Language) -> ParsedAir:
    table = air_table(data, choices)
    fields = [field for field in QUANTITIES if field in table.mapped]
    table.require(*fields or QUANTITIES)
    rows, values = _possible(table, _rows(table, fields), fields, choices)
    times: list[datetime | None] = [None] * len(rows)
    order = inside = list(range(len(rows)))
    if "time" in table.mapped or "date" in table.mapped:
        moments = read_moments(table, rows, zone, choices.date_order, choices.day)
        start, end = _span(choices, zone)
        times, order = list(moments), sorted(order, key=moments.__getitem__)
        inside = [at for at in order if start <= moments[at] <= end]
    elif choices.start or choices.end:
        table.require("time")
    for field in QUANTITIES:
        if field not in fields:
            table.note("import-air-lacks", name=f"import-field-{field}")
    figures = [[float(values[field][at]) for field in fields] for at in inside]
    kept = [inside[at] for at in representative(figures, choices.most or len(inside))]
    if len(table.skipped) > MOST_SKIPPED:
        table.note("import-many-skipped", count=len(table.skipped), most=MOST_SKIPPED)
    table.skipped = sorted(table.skipped, key=lambda one: one[0].number)
    table.taken = rows
    reported = report(table, language)
    del reported["skipped"][MOST_SKIPPED:]
    return ParsedAir(
        air=[
            LoggedAir(
                time=times[at],
                **{
                    name: plain(values[name][at]) if name in values else None for name in QUANTITIES
                },
            )
            for at in kept
        ],
        count=len(rows),
        first=times[order[0]],
        last=times[order[-1]],
        in_span=len(inside),
        summary=[_summary(field, values[field], inside, kept) for field in fields if inside],
        **reported,
    )


def _span(choices: AirChoices, zone: tzinfo) -> tuple[datetime, datetime]:
    def local(moment: datetime) -> datetime:
        shiftable = moment.tzinfo and 1 < moment.year < 9999
        return (moment.astimezone(zone) if shiftable else moment).replace(tzinfo=None)

    start = local(choices.start or datetime.min.replace(tzinfo=zone))
    end = local(choices.end or datetime.max.replace(tzinfo=zone))
    if end < start:
        raise Refusal("import-span-reversed", "end")
    return start, end


def _split(cell: str) -> tuple[str, AirUnit | None]:
    """A cell's number, and the unit after it."""
    if not cell[-1:].isdigit() and (parts := _WITH_UNIT.fullmatch(cell[:64])):  # noqa: SIM102
        if unit := unit_named(parts[2]):
            return Figure(parts[1]) if isinstance(cell, Figure) else parts[1], unit
    return cell, None


def _unit_in_row(row: Row, position: int) -> AirUnit | None:
    """In the cell itself, or alone in the next one."""
    number, unit = _split(row.at(position))
    beside = row.at(position + 1)
    if not unit and len(beside) > 1 and not beside[-1].isdigit():
        unit = unit_named(beside)
    return unit if unit and read_number(number) else None


def _rows(table: Table, fields: list[str]) -> list[Row]:
    """Loggers put events, and dashes for a sensor that failed, among their readings."""

    def not_data(row: Row) -> SkipReason | None:
        numbers = [read_number(_split(table.cell(row, field))[0]) for field in fields]
        reason = among_figures(table, row, fields)
        return reason or (None if all(numbers) else "no-reading")

    for field in fields:
        if table.body and not any(read_number(_split(table.cell(r, field))[0]) for r in table.body):
            raise table.refuse("import-not-a-number", table.body[-1], field, f"mapping.{field}")
    return table.rows(not_data)


def _possible(
    table: Table, rows: list[Row], fields: list[str], choices: AirChoices
) -> tuple[list[Row], dict[str, list[Decimal]]]:
    """A few impossible figures are faults, and are left out. Many mean a wrong unit or column."""
    quantities = dict.fromkeys(fields, "number")
    figures = Figures(table, rows, quantities, lambda row, field: _split(table.cell(row, field))[0])
    values, faulty = {}, set()
    for field in fields:
        stated = [figure.value for figure in figures[field] if figure]
        values[field] = list(_converted(table, rows, field, stated, choices))
        low, high = POSSIBLE[field]
        beyond = [at for at, value in enumerate(values[field]) if not low <= value <= high]
        faulty.update(beyond)
        if 2 * len(faulty) >= len(rows):
            said = {"name": f"import-field-{field}", "low": low, "high": high, "unit": _OWN[field]}
            raise table.refuse("import-not-air", rows[beyond[0]], field, f"mapping.{field}", **said)
    table.skipped += [(rows[at], "impossible") for at in faulty]
    sound = [at for at in range(len(rows)) if at not in faulty]
    return [rows[at] for at in sound], {f: [values[f][at] for at in sound] for f in fields}


def _converted(
    table: Table, rows: list[Row], field: str, stated: list[Decimal], choices: AirChoices
) -> Iterator[Decimal]:
    column = table.mapped[field]
    # The units may have a row of their own, under the header.
    under = (row.at(column.position) for row in table.body[:3] if row.number < rows[0].number)
    usual = (
        (BY_SYMBOL.get(column.unit.symbol) if table.plan and column.unit else None)
        or unit_within(column.header, field)
        or unit_within(column.header)
        or next(filter(None, map(unit_named, under)), None)
        or BY_SYMBOL.get(getattr(choices, _CHOICES.get(field, ""), None) or "")
    )
    for row, value in zip(rows, stated, strict=True):
        unit = _unit_in_row(row, column.position) or usual
        if unit is None:
            unit = usual = _assumed(table, row, field, stated)
        if unit.field != field:
            symbols = {"unit": unit.symbol, "wanted": _OWN[field]}
            raise table.refuse("import-wrong-unit", row, field, f"mapping.{field}", **symbols)
        yield unit.to_own(value) if abs(value) < 10**9 else value


def _assumed(table: Table, row: Row, field: str, stated: list[Decimal]) -> AirUnit:
    low, high = UNMISTAKABLE[field]
    if field in _CHOICES and not low <= sorted(stated)[len(stated) // 2] <= high:
        raise table.refuse("import-choose-air-unit", row, field, _CHOICES[field])
    table.note("import-column-unit-assumed", column=table.mapped[field].label, unit=_OWN[field])
    return BY_SYMBOL[_OWN[field]]


def _summary(field: str, values: list[Decimal], inside: list[int], kept: list[int]) -> AirSummary:
    digit = Decimal(1).scaleb(
        max(-6, min(0, *(int(values[at].as_tuple().exponent) for at in kept)) - 1)
    )

    def mean(positions: list[int]) -> str:
        total = sum((values[at] for at in positions), Decimal(0))
        return plain((total / len(positions)).quantize(digit))

    low, high = (plain(end(values[at] for at in inside)) for end in (min, max))
    return AirSummary(
        quantity=field,
        unit=_OWN[field],
        low=low,
        mean=mean(inside),
        high=high,
        mean_kept=mean(kept),
    )
