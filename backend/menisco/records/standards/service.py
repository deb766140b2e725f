from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal, Stale
from menisco.core.folding import fold
from menisco.core.lifecycle import delete_unused
from menisco.core.search import matches, search_text, where_given
from menisco.records.instruments.service import LARGEST_EXPANSION_PER_C
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates, quantities
from menisco.records.standards.kinds import (
    COMBINABLE,
    STANDARD_TRAITS,
    StandardKind,
    StandardRole,
    kinds_for,
)
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import (
    QuantityIn,
    QuantityOut,
    StandardIn,
    StandardOut,
    StandardPatch,
)


@dataclass(frozen=True)
class StandardFilter:
    """A standard with several quantities is listed once: as the quantity that `kind` or `role`
    asks for, or else as its first. `each_quantity` lists them all.
    """

    kind: StandardKind | None = None
    in_service: bool | None = None
    archived: bool = False
    role: StandardRole | None = None
    each_quantity: bool = False

    def query(self, q: str) -> SelectOfScalar[Standard]:
        query = where_given(select(Standard), **vars(self) | {"role": None, "each_quantity": None})
        if self.role:
            query = query.where(col(Standard.kind).in_(kinds_for(self.role)))
        if not (self.kind or self.role or self.each_quantity):
            query = query.filter_by(part_of_id=None)
        return query.where(matches(Standard, q))


def show(db: Db, standard: Standard) -> StandardOut:
    def computed(each: Standard) -> dict[str, Any]:
        valid = certificates.valid_on(db, each.id, today(db))
        return {"unit": STANDARD_TRAITS[each.kind].unit, "certificate": valid}

    others = [QuantityOut.of(each, **computed(each)) for each in quantities.others(db, standard)]
    return StandardOut.of(standard, quantities=others, **computed(standard))


def create(db: Db, given: StandardIn) -> Standard:
    """The identification of a standard of another kind adds a quantity to that standard."""
    standard = Standard(**given.columns(exclude={"quantities"}))
    alike = twins.named(db, Standard, "identification", given.identification)
    known = [each for each in alike if each.whole_id == alike[0].whole_id]
    if known and all(_could_be_one(standard, each) for each in known):
        standard.part_of_id = known[0].whole_id
        for name in quantities.SHARED:
            if (kept := getattr(known[0], name)) is not None:
                setattr(standard, name, kept)
    _store(db, standard)
    if given.quantities:
        _set_quantities(db, standard, given.quantities, replacing=False)
    return standard


def update(db: Db, standard: Standard, patch: StandardPatch) -> Standard:
    if "quantities" in patch.model_fields_set:
        _set_quantities(db, standard, patch.quantities, replacing=True)
    others = quantities.others(db, standard)
    patch.apply(standard, exclude={"quantities"})
    for other in others if "interval_months" in patch.model_fields_set else ():
        other.interval_months = standard.interval_months
    return _store(db, standard, others)


def delete(db: Db, standard: Standard) -> None:
    """The first quantity takes the whole standard with it. Another goes alone."""
    for each in [standard] if standard.part_of_id else reversed(quantities.of(db, standard)):
        delete_unused(db, each)


def _could_be_one(new: Standard, known: Standard) -> bool:
    alike = all(
        fold(ours) == fold(theirs)
        for name in ("manufacturer", "model", "serial_number")
        if (ours := getattr(new, name)) and (theirs := getattr(known, name))
    )
    combinable = new.kind != known.kind and {new.kind, known.kind} <= set(COMBINABLE)
    return alike and combinable and not known.archived


def _set_quantities(
    db: Db, standard: Standard, given: list[QuantityIn], *, replacing: bool
) -> None:
    left = {each.kind: each for each in quantities.others(db, standard)}
    taken = {standard.kind, *(() if replacing else left)}
    for index, stated in enumerate(given):
        path = f"quantities.{index}"
        if not {standard.kind, stated.kind} <= set(COMBINABLE):
            raise Refusal("quantities-not-combinable", f"{path}.kind")
        if stated.kind in taken:
            raise Refusal("quantity-repeated", f"{path}.kind", kind=f"standard-kind-{stated.kind}")
        taken.add(stated.kind)
        shared = standard.model_dump(include={*quantities.SHARED, "interval_months"})
        part = left.pop(stated.kind, None) or Standard(part_of_id=standard.whole_id, **shared)
        if stated.version not in (None, part.version):
            raise Stale("stale-edit", f"{path}.version")
        for name, value in stated.columns(exclude={"version"}).items():
            setattr(part, name, value)
        if causes := [replace(cause, field=f"{path}.{cause.field}") for cause in _faults(part)]:
            raise Refusal.of(causes)
        db.save(part)
    for part in left.values() if replacing else ():
        kind = f"standard-kind-{part.kind}"
        try:
            delete_unused(db, part)
        except Conflict:
            raise Conflict("quantity-in-use", "quantities", kind=kind) from None


def _store(db: Db, standard: Standard, others: list[Standard] | None = None) -> Standard:
    if causes := list(_faults(standard)):
        raise Refusal.of(causes)
    for twin in twins.rivals(db, standard, "identification"):
        if twin.whole_id != standard.whole_id:
            raise Conflict("identification-taken", "identification", name=twin.identification)
    with db.no_autoflush:
        named = db.exec(select(Standard).filter_by(identification=standard.identification)).all()
    standard.search_text = search_text(
        standard.identification, standard.name, standard.serial_number, standard.model
    )
    for other in named if others is None else others:
        for name in quantities.SHARED:
            setattr(other, name, getattr(standard, name))
    return db.save(standard)


def _faults(standard: Standard) -> Iterator[Cause]:
    traits = STANDARD_TRAITS[standard.kind]
    if traits.indicates and standard.resolution is None:
        yield Cause("value-missing", "resolution")
    if "volume_ml" in traits.certified and not standard.expansion:
        yield Cause("value-missing", "expansion")
    if any(abs(Decimal(value)) > LARGEST_EXPANSION_PER_C for value in standard.expansion):
        yield Cause("expansion-implausible", "expansion")
    low, high = standard.range_min, standard.range_max
    if low and high and Decimal(low) >= Decimal(high):
        yield Cause("value-greater-than", "range_max", {"gt": Decimal(low)})
