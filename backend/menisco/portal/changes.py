"""What changed for a customer since it last asked."""

import uuid
from collections.abc import Callable
from typing import Any

from sqlmodel import col, select

from menisco.calibrations.certificates import queries as certificates
from menisco.core.database import Db
from menisco.orders import queries as orders
from menisco.portal import requests, work
from menisco.portal.listeners import TYPES
from menisco.portal.models import Change
from menisco.portal.schemas import ChangeFeed, ChangeOut
from menisco.records.instruments import service as instruments

_TABLES: dict[str, Any] = {kind: table for table, kind in TYPES.items()}
_SHOW: dict[str, Callable[[Db, Any], object]] = {
    "instrument": instruments.show,
    "certificate": certificates.show,
    "work": work.show,
    "calibration-request": requests.show,
    "work-order": orders.show,
}


def since(db: Db, customer_id: uuid.UUID, cursor: int, limit: int) -> ChangeFeed:
    """Writers commit one at a time, so a change can never appear behind a cursor."""
    newer = select(Change).where(Change.customer_id == customer_id, Change.sequence > cursor)
    rows = db.exec(newer.order_by(col(Change.sequence)).limit(limit + 1)).all()
    page = rows[:limit]
    return ChangeFeed(
        items=[_show(db, change) for change in page],
        cursor=str(page[-1].sequence if page else cursor),
        more=len(rows) > limit,
    )


def _show(db: Db, change: Change) -> ChangeOut:
    record = db.get(_TABLES[change.type], change.record_id)
    removed = record is None or record.customer_id != change.customer_id
    now = {} if removed else {change.type.replace("-", "_"): _SHOW[change.type](db, record)}
    noted = {"type": change.type, "id": change.record_id, "at": change.at, "removed": removed}
    return ChangeOut.model_validate(noted | now)
