import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import inf

from sqlmodel import select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.pagination import preloading
from menisco.core.search import sorting_text, where_found, where_given
from menisco.core.search_index import INSTRUMENTS
from menisco.metrology.hydrometer_scales import SCALES
from menisco.records.customers.models import Customer
from menisco.records.instruments.kinds import Kind
from menisco.records.instruments.models import Instrument
from menisco.records.instruments.schemas import InstrumentIn, InstrumentOut, InstrumentPatch
from menisco.records.laboratory.service import refuse_future

LARGEST_EXPANSION_PER_C = Decimal("0.002")


@dataclass(frozen=True)
class InstrumentFilter:
    customer_id: uuid.UUID | None = None
    kind: Kind | None = None
    archived: bool = False

    def query(self, q: str) -> SelectOfScalar[Instrument]:
        query = where_given(select(Instrument), **vars(self))
        query = where_found(query, q, INSTRUMENTS, id=Instrument, customer_id=Customer)
        return preloading(query, _preload)


def _preload(db: Db, instruments: Sequence[Instrument]) -> None:
    db.preload(Customer, (instrument.customer_id for instrument in instruments))


def show(db: Db, instrument: Instrument) -> InstrumentOut:
    return InstrumentOut.of(instrument, customer=db.fetch(Customer, instrument.customer_id))


def create(db: Db, given: InstrumentIn) -> Instrument:
    return db.save(made(db, given))


def update(db: Db, instrument: Instrument, patch: InstrumentPatch) -> Instrument:
    change(db, instrument, patch)
    return db.save(instrument)


def made(db: Db, given: InstrumentIn) -> Instrument:
    """Checked, and not yet stored."""
    fetch_active(db, Customer, given.customer_id, "customer_id")
    _check(db, instrument := Instrument(**given.columns()))
    return instrument


def change(db: Db, instrument: Instrument, patch: InstrumentPatch) -> None:
    """Checked, and not yet stored."""
    if patch.customer_id not in (None, instrument.customer_id):
        fetch_active(db, Customer, patch.customer_id, "customer_id")
    patch.apply(instrument)
    _check(db, instrument)


def _check(db: Db, instrument: Instrument) -> None:
    settle(db, instrument)
    if taken := twins.rivals(db, instrument, "identification", "customer_id"):
        raise name_taken(taken[0])


def name_taken(holder: Instrument) -> Conflict:
    return Conflict("identification-taken", "identification", name=holder.identification)


def settle(db: Db, instrument: Instrument) -> None:
    """Checks its fields, and fills in those that follow from the others. It stores nothing."""
    instrument.use = instrument.use or instrument.traits.use
    if causes := list(faults(instrument)):
        raise Refusal.of(causes)
    with db.no_autoflush:
        refuse_future(db, instrument.sampled_on, "sampled_on")
    instrument.search_text = sorting_text(
        instrument.identification,
        instrument.serial_number,
        instrument.manufacturer,
        instrument.model,
        instrument.description,
        instrument.lot,
    )


def faults(item: Instrument) -> Iterator[Cause]:
    needed = ["unit", "range_max"] if item.traits.ranged else []
    needed += ["range_min"] if item.traits.scaled_from else []
    needed += ["material"] if item.traits.use else []
    if item.material == "other" and item.traits.use:
        needed.append("expansion_per_c")
    if item.neck_diameter_mm or item.line_thickness_mm:
        needed += ["neck_diameter_mm", "line_thickness_mm"]
    yield from (Cause("value-missing", name) for name in needed if getattr(item, name) is None)
    if item.unit and item.unit not in item.traits.units:
        yield Cause("value-not-a-choice", "unit", {"expected": ", ".join(item.traits.units)})
    elif item.kind == "hydrometer":
        yield from _off_scale(item)
    yield from _range_faults(item)
    for name in ("expansion_per_c", "expansion_half_width_per_c"):
        if Decimal(getattr(item, name) or 0) > LARGEST_EXPANSION_PER_C:
            yield Cause("expansion-implausible", name)
    yield from _interval_faults(item)
    yield from _limit_faults(item)
    if (item.channels > 1) != (item.kind == "multichannel-micropipette"):
        yield Cause("channels-do-not-fit-kind", "channels")


def _range_faults(item: Instrument) -> Iterator[Cause]:
    if not item.traits.signed:
        if item.range_max and Decimal(item.range_max) <= 0:
            yield Cause("value-greater-than", "range_max", {"gt": 0})
            return
        if item.range_min and Decimal(item.range_min) < 0:
            yield Cause("value-greater-than-equal", "range_min", {"ge": 0})
    # The division of a scale that goes below zero is held to its width, when it is screened.
    for name in ("range_min",) if item.traits.signed else ("range_min", "division"):
        value = getattr(item, name)
        if value and item.range_max and Decimal(value) > Decimal(item.range_max):
            yield Cause(_above(item), name, {"nominal": item.range_max})


def _above(item: Instrument) -> str:
    scaled = item.traits.scaled_from or (item.traits.graduated and not item.traits.use)
    return "above-end-of-scale" if scaled else "above-nominal-volume"


def _off_scale(item: Instrument) -> Iterator[Cause]:
    """A scale in kg/m³ that is entered in g/cm³, or the reverse, is a thousand times off."""
    low, high = SCALES[item.unit].span if item.unit else (0, inf)
    for name in ("range_min", "range_max"):
        if (mark := getattr(item, name)) and not low <= float(mark) <= high:
            span = {"value": float(mark), "low": low, "high": high, "unit": item.unit}
            yield Cause("estimate-outside", name, span)


def _interval_faults(item: Instrument) -> Iterator[Cause]:
    if item.intervals and "intervals" not in item.traits.fields:
        yield Cause("field-not-asked", "intervals")
    elif item.intervals and not item.division:
        yield Cause("value-missing", "division")
    start, fine = Decimal(0), Decimal(item.division or 0)
    for index, row in enumerate(item.intervals or []):
        above, division = Decimal(row["above"]), Decimal(row["division"])
        if not start < above < Decimal(item.range_max or 0):
            yield Cause("interval-misplaced", f"intervals.{index}.above")
        if division <= fine:
            yield Cause("interval-not-coarser", f"intervals.{index}.division")
        start, fine = above, division


def _limit_faults(item: Instrument) -> Iterator[Cause]:
    seen = set()
    for index, row in enumerate(item.further_limits or []):
        field = f"further_limits.{index}.setting"
        setting = Decimal(row["setting"]) if row["setting"] else None
        if setting is not None and setting > Decimal(item.range_max or 0):
            yield Cause(_above(item), field, {"nominal": item.range_max or "0"})
        if setting is not None and setting <= 0 and not item.traits.scaled_from:
            yield Cause("value-greater-than", field, {"gt": 0})
        if (row["source"], setting) in seen:
            yield Cause("limit-repeated", field, {"source": row["source"]})
        seen.add((row["source"], setting))
