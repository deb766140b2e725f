"""A file of readings for a calibration whose method has columns of its own."""

import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from pydantic import Field

from menisco.calibrations.bench import Bench, Reading
from menisco.calibrations.sessions.drafts import bench_of
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.readings import MOST_WEIGHINGS
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.i18n import Language, Verbatim, translate
from menisco.core.schemas import Output
from menisco.exchange.imports import report
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.own_columns import OwnColumns, Wanted, read_own
from menisco.exchange.imports.table import Table, read_table_with
from menisco.metrology.results import Direction
from menisco.records.instruments.models import Instrument

NOMINAL = "nominal"
_NOMINAL_SPELLINGS = "nominal, ponto, point, set point, setpoint, valor nominal, carga, load"
_WAYS = {
    "rising": ("subida", "crescente", "ascendente", "rising", "increasing", "up"),
    "falling": ("descida", "decrescente", "descendente", "falling", "decreasing", "down"),
}


class RowChoices(Choices):
    table: str | None = Field(
        None, max_length=60, description="A side table. Default: the main one"
    )
    unit: str | None = Field(None, max_length=30, description="Of figures that state none")


class ParsedRow(Output):
    nominal: str | None = Field(description="Null if the file, or the table, has none")
    direction: Direction | None
    cells: dict[str, str] = Field(description="By column, in the bench's units")
    own: dict[str, str] = Field(description="The fields of its series that the file gives")


class ParsedRows(report.Report):
    rows: list[ParsedRow]


@dataclass(frozen=True)
class Target:
    """One table of a bench, as the columns that a file may have."""

    bench: Bench
    table: str | None
    unit: str | None
    """The item's."""
    language: Language
    one_point: bool = False
    """The item has a single nominal value, which a file need not repeat."""

    @classmethod
    def of(cls, db: Db, id: uuid.UUID, choices: RowChoices) -> "Target":
        session, table = db.fetch(CalibrationSession, id), choices.table
        bench = bench_of(db, session)
        if choices.layout_name:
            raise Refusal("layout-unknown", "layout_name", name=choices.layout_name)
        if bench.rows != "rows":
            raise Refusal("import-weighings-instead")
        if table and not bench.table(table):
            expected = ", ".join(each.name for each in bench.tables) or "—"
            raise Refusal("value-not-a-choice", "table", expected=expected)
        item = db.fetch(Instrument, session.instrument_id)
        one_point = item.traits.use is not None and not item.variable
        return cls(bench, table or None, item.unit, db.language, one_point)

    @property
    def columns(self) -> tuple[Reading, ...]:
        return (self.bench.table(self.table) or self.bench).columns

    @property
    def ways(self) -> tuple[Direction | None, ...]:
        """A point that is read both ways has each column twice in its row."""
        return get_args(Direction) if self.bench.directions and not self.table else (None,)

    @property
    def fields(self) -> list[Reading]:
        asked = (each for each in self.bench.fields_of(self.table) if each.type == "decimal")
        return [
            Reading(f.name, f.unit, True, f.label or self._say(f"figure-{f.name}")) for f in asked
        ]

    def names(self) -> OwnColumns:
        side = self.bench.table(self.table)
        wanted = [self._wanted(each, way) for way in self.ways for each in self.columns]
        wanted += [self._wanted(each, None)._replace(carried=True) for each in self.fields]
        if side.nominal if side else self.bench.series == "points":
            point = Wanted(NOMINAL, "figure-nominal", self.unit, _NOMINAL_SPELLINGS, carried=True)
            wanted.insert(0, point._replace(needed=not self.one_point))
        return OwnColumns(wanted)

    def rows(self, read: list[dict[str, str | None]]) -> Iterator[ParsedRow]:
        for way in self.ways:
            for row in read:
                cells = {one.name: row[_field(one, way)] for one in self.columns}
                own = {one.name: row[_field(one, None)] for one in self.fields}
                yield ParsedRow(
                    nominal=row.get(NOMINAL),
                    direction=way,
                    cells={name: cell for name, cell in cells.items() if cell is not None},
                    own={name: cell for name, cell in own.items() if cell is not None},
                )

    def _wanted(self, column: Reading, way: Direction | None) -> Wanted:
        key, unit = f"reading-{column.name}", self.unit if column.unit is None else column.unit
        label = Verbatim(column.label) if column.label else key
        spellings = column.spellings
        if way:
            names = [self._say(label).replace(",", " "), *filter(None, spellings.split(","))]
            spellings = ",".join(f"{name} {word}" for name in names for word in _WAYS[way])
            label = Verbatim(f"{self._say(label)} ({self._say(f'direction-{way}').lower()})")
        return Wanted(_field(column, way), label, unit or None, spellings, not column.optional)

    def _say(self, key: str) -> str:
        return translate(key, self.language)


def _field(column: Reading, way: Direction | None) -> str:
    return f"{column.name}_{way}" if way else column.name


def open_table(target: Target, file: bytes, choices: RowChoices) -> tuple[Table, OwnColumns]:
    names = target.names()
    return read_table_with(file, names, choices), names


def parse(target: Target, file: bytes, choices: RowChoices) -> ParsedRows:
    table, names = open_table(target, file, choices)
    rows = list(target.rows(read_own(table, names, choices.unit)))
    if len(rows) > MOST_WEIGHINGS:
        raise Refusal("value-too-long", "rows", max_length=MOST_WEIGHINGS)
    return ParsedRows(rows=rows, **report.report(table, target.language))
