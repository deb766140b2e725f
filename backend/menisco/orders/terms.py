"""What sessions and due dates ask of the orders. The wiring gives them `ORDERS`."""

import uuid
from collections.abc import Iterable

from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.ordering import Terms
from menisco.core.database import Db
from menisco.orders import progress
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.progress import Progress

_OF_ORDER = {
    "number", "customer_id", "customer_reference", "received_on", "conformity", "decision_rule",
    "guard_band", "points_pct", "adjust", "language",
}  # fmt: skip
_OF_ITEM = {"instrument_id", "condition", "adjustment", "repair", "parts"}


def terms_of(order: WorkOrder, item: WorkOrderItem) -> Terms:
    reasons = {
        "order-is-cancelled": order.status == "cancelled",
        "order-item-delivered": item.delivery_id,
        "order-item-not-calibrated": item.not_calibrated_reason,
    }
    return Terms(
        **{name: getattr(order, name) for name in _OF_ORDER},
        **{name: getattr(item, name) for name in _OF_ITEM},
        item_id=item.id,
        order_id=order.id,
        updated_at=max(order.updated_at, item.updated_at),
        closed=next((key for key, holds in reasons.items() if holds), None),
    )


def in_house(db: Db, instrument_ids: Iterable[uuid.UUID]) -> dict[uuid.UUID, Progress]:
    """For each of these instruments that has not gone back, its newest item."""
    here = col(WorkOrderItem.delivery_id).is_(None)
    ordered = select(WorkOrder.id).where(
        WorkOrder.id == WorkOrderItem.order_id, WorkOrder.status == "open"
    )
    chosen = col(WorkOrderItem.instrument_id).in_(list(instrument_ids)) & here & ordered.exists()
    found = sorted(progress.where(db, chosen), key=lambda one: one.item.created_at)
    return {one.item.instrument_id: one for one in found}


def left_uncalibrated(db: Db, instrument_ids: Iterable[uuid.UUID]) -> dict[uuid.UUID, str]:
    """The reasons of those that ended as not calibrated, and have not been calibrated since."""
    since = select(Certificate.id).where(
        Certificate.instrument_id == WorkOrderItem.instrument_id,
        col(Certificate.created_at) > WorkOrderItem.not_calibrated_at,
        col(Certificate.replaces_id).is_(None),
        Certificate.status != "withdrawn",
    )
    ended = select(WorkOrderItem.instrument_id, WorkOrderItem.not_calibrated_reason).where(
        col(WorkOrderItem.instrument_id).in_(list(instrument_ids)),
        col(WorkOrderItem.not_calibrated_at).is_not(None),
        ~since.exists(),
    )
    rows = db.exec(ended.order_by(col(WorkOrderItem.not_calibrated_at)))
    return {instrument_id: str(reason) for instrument_id, reason in rows}


class _Orders:
    def terms(self, db: Db, item_id: uuid.UUID) -> Terms | None:
        if (item := db.get(WorkOrderItem, item_id)) is None:
            return None
        db.hold(item)
        return terms_of(db.fetch(WorkOrder, item.order_id), item)

    def waiting(self, db: Db, instrument_id: uuid.UUID) -> Terms | None:
        found = in_house(db, [instrument_id]).get(instrument_id)
        return self.terms(db, found.item.id) if found and found.state == "received" else None

    def not_calibrated(self, db: Db, instrument_id: uuid.UUID) -> str | None:
        return left_uncalibrated(db, [instrument_id]).get(instrument_id)


ORDERS = _Orders()
