"""What happens to one item between the door and the way back."""

import uuid

from menisco.calibrations.sessions import workflow
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Conflict, NotFound
from menisco.orders import progress
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.receiving import drafts_following, require_open
from menisco.orders.schemas import OrderItemPatch
from menisco.records.audit.chain import explain


def fetch(db: Db, order_id: uuid.UUID, item_id: uuid.UUID) -> tuple[WorkOrder, WorkOrderItem]:
    order, item = db.fetch(WorkOrder, order_id), db.fetch(WorkOrderItem, item_id)
    if item.order_id != order.id:
        raise NotFound("record-not-found")
    return order, item


def require_here(order: WorkOrder, item: WorkOrderItem) -> None:
    if item.delivery_id:
        raise Conflict("order-item-delivered", name=item.name, number=order.number)
    require_open(order)


def update(db: Db, order: WorkOrder, item: WorkOrderItem, patch: OrderItemPatch) -> None:
    require_here(order, item)
    with drafts_following(db, order, [item]):
        patch.apply(item)
    db.save(item)


def end_uncalibrated(db: Db, order: WorkOrder, item: WorkOrderItem, reason: str) -> None:
    """A calibration under way is cancelled, and its readings stay on record."""
    require_here(order, item)
    standing = progress.of_item(db, item)
    if standing.certificate:
        raise Conflict("order-item-certified", name=item.name, number=standing.certificate.number)
    if standing.under_way:
        workflow.cancel(db, db.fetch(CalibrationSession, standing.under_way.id), reason)
    now = item.not_calibrated_at or clock.now()
    explain(item, "not-calibrated", reason)
    item.not_calibrated_reason, item.not_calibrated_at = reason, now
    db.save(item)


def reopen(db: Db, order: WorkOrder, item: WorkOrderItem) -> None:
    require_here(order, item)
    if item.not_calibrated_reason is None:
        raise Conflict("order-item-not-ended", name=item.name)
    explain(item, "reopen")
    item.not_calibrated_reason = item.not_calibrated_at = None
    db.save(item)
