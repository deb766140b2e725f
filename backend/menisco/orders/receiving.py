"""Taking an order in, and changing what was agreed (ISO/IEC 17025 7.1 and 7.4.3)."""

import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any

from sqlmodel import col, select

from menisco.calibrations.sessions import order_link
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import MOST_CAUSES, Cause, Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import search_text
from menisco.orders import numbering, progress, tags
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.schemas import MOST_ITEMS, OrderIn, OrderItemIn, OrderPatch
from menisco.orders.terms import in_house, terms_of
from menisco.records.audit.chain import explain
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories


def create(db: Db, given: OrderIn, request_id: uuid.UUID | None = None) -> WorkOrder:
    fetch_active(db, Customer, given.customer_id, "customer_id")
    number = numbering.next_number(db)
    order = WorkOrder(
        number=number.text,
        year=int(number.series),
        sequence=number.sequence,
        taken_by=db.actor.name,
        request_id=request_id,
        **given.columns(exclude={"items"}),
    )
    _settle(db, order)
    add_items(db, order, given.items)
    return order


def update(db: Db, order: WorkOrder, patch: OrderPatch) -> WorkOrder:
    if order.status == "cancelled":
        raise Conflict("order-is-cancelled", number=order.number)
    items = items_of(db, order)
    with drafts_following(db, order, items):
        patch.apply(order)
        _settle(db, order)
    _index(order, items)
    return db.save(order)


def add_items(db: Db, order: WorkOrder, given: Sequence[OrderItemIn]) -> None:
    require_open(order)
    present = items_of(db, order)
    if len(present) + len(given) > MOST_ITEMS or order.last_position + len(given) > tags.LAST:
        raise Refusal("value-too-long", "items", max_length=MOST_ITEMS)
    db.preload(Instrument, (one.instrument_id for one in given))
    if causes := list(_faults(db, order, present, given)):
        raise Refusal.of(causes[:MOST_CAUSES])
    # Defaults that are made by a call take most of a new row's time, and the lock is held.
    now = clock.now()
    added = [
        WorkOrderItem(
            id=uuid.uuid4(),
            created_at=now,
            updated_at=now,
            photos=[],
            order_id=order.id,
            customer_id=order.customer_id,
            position=order.last_position + place,
            name=db.fetch(Instrument, one.instrument_id).identification,
            **one.columns(),
        )
        for place, one in enumerate(given, 1)
    ]
    _index(order, [*present, *added])
    order.last_position += len(added)
    db.save(order)
    db.add_all(added)
    db.flush()


def remove_item(db: Db, order: WorkOrder, item: WorkOrderItem) -> None:
    """For one that was listed by mistake."""
    require_open(order)
    standing = progress.of_item(db, item)
    if standing.begun or standing.state != "received":
        raise Conflict("order-item-in-use", name=item.name)
    others = [one for one in items_of(db, order) if one is not item]
    if not others:
        raise Conflict("order-last-item")
    db.delete(item)
    _index(order, others)
    close_if_all_back(order, others)
    db.save(order)


def cancel(db: Db, order: WorkOrder, reason: str) -> WorkOrder:
    """For one that was entered by mistake. It keeps its number."""
    require_open(order)
    for one in progress.of_order(db, order):
        if one.state != "received":
            raise Conflict("order-under-way", name=one.item.name)
    explain(order, "cancel", reason)
    order.status, order.status_reason = "cancelled", reason
    return db.save(order)


def close_if_all_back(order: WorkOrder, items: Sequence[WorkOrderItem]) -> None:
    if all(item.delivery_id for item in items):
        explain(order, "deliver")
        order.status = "delivered"


def require_open(order: WorkOrder) -> None:
    if order.status != "open":
        raise Conflict(f"order-is-{order.status}", number=order.number)


def items_of(db: Db, order: WorkOrder) -> Sequence[WorkOrderItem]:
    own = select(WorkOrderItem).filter_by(order_id=order.id)
    return db.exec(own.order_by(col(WorkOrderItem.position))).all()


@contextmanager
def drafts_following(db: Db, order: WorkOrder, items: Sequence[WorkOrderItem]) -> Iterator[None]:
    """The drafts of these items take the changes that are made inside."""
    by_id: dict[uuid.UUID | None, WorkOrderItem] = {item.id: item for item in items}
    own = col(CalibrationSession.work_order_item_id).in_(list(by_id))
    drafts = db.exec(select(CalibrationSession).where(own).filter_by(status="draft")).all()
    before = [terms_of(order, by_id[draft.work_order_item_id]) for draft in drafts]
    with db.no_autoflush:
        yield
    for draft, old in zip(drafts, before, strict=True):
        order_link.follow(db, draft, old, terms_of(order, by_id[old.item_id]))


def _settle(db: Db, order: WorkOrder) -> None:
    laboratories.refuse_future(db, order.received_on, "received_on")
    if order.promised_on and order.promised_on < order.received_on:
        raise Refusal("order-promised-before-receipt", "promised_on")
    if order.decision_rule and not order.conformity:
        raise Refusal("order-rule-without-statement", "decision_rule")
    banded = order.decision_rule not in (None, "simple")
    if banded and order.guard_band is None:
        raise Refusal("value-missing", "guard_band")
    if order.guard_band and not banded:
        raise Refusal("order-band-without-rule", "guard_band")
    order.queued_for = order.promised_on or date(2200, 12, 31)


def _index(order: WorkOrder, items: Sequence[WorkOrderItem]) -> None:
    names = (item.name for item in items)
    order.search_text = search_text(order.number, order.customer_reference, order.contact, *names)


def _faults(
    db: Db, order: WorkOrder, present: Sequence[WorkOrderItem], given: Sequence[OrderItemIn]
) -> Iterator[Cause]:
    seen = {item.instrument_id for item in present}
    elsewhere = in_house(db, (one.instrument_id for one in given))
    for index, one in enumerate(given):
        field, item = f"items.{index}.instrument_id", db.get(Instrument, one.instrument_id)
        if item is None:
            yield Cause("record-unknown", field)
            continue
        said: dict[str, Any] = {"name": item.identification}
        if item.customer_id != order.customer_id:
            owner = db.fetch(Customer, item.customer_id).name
            yield Cause("order-other-customer", field, said | {"owner": owner})
        elif item.archived:
            yield Cause("record-archived", field, said)
        elif item.id in seen:
            yield Cause("order-item-repeated", field, said)
        elif (other := elsewhere.get(item.id)) and other.unfinished:
            number = db.fetch(WorkOrder, other.item.order_id).number
            yield Cause("order-item-elsewhere", field, said | {"number": number})
        elif item.sampled_on and item.sampled_on > order.received_on:
            yield Cause("order-sampled-later", field, said | {"day": item.sampled_on})
        seen.add(item.id)
