"""Many instruments at once. Each change is all or nothing."""

from menisco.core import twins
from menisco.core.database import SESSIONS, Db
from menisco.core.errors import MOST_CAUSES, Cause, Refusal, Stale
from menisco.records.instruments import service
from menisco.records.instruments.models import Instrument
from menisco.records.instruments.schemas import BulkEdit, Copies, InstrumentIn

OWN = {"identification", "serial_number"}
IN_OWN_UNIT = {
    "unit", "range_min", "range_max", "division", "meniscus_half_width", "error_limit",
    "random_error_limit", "further_limits", "volume_per_pct", "intervals",
}  # fmt: skip


def edit(db: Db, given: BulkEdit) -> list[Instrument]:
    changed = given.changes.model_fields_set
    if not changed:
        raise Refusal("bulk-nothing", "changes")
    if own := sorted(changed & OWN):
        raise Refusal("bulk-own-field", f"changes.{own[0]}")
    db.preload(Instrument, (seen.id for seen in given.instruments))
    chosen = {}
    for index, seen in enumerate(given.instruments):
        item = chosen[seen.id] = db.fetch(Instrument, seen.id, f"instruments.{index}.id")
        if item.version != seen.version:
            raise Stale("bulk-stale", f"instruments.{index}.version", name=item.identification)
    units = sorted({item.unit or "—" for item in chosen.values()})
    figures = sorted(n for n in changed & IN_OWN_UNIT if getattr(given.changes, n) is not None)
    if figures and len(units) > 1:
        raise Refusal("bulk-mixed-units", f"changes.{figures[0]}", units=", ".join(units))
    arriving: dict[str, Instrument] = {}
    with db.no_autoflush:
        for item in chosen.values():
            owner_id = item.customer_id
            try:
                service.change(db, item, given.changes)
                if item.customer_id != owner_id:
                    _join(arriving, item)
            except Refusal as refusal:
                raise _about(db, refusal, item.identification, "changes") from None
    db.flush()
    return list(chosen.values())


def copy(db: Db, model: Instrument, given: Copies) -> list[Instrument]:
    """With no lock yet, `db` takes it only to store them."""
    model_id = model.id
    made = db.lock_after(
        lambda: _copies(db, db.fetch(Instrument, model_id), given), despite=SESSIONS
    )
    db.add_all(made)
    db.flush()
    return made


def _copies(db: Db, model: Instrument, given: Copies) -> list[Instrument]:
    """A sample's lot and day are its own, so they are not copied."""
    shared = model.model_dump(include=InstrumentIn.model_fields.keys() - {"archived"})
    shared |= {"lot": None, "sampled_on": None}
    made: dict[str, Instrument] = {}
    for index, own in enumerate(given.items):
        try:
            _join(made, service.made(db, InstrumentIn.read(shared | own.columns())))
        except Refusal as refusal:
            raise _about(db, refusal, own.identification, f"items.{index}") from None
    return list(made.values())


def _join(arriving: dict[str, Instrument], item: Instrument) -> None:
    """A customer's new instruments are stored together, so none yet finds another's name."""
    if (holder := arriving.setdefault(twins.key(item.identification), item)) is not item:
        raise service.name_taken(holder)


def _about(db: Db, refusal: Refusal, name: str, path: str) -> Refusal:
    def named(cause: Cause) -> Cause:
        field = f"{path}.{cause.field}" if cause.field else path
        if name == cause.params.get("name"):
            return Cause(cause.code, field, cause.params)
        return Cause("bulk-refused", field, {"name": name, "reason": cause.message(db.language)})

    return type(refusal).of(map(named, refusal.causes[:MOST_CAUSES]))
