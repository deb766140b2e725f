"""A list of instruments."""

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
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.choices import VolumeUnit
from menisco.exchange.imports.customers import CustomerChoices, Directory
from menisco.exchange.imports.figures import Figures
from menisco.exchange.imports.likeness import closest
from menisco.exchange.imports.not_data import among_records
from menisco.exchange.imports.numbers import plain, read_number
from menisco.exchange.imports.records import Entry, text, whole_number
from menisco.exchange.imports.table import SkipReason, Table
from menisco.exchange.imports.tax_numbers import read_tax_number
from menisco.exchange.imports.terms import recognise
from menisco.exchange.imports.units import convert, find_unit, unit
from menisco.records.customers.models import Customer
from menisco.records.instruments import service
from menisco.records.instruments.kinds import TRAITS, Kind, Material
from menisco.records.instruments.models import Instrument
from menisco.records.instruments.schemas import InstrumentIn

_TEXTS = ("description", "manufacturer", "model", "serial_number", "accuracy_class")
_VOLUMES = ("range_max", "range_min", "division", "error_limit", "random_error_limit")
_PLAIN = ("expansion_per_c", "neck_diameter_mm", "line_thickness_mm")
_RANGE = re.compile(
    r"(?:de |from )?\(?([0-9][^-–—]*?(?<![eE]))(?: ?[-–—…] ?| (?:a|à|até|to) )([0-9].*)", re.I
)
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
        raise Refusal("import-choose-customer", "customer_id")
    reader = _Reader(db, table, choices)
    return records.plan(table, reader.rows, reader.read, db.language)


class _Reader:
    def __init__(self, db: Db, table: Table, choices: InstrumentChoices) -> None:
        self.db, self.table, self.choices = db, table, choices
        self.rows = table.rows(self._not_data)
        self.directory = Directory(db)
        self.owner = choices.customer_id and fetch_active(
            db, Customer, choices.customer_id, "customer_id"
        )
        self.owned: dict[uuid.UUID, dict[str, list[Instrument]]] = {}
        if "range_max" in table.mapped:
            # "100 – 1000 µL" gives both ends from one column.
            table.mapped.setdefault("range_min", table.mapped["range_max"])
        quantities = dict.fromkeys(_VOLUMES, "volume") | dict.fromkeys(_PLAIN, "number")
        self.figures = Figures(table, self.rows, quantities, self._figure)
        self.columns = {field: self.figures[field] for field in quantities}

    def _not_data(self, row: Row) -> SkipReason | None:
        """A lone cell in a wide table is a heading, such as the name of a room."""
        lone = sum(map(bool, row.cells)) == 1 and len(self.table.mapped) > 2
        return among_records(row) or ("note" if lone else None)

    def _figure(self, row: Row, field: str) -> str:
        table = self.table
        cell = table.cell(row, field)
        if field not in ("range_min", "range_max"):
            return cell
        shared = table.mapped["range_min"] == table.mapped.get("range_max")
        if not shared or len(cell) > 60 or not (ends := _RANGE.fullmatch(cell)):
            return "" if shared and field == "range_min" else cell
        low, high = ends[1].strip(), ends[2].replace(")", "")
        first, last = read_number(low), read_number(high)
        if first and last and last.unit and not first.unit:
            low = f"{low} {last.unit.symbol}"
        return low if field == "range_min" else high

    def read(self, index: int, row: Row) -> Entry[InstrumentIn]:
        table = self.table
        values: dict[str, Any] = {field: text(table, row, field) for field in _TEXTS}
        values["identification"] = text(table, row, "identification") or values["serial_number"]
        values["customer_id"] = self._customer(row).id
        values["interval_months"] = whole_number(table, row, "interval_months")
        values |= self._kind(row)
        if TRAITS[values["kind"]].use:
            values["material"] = self._material(row, TRAITS[values["kind"]].piston)
        elif "material" in TRAITS[values["kind"]].fields and text(table, row, "material"):
            values["material"] = self._material(row, piston=False)
        if (use := text(table, row, "use")) and not values.setdefault("use", recognise("use", use)):
            raise table.refuse("import-use-unknown", row, "use")
        values |= self._volumes(index, row, bool(TRAITS[values["kind"]].use))
        values |= {name: plain(one.value) for name in _PLAIN if (one := self.columns[name][index])}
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
            code = "import-customers-alike" if found else "import-customer-unknown"
            raise table.refuse(code, row, field)
        return found[0]

    def _kind(self, row: Row) -> dict[str, Any]:
        table = self.table
        named, described = (text(table, row, field) or "" for field in ("kind", "description"))
        kind = recognise("kind", named) or recognise("kind", f"{named} {described}")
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
        found = recognise("material", text(self.table, row, "material") or "")
        if not (found := found or getattr(self.choices, choice)):
            raise self.table.refuse(
                f"import-choose-{choice.replace('_', '-')}", row, "material", choice
            )
        return str(found)

    def _volumes(self, index: int, row: Row, volumetric: bool) -> dict[str, str]:
        """All in the unit of the nominal value."""
        if not (nominal := self.columns["range_max"][index]):
            return {}
        # Only a volume has been taken from the column of units so far.
        stated = nominal.unit or (None if volumetric else find_unit(self.table.cell(row, "unit")))
        if not (own := stated or (unit(self.choices.unit) if self.choices.unit else None)):
            raise self.table.refuse("import-choose-volume-unit", row, "range_max", "unit")
        values = {"unit": own.symbol}
        for field in _VOLUMES:
            if figure := self.columns[field][index]:
                source = figure.unit or own
                if source.quantity != own.quantity or (volumetric and own.quantity != "volume"):
                    units = {"unit": source.symbol, "wanted": "mL" if volumetric else own.symbol}
                    raise self.table.refuse("import-wrong-unit", row, field, **units)
                values[field] = plain(convert(figure.value, source, own))
        return values
