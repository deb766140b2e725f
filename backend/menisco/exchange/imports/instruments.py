"""A list of instruments."""

import json
import re
import uuid
from typing import Any

from pydantic import Field
from sqlmodel import select

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.lifecycle import fetch_active
from menisco.exchange.imports import records
from menisco.exchange.imports.cells import Row, shorten
from menisco.exchange.imports.choices import VolumeUnit
from menisco.exchange.imports.customers import CustomerChoices, Directory
from menisco.exchange.imports.dates import read_day
from menisco.exchange.imports.headers import fold
from menisco.exchange.imports.instrument_figures import InstrumentFigures
from menisco.exchange.imports.likeness import closest
from menisco.exchange.imports.not_data import among_records
from menisco.exchange.imports.records import Entry, code, text, whole_number
from menisco.exchange.imports.table import SkipReason, Table
from menisco.exchange.imports.tax_numbers import read_tax_number
from menisco.exchange.imports.terms import recognise
from menisco.records.customers.models import Customer
from menisco.records.instruments import service
from menisco.records.instruments.kinds import TRAITS, Kind, Material
from menisco.records.instruments.models import Instrument
from menisco.records.instruments.schemas import InstrumentIn

_TEXTS = ("description", "manufacturer", "model", "accuracy_class", "limits_source")
_CODES = ("identification", "serial_number", "lot")
_LISTS = ("further_limits", "intervals")
_YES, _NO = ("sim", "yes", "true", "1", "x"), ("nao", "no", "false", "0")
_GLASS, _GLASSES = re.compile("vidro|vidrio|glass"), ("borosilicate", "soda-lime", "quartz")
_CHANNELS = re.compile(r"\b([0-9]{1,2})[- ]?(?:canais|channels?|ch)\b", re.IGNORECASE)


class InstrumentChoices(CustomerChoices):
    customer_id: uuid.UUID | None = Field(None, description="For rows that name no customer")
    kind: Kind | None = Field(None, description="For rows whose kind is blank or not recognised")
    material: Material | None = Field(None, description="Likewise, except for piston instruments")
    piston_material: Material | None = Field(None, description="Likewise, for piston instruments")
    unit: VolumeUnit | None = Field(None, description="For volumes that state none")


def plan(db: Db, table: Table, choices: InstrumentChoices) -> list[Entry[InstrumentIn]]:
    if "identification" in table.mapped or "serial_number" not in table.mapped:
        table.require("identification")
    if not choices.customer_id and not table.mapped.keys() & {"customer", "customer_tax_id"}:
        choices = choices.model_copy(update={"customer_id": _named_above(db, table)})
    reader = _Reader(db, table, choices)
    entries = records.plan(table, reader.rows, reader.read, db.language)
    for (default, stated), rows in reader.overridden.items():
        table.note_rows("import-default-overrides", rows, stated=shorten(stated), default=default)
    return entries


def _named_above(db: Db, table: Table) -> uuid.UUID:
    """The customer in a title, such as `Cliente: Example Ltd`."""
    names = table.stated("customer", [])
    found = Directory(db).find(names[0], None) if len(names) == 1 else []
    if len(found := [one for one in found if not one.archived]) != 1:
        raise Refusal("import-choose-customer", "customer_id")
    return found[0].id


