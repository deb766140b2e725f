from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.search import matches, search_text, where_given
from menisco.records.instruments.service import LARGEST_EXPANSION_PER_C
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates
from menisco.records.standards.kinds import STANDARD_TRAITS, StandardKind, StandardRole, kinds_for
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import StandardIn, StandardOut, StandardPatch


@dataclass(frozen=True)
class StandardFilter:
    kind: StandardKind | None = None
    in_service: bool | None = None
    archived: bool = False
    role: StandardRole | None = None

    def query(self, q: str) -> SelectOfScalar[Standard]:
        query = where_given(select(Standard), **vars(self) | {"role": None})
        if self.role:
            query = query.where(col(Standard.kind).in_(kinds_for(self.role)))
        return query.where(matches(Standard, q))


def show(db: Db, standard: Standard) -> StandardOut:
    valid = certificates.valid_on(db, standard.id, today(db))
    return StandardOut.of(standard, unit=STANDARD_TRAITS[standard.kind].unit, certificate=valid)


def create(db: Db, given: StandardIn) -> Standard:
    return _store(db, Standard(**given.columns()))


def update(db: Db, standard: Standard, patch: StandardPatch) -> Standard:
    patch.apply(standard)
    return _store(db, standard)


def _store(db: Db, standard: Standard) -> Standard:
    if causes := list(_faults(standard)):
        raise Refusal.of(causes)
    twin = select(Standard.id).where(
        Standard.identification == standard.identification, Standard.id != standard.id
    )
    with db.no_autoflush:
        if db.exec(twin).first():
            raise Conflict("identification-taken", "identification", name=standard.identification)
    standard.search_text = search_text(
        standard.identification, standard.name, standard.serial_number, standard.model
    )
    return db.save(standard)


def _faults(standard: Standard) -> Iterator[Cause]:
    certified = STANDARD_TRAITS[standard.kind].certified
    if not certified and standard.resolution is None:
        yield Cause("value-missing", "resolution")
    if "volume_ml" in certified and not standard.expansion:
        yield Cause("value-missing", "expansion")
    if any(abs(Decimal(value)) > LARGEST_EXPANSION_PER_C for value in standard.expansion):
        yield Cause("expansion-implausible", "expansion")
    low, high = standard.range_min, standard.range_max
    if low and high and Decimal(low) >= Decimal(high):
        yield Cause("value-greater-than", "range_max", {"gt": Decimal(low)})
