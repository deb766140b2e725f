"""Where each item stands. It is derived from the sessions, so it cannot fall out of step."""

import uuid
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import sqlalchemy as sa
from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.queries import without_content
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.orders.models import WorkOrder, WorkOrderItem

ItemState = Literal["received", "in-progress", "in-review", "issued", "not-calibrated", "delivered"]
FINISHED: tuple[ItemState, ...] = ("issued", "not-calibrated")


class Work(NamedTuple):
    id: uuid.UUID
    status: str
    verdict: str | None


@dataclass
class Progress:
    item: WorkOrderItem
    under_way: Work | None = None
    """A draft or a submission, other than an amendment."""
    certificates: list[Certificate] = field(default_factory=list)
    """The valid ones, oldest first."""
    begun: bool = False
    """It has a session, if only a cancelled one."""
    confidential: bool = False
    """A customer is reading, who is told no verdict before issue."""

    @property
    def state(self) -> ItemState:
        if self.item.delivery_id:
            return "delivered"
        if self.item.not_calibrated_reason:
            return "not-calibrated"
        if self.under_way:
            return "in-review" if self.under_way.status == "submitted" else "in-progress"
        return "issued" if self.certificates else "received"

    @property
    def unfinished(self) -> bool:
        return self.state not in (*FINISHED, "delivered")

    @property
    def certificate(self) -> Certificate | None:
        return self.certificates[-1] if self.certificates else None

    @property
    def verdict(self) -> str | None:
        if self.under_way and self.under_way.verdict and not self.confidential:
            return self.under_way.verdict
        return self.certificate.verdict if self.certificate else None


def of_order(db: Db, order: WorkOrder) -> list[Progress]:
    return where(db, col(WorkOrderItem.order_id) == order.id)


def of_orders(db: Db, orders: Sequence[WorkOrder]) -> dict[uuid.UUID, list[Progress]]:
    found: dict[uuid.UUID, list[Progress]] = defaultdict(list)
    for one in where(db, col(WorkOrderItem.order_id).in_([order.id for order in orders])):
        found[one.item.order_id].append(one)
    return found


def of_item(db: Db, item: WorkOrderItem) -> Progress:
    return where(db, col(WorkOrderItem.id) == item.id)[0]


def where(db: Db, condition: Any) -> list[Progress]:
    """Of the items that meet a condition, by position. Three queries, however many they are."""
    items = db.exec(select(WorkOrderItem).where(condition).order_by(col(WorkOrderItem.position)))
    found = {item.id: Progress(item, confidential=db.customer_id is not None) for item in items}
    if not found:
        return []
    session = CalibrationSession
    own = col(session.work_order_item_id).in_(select(WorkOrderItem.id).where(condition))
    names = ("id", "status", "verdict", "work_order_item_id", "amends_id")
    item_of = {}
    for row in db.execute(sa.select(*(getattr(session, name) for name in names)).where(own)):
        one = item_of[row.id] = found[row.work_order_item_id]
        one.begun = True
        if row.status in ("draft", "submitted") and row.amends_id is None:
            one.under_way = Work(row.id, row.status, row.verdict)
    issued = without_content().where(col(Certificate.session_id).in_(select(session.id).where(own)))
    # An amendment of an earlier calibration is not the item's last word.
    certificates = db.exec(issued).all() if item_of else []
    first_issued = _first_issued(certificates)
    for certificate in sorted(certificates, key=lambda each: first_issued[each.id]):
        if certificate.status == "valid" and certificate.session_id in item_of:
            item_of[certificate.session_id].certificates.append(certificate)
    return list(found.values())


def _first_issued(certificates: Sequence[Certificate]) -> dict[uuid.UUID | None, int]:
    """For each certificate, the rank of the first one in its line of amendments."""
    rank: dict[uuid.UUID | None, int] = {}
    for place, one in enumerate(sorted(certificates, key=lambda each: each.created_at)):
        rank[one.id] = rank.get(one.replaces_id, place)
    return rank
