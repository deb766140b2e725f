"""Notes each change that a customer can see, in the transaction that makes it."""

import uuid
from collections import defaultdict
from typing import Any

from sqlalchemy import bindparam, delete, func, insert, inspect
from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.records import changed
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.portal.models import AwaitedInstrument, CalibrationRequest, Change
from menisco.records.instruments.models import Instrument

TYPES: dict[type, str] = {
    Instrument: "instrument",
    Certificate: "certificate",
    CalibrationSession: "work",
    CalibrationRequest: "calibration-request",
    WorkOrder: "work-order",
}
# A customer is told only of changes to these fields, not of readings typed into a draft.
_VISIBLE_IN_WORK = ("status", "received_on", "instrument_id", "customer_id")


def note_changes(db: Db, _context: Any, _instances: Any) -> None:
    deleted = db.deleted
    notes: dict[uuid.UUID, dict[uuid.UUID, str]] = defaultdict(dict)
    for record in [*db.new, *db.dirty, *deleted]:
        if (kind := TYPES.get(type(record))) is None:
            continue
        state = inspect(record)
        watched = _VISIBLE_IN_WORK if kind == "work" else type(record).model_fields
        if state.pending or record in deleted or changed(record, watched):
            for customer_id in {record.customer_id, *state.attrs.customer_id.history.deleted}:
                notes[customer_id][record.id] = kind
    for order in _orders_changed_within(db):
        notes[order.customer_id][order.id] = "work-order"
    for customer_id, kinds in notes.items():
        _note(db, customer_id, kinds)


def _orders_changed_within(db: Db) -> list[WorkOrder]:
    """An order shows its items, and they show their sessions' states and certificates."""
    order_ids, item_ids = set(), set()
    for record in [*db.new, *db.dirty, *db.deleted]:
        if isinstance(record, WorkOrderItem):
            order_ids.add(record.order_id)
        elif isinstance(record, CalibrationSession):
            attributes = inspect(record, raiseerr=True).attrs
            link = attributes.work_order_item_id.history
            if link.has_changes() or attributes.status.history.has_changes():
                item_ids |= {record.work_order_item_id, *link.deleted}
        elif isinstance(record, Certificate):
            item_ids.add(_item_of(db, record))
    items = (db.get(WorkOrderItem, item_id) for item_id in item_ids if item_id)
    order_ids |= {item.order_id for item in items if item}
    return [db.fetch(WorkOrder, order_id) for order_id in order_ids]


def _item_of(db: Db, certificate: Certificate) -> uuid.UUID | None:
    if inspect(certificate, raiseerr=True).attrs.status.history.has_changes():
        return db.fetch(CalibrationSession, certificate.session_id).work_order_item_id
    return None


def note_arrivals(db: Db, _context: Any, _instances: Any) -> None:
    """An instrument that is received or started is no longer awaited by any request."""
    arrived = [
        record.instrument_id
        for record in db.new
        if isinstance(record, WorkOrderItem)
        or (isinstance(record, CalibrationSession) and not record.amends_id)
    ]
    if arrived:
        gone = delete(AwaitedInstrument).where(col(AwaitedInstrument.instrument_id).in_(arrived))
        db.connection().execute(gone)


_OWN = col(Change.customer_id) == bindparam("customer_id")
_LAST = select(func.max(Change.sequence)).where(_OWN)
_FORGET = delete(Change).where(_OWN, col(Change.record_id) == bindparam("record_id"))
_ADD = insert(Change)


def _note(db: Db, customer_id: uuid.UUID, kinds: dict[uuid.UUID, str]) -> None:
    connection, own = db.connection(), {"customer_id": customer_id}
    last = connection.execute(_LAST, own).scalar() or 0
    connection.execute(_FORGET, [own | {"record_id": record_id} for record_id in kinds])
    rows = [
        {**own, "record_id": record_id, "type": kind, "sequence": sequence, "at": clock.now()}
        for sequence, (record_id, kind) in enumerate(kinds.items(), last + 1)
    ]
    connection.execute(_ADD, rows)