class _Reader:
    def __init__(self, db: Db, table: Table, choices: InstrumentChoices) -> None:
        self.db, self.table, self.choices = db, table, choices
        self.rows = table.rows(self._not_data)
        self.directory = Directory(db)
        self.owner = choices.customer_id and fetch_active(
            db, Customer, choices.customer_id, "customer_id"
        )
        self.owned: dict[uuid.UUID, dict[str, list[Instrument]]] = {}
        self.figures = InstrumentFigures(table, self.rows, choices.unit)
        # The rows in which a default takes the place of what they state, by the field and text.
        self.overridden: dict[tuple[str, str], list[Row]] = {}

    def _not_data(self, row: Row) -> SkipReason | None:
        """A lone cell in a wide table is a heading, such as the name of a room."""
        lone = sum(map(bool, row.cells)) == 1 and len(self.table.mapped) > 2
        return among_records(row) or ("note" if lone else None)

    def read(self, index: int, row: Row) -> Entry[InstrumentIn]:
        table = self.table
        values: dict[str, Any] = {field: text(table, row, field) for field in _TEXTS}
        values |= {field: code(table, row, field) for field in _CODES} | self._later_fields(row)
        if not text(table, row, "identification"):
            values["identification"] = values["serial_number"]
        values["customer_id"] = self._customer(row).id
        values["interval_months"] = whole_number(table, row, "interval_months")
        values |= self._kind(row)
        if TRAITS[values["kind"]].use:
            values["material"] = self._material(row, TRAITS[values["kind"]].piston)
        elif "material" in TRAITS[values["kind"]].fields and text(table, row, "material"):
            values["material"] = self._material(row, piston=False)
        if (use := text(table, row, "use")) and not values.setdefault("use", recognise("use", use)):
            raise table.refuse("import-use-unknown", row, "use")
        values |= self.figures.of(index, row, values["kind"])
        given = InstrumentIn.read({name: v for name, v in values.items() if v is not None})
        if causes := list(service.faults(Instrument(**given.columns()))):
            raise Refusal.of(causes)
        key = twins.key(given.identification)
        alike = self._owned(given.customer_id).get(key, [])
        existing = closest(alike, given, "identification", table.mapped)
        same = existing.id if existing else (given.customer_id, key)
        return Entry(row, given, same, existing)

    def _owned(self, customer_id: uuid.UUID) -> dict[str, list[Instrument]]:
        if customer_id not in self.owned:
            owned = self.owned[customer_id] = {}
            for one in self.db.exec(select(Instrument).filter_by(customer_id=customer_id)):
                owned.setdefault(twins.key(one.identification), []).append(one)
        return self.owned[customer_id]

    def _customer(self, row: Row) -> Customer:
        table = self.table
        name = text(table, row, "customer")
        field = "customer_tax_id" if text(table, row, "customer_tax_id") else "customer"
        number = read_tax_number(table, row, field, None, self.choices.tax_id_kind)
        if not number:
            if not self.owner:
                raise table.refuse("import-cell-blank", row, field, "customer_id")
            return self.owner
        # The customer's column may hold its number instead of its name.
        found = (
            self.directory.find(name, number)
            if field != "customer"
            else (self.directory.find(name, None) or self.directory.find(None, number))
        )
        found = [one for one in found if not one.archived]
        if self.owner:
            if not any(one.id == self.owner.id for one in found):
                raise table.refuse("import-other-customer", row, field, name=self.owner.name)
            return self.owner
        if len(found) != 1:
            fault = "import-customers-alike" if found else "import-customer-unknown"
            raise table.refuse(fault, row, field)
        return found[0]

    def _kind(self, row: Row) -> dict[str, Any]:
        table = self.table
        named, described = (text(table, row, field) or "" for field in ("kind", "description"))
        kind = recognise("kind", named) or recognise("kind", f"{named} {described}")
        if not kind and named and self.choices.kind:
            self.overridden.setdefault((f"kind-{self.choices.kind}", named), []).append(row)
        if not (kind := kind or self.choices.kind):
            raise table.refuse(
                "import-choose-kind", row, "kind" if named else "description", "kind"
            )
        counted = _CHANNELS.search(f"{named} {described}")
        channels = whole_number(table, row, "channels") or (int(counted[1]) if counted else None)
        if kind == "micropipette" and (channels or 1) > 1:
            kind = "multichannel-micropipette"
        return {"kind": kind, "channels": channels}

    def _material(self, row: Row, piston: bool) -> str:
        choice = "piston_material" if piston else "material"
        stated, default = text(self.table, row, "material") or "", getattr(self.choices, choice)
        found = recognise("material", stated)
        # To say which glass "Glass" is overrides nothing.
        if (
            stated
            and default
            and not found
            and not (default in _GLASSES and _GLASS.fullmatch(fold(stated)))
        ):
            self.overridden.setdefault((f"material-{default}", stated), []).append(row)
        if not (found := found or default):
            raise self.table.refuse(
                f"import-choose-{choice.replace('_', '-')}", row, "material", choice
            )
        return str(found)

    def _later_fields(self, row: Row) -> dict[str, Any]:
        """As an export writes them: a date, yes or no, and lists in JSON."""
        table, values = self.table, dict[str, Any]()
        if text(table, row, "sampled_on"):
            values["sampled_on"] = read_day(table, "sampled_on", table.cell(row, "sampled_on"))
            if not values["sampled_on"]:
                raise table.refuse("import-not-a-date", row, "sampled_on")
        if archived := text(table, row, "archived"):
            if fold(archived) not in (*_YES, *_NO):
                raise table.refuse("import-not-yes-or-no", row, "archived")
            values["archived"] = fold(archived) in _YES or None
        for field in (field for field in _LISTS if text(table, row, field)):
            try:
                values[field] = json.loads(table.cell(row, field), parse_float=str, parse_int=str)
            except (ValueError, RecursionError):
                raise table.refuse("import-not-a-list", row, field) from None
        return values
