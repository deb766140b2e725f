import uuid
from typing import Annotated

from fastapi import Depends, Query, Response

from menisco.api import downloads, routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.i18n import translate
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.orders import delivering, lookup, printing, queries, receiving
from menisco.orders.models import WorkOrder
from menisco.orders.schemas import (
    DeliveryIn,
    Lookup,
    Match,
    OrderIn,
    OrderItemsIn,
    OrderOut,
    OrderPatch,
    OrderSummary,
)
from menisco.records.accounts.guards import CanRegister, CanView

router = routing.router("/work-orders", "work orders")


@router.get("")
def list_work_orders(
    db: Tx,
    _: CanView,
    paging: PageQuery,
    only: Annotated[queries.OrderFilter, Depends()],
    queue: Annotated[bool, Query(description="Only the open ones, by promised day")] = False,
) -> Page[OrderSummary]:
    """Newest first."""
    query = only.query(paging.q).filter_by(**{"status": "open"} if queue else {})
    by = ("queued_for", "created_at", "id") if queue else ("created_at", "id")
    return paginate(
        db, query, paging, lambda order: queries.summary(db, order), by=by, descending=not queue
    )


@router.post("", status_code=201)
def create_work_order(db: Tx, _: CanRegister, given: OrderIn) -> OrderOut:
    return queries.show(db, receiving.create(db, given))


@router.post("/lookup")
@routing.read_only
def look_up_instruments(db: Tx, _: CanRegister, given: Lookup) -> Page[Match]:
    """The customer's instrument for each text, in the order given. Stores nothing."""
    return Page(items=lookup.match(db, given), next=None)


@router.get("/{id}")
def get_work_order(db: Tx, _: CanView, id: uuid.UUID) -> OrderOut:
    return queries.show(db, db.fetch(WorkOrder, id))


@router.patch("/{id}")
def update_work_order(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: OrderPatch, if_match: IfMatch
) -> OrderOut:
    """Its drafts take the change. Submitted work that no longer agrees gets a warning."""
    return queries.show(db, receiving.update(db, if_match.require(db.fetch(WorkOrder, id)), patch))


@router.post("/{id}/items", status_code=201)
def add_work_order_items(db: Tx, _: CanRegister, id: uuid.UUID, given: OrderItemsIn) -> OrderOut:
    order = db.fetch(WorkOrder, id)
    receiving.add_items(db, order, given.items)
    return queries.show(db, order)


@router.post("/{id}/cancel")
def cancel_work_order(
    db: Tx, _: CanRegister, id: uuid.UUID, given: Reason, if_match: IfMatch
) -> OrderOut:
    """Only while nothing has been done to its items."""
    order = if_match.check(db.fetch(WorkOrder, id))
    return queries.show(db, receiving.cancel(db, order, given.reason))


@router.post("/{id}/deliver")
def deliver_work_order(db: Tx, _: CanRegister, id: uuid.UUID, given: DeliveryIn) -> OrderOut:
    """Answers 409 if an item is neither issued nor ended as not calibrated."""
    order = db.fetch(WorkOrder, id)
    delivering.deliver(db, order, given)
    return queries.show(db, order)


@router.get("/{id}/receipt", **downloads.returns(downloads.PDF))
def download_work_order_receipt(db: Tx, _: CanView, id: uuid.UUID) -> Response:
    order = db.fetch(WorkOrder, id)
    name = _file_name(db, order, "order-receipt")
    return downloads.download(printing.receipt(db, order), downloads.PDF, name)


@router.get("/{id}/delivery-note", **downloads.returns(downloads.PDF))
def download_delivery_note(
    db: Tx,
    _: CanView,
    id: uuid.UUID,
    delivery_id: Annotated[uuid.UUID | None, Query(description="Default: every one")] = None,
) -> Response:
    order = db.fetch(WorkOrder, id)
    name = _file_name(db, order, "order-delivery-note")
    return downloads.download(printing.delivery_note(db, order, delivery_id), downloads.PDF, name)


def _file_name(db: Tx, order: WorkOrder, title: str) -> str:
    return downloads.file_name(f"{order.number} {translate(title, db.language)}", "pdf")
