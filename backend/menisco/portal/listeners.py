"""Notes each change that a customer can see, in the transaction that makes it."""

import uuid
from typing import Any

from sqlalchemy import bindparam, delete, func, insert, inspect
from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import clock
from menisco.core.database import Db
from menisco.portal.models import CalibrationRequest, Change
from menisco.records.instruments.models import Instrument

TYPES: dict[type, str] = {
    Instrument: "instrument",
    Certificate: "certificate",
    CalibrationSession: "work",
    CalibrationRequest: "calibration-request",
}
# A customer is told only of changes to these fields, not of readings typed into a draft.
_VISIBLE_IN_WORK = ("status", "received_on", "instrument_id", "customer_id")


def note_changes(db: Db, _context: Any, _instances: Any) -> None:
    for record in [*db.new, *db.dirty, *db.deleted]:
        if (kind := TYPES.get(type(record))) is None:
            continue
        state = inspect(record)
        watched = _VISIBLE_IN_WORK if kind == "work" else state.attrs.keys()
        if record in db.deleted or any(state.attrs[name].history.has_changes() for name in watched):
            for customer_id in {record.customer_id, *state.attrs.customer_id.history.deleted}:
                _note(db, customer_id, kind, record.id)


_OWN = col(Change.customer_id) == bindparam("customer_id")
_LAST = select(func.max(Change.sequence)).where(_OWN)
_FORGET = delete(Change).where(_OWN, col(Change.record_id) == bindparam("record_id"))
_ADD = insert(Change)


def _note(db: Db, customer_id: uuid.UUID, kind: str, record_id: uuid.UUID) -> None:
    connection, row = db.connection(), {"customer_id": customer_id, "record_id": record_id}
    last = connection.execute(_LAST, row).scalar() or 0
    connection.execute(_FORGET, row)
    connection.execute(_ADD, row | {"type": kind, "sequence": last + 1, "at": clock.now()})
