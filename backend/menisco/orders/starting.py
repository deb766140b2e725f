"""Opens an item's bench, with the procedure for its kind and the set-up of the order so far."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from sqlmodel import col, select

from menisco.calibrations.registry import registered
from menisco.calibrations.sessions import drafts
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.schemas import SessionIn
from menisco.calibrations.water.models import WaterBatch
from menisco.calibrations.water.service import WaterBatchFilter
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.orders import progress
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.working import require_here
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory.service import today
from menisco.records.procedures import service as procedures
from menisco.records.procedures.models import Procedure, ProcedureRevision

RECENT = 100


@dataclass(frozen=True)
class _Earlier:
    id: uuid.UUID
    procedure_id: uuid.UUID
    water_batch_id: uuid.UUID | None
    kind: str


def start(
    db: Db, order: WorkOrder, item: WorkOrderItem, procedure_id: uuid.UUID | None
) -> CalibrationSession:
    """The calibration that is under way, or else a new draft."""
    require_here(order, item)
    if under_way := progress.of_item(db, item).under_way:
        return db.fetch(CalibrationSession, under_way.id)
    instrument = db.fetch(Instrument, item.instrument_id)
    in_order = _in_order(db, order)
    procedure_id = procedure_id or _likeliest(db, instrument, in_order)
    given: dict[str, Any] = {"work_order_item_id": item.id, "procedure_id": procedure_id}
    if in_order:
        alike = (one for one in in_order if one.procedure_id == procedure_id)
        given["same_setup_as"] = next(alike, in_order[0]).id
    wet = registered()[db.fetch(Procedure, procedure_id, "procedure_id").method].uses_water
    given["water_batch_id"] = _water(db, in_order) if wet else None
    return drafts.create(db, SessionIn.read(given))


def procedure_for(db: Db, order: WorkOrder, instrument: Instrument) -> uuid.UUID:
    """The one that `start` would take if it were given none."""
    return _likeliest(db, instrument, _in_order(db, order))


def _in_order(db: Db, order: WorkOrder) -> list[_Earlier]:
    own_items = select(WorkOrderItem.id).filter_by(order_id=order.id)
    return _earlier(db, col(CalibrationSession.work_order_item_id).in_(own_items))


def _earlier(db: Db, condition: Any) -> list[_Earlier]:
    session = CalibrationSession
    query = (
        sa.select(col(session.id), col(ProcedureRevision.procedure_id))
        .add_columns(col(session.water_batch_id), col(Instrument.kind))
        .join(ProcedureRevision, col(ProcedureRevision.id) == session.procedure_revision_id)
        .join(Instrument, col(Instrument.id) == session.instrument_id)
        .where(condition, col(session.status) != "cancelled")
    )
    newest = query.order_by(col(session.created_at).desc()).limit(RECENT)
    return [_Earlier(*row) for row in db.execute(newest)]


def _likeliest(db: Db, instrument: Instrument, in_order: Sequence[_Earlier]) -> uuid.UUID:
    """The instrument's own last procedure, the order's for the kind, or the only one that fits."""
    kind, usable = instrument.kind, {}
    for procedure in db.exec(select(Procedure).filter_by(archived=False)).all():
        kinds = procedures.kinds_of(db, procedures.latest(db, procedure))
        if kind in registered()[procedure.method].kinds and kind in (kinds or [kind]):
            usable[procedure.id] = bool(kinds)
    if not usable:
        raise Refusal("order-no-procedure", "procedure_id", kind=f"kind-{kind}")
    own = _earlier(db, CalibrationSession.instrument_id == instrument.id)
    for one in (*own, *in_order):
        if one.kind == kind and one.procedure_id in usable:
            return one.procedure_id
    candidates = [each for each, for_the_kind in usable.items() if for_the_kind] or list(usable)
    if len(candidates) > 1:
        raise Refusal("order-choose-procedure", "procedure_id", kind=f"kind-{kind}")
    return candidates[0]


def _water(db: Db, in_order: Sequence[_Earlier]) -> uuid.UUID | None:
    """The order's batch while it can be used, and then the newest."""
    usable = WaterBatchFilter(usable_on=today(db)).query("")
    ids = [batch.id for batch in db.exec(usable.order_by(col(WaterBatch.prepared_on).desc()))]
    used = (one.water_batch_id for one in in_order if one.water_batch_id in ids)
    return next(used, ids[0] if ids else None)
