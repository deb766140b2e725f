"""The fields that a method's bench asks of a session and of each series."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.sessions.readings import Readings, Series
from menisco.core.errors import Cause, Refusal
from menisco.metrology.screening import Expected
from menisco.records import asked


def read(bench: Bench, readings: Readings) -> None:
    """Puts each value into its stored form, and refuses what this bench cannot take."""
    for path, fields, part in _parts(bench, readings):
        part.own = asked.read(fields, part.own, path)
    for index, series in enumerate(readings.series):
        path = f"readings.series.{index}"
        if series.table and not bench.table(series.table):
            raise Refusal("reading-not-for-method", f"{path}.table")
        if series.nominal and not bench.signed and Decimal(series.nominal) <= 0:
            raise Refusal("value-greater-than", f"{path}.nominal", gt=0)


def start(bench: Bench, readings: Readings, settings: dict[str, Any]) -> None:
    """Keeps what this bench asks for, and gives each blank field its default."""
    for _, fields, part in _parts(bench, readings):
        names = {field.name for field in fields}
        kept = {name: value for name, value in part.own.items() if name in names}
        part.own = asked.defaults(fields, settings) | kept


def missing(bench: Bench, readings: Readings) -> Iterator[Cause]:
    """Of the session as a whole."""
    return asked.missing(bench.fields, readings.own, "readings.own")


def missing_in(bench: Bench, series: Series, path: str) -> Iterator[Cause]:
    return asked.missing(bench.fields_of(series.table, series.medium), series.own, f"{path}.own")


def figures(bench: Bench, readings: Readings, unit: str | None) -> Iterator[Expected]:
    for path, fields, part in _parts(bench, readings):
        yield from asked.figures(fields, part.own, path, unit)


def _parts(
    bench: Bench, readings: Readings
) -> Iterator[tuple[str, Sequence[asked.Asked], Readings | Series]]:
    yield "readings.own", bench.fields, readings
    for index, series in enumerate(readings.series):
        yield f"readings.series.{index}.own", bench.fields_of(series.table, series.medium), series
