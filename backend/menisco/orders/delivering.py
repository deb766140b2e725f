"""Handing items back, all at once or in parts."""

import uuid
from collections.abc import Iterator, Sequence

from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.errors import MOST_CAUSES, Cause, Conflict, Refusal
from menisco.orders import progress
from menisco.orders.listed import listed
from menisco.orders.models import Delivery, WorkOrder
from menisco.orders.progress import Progress
from menisco.orders.receiving import close_if_all_back, require_open
from menisco.orders.schemas import DeliveryIn
from menisco.records.audit.chain import explain
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories


def deliver(db: Db, order: WorkOrder, given: DeliveryIn) -> Delivery:
    require_open(order)
    every = {one.item.id: one for one in progress.of_order(db, order)}
    for index, item_id in enumerate(given.item_ids):
        if item_id not in every:
            raise Refusal("order-item-unknown", f"item_ids.{index}", number=order.number)
    if causes := list(_obstacles(order, every, given.item_ids)):
        raise Conflict.of(causes[:MOST_CAUSES])
    wanted = set(given.item_ids)
    chosen = [one for item_id, one in every.items() if item_id in wanted]
    day = given.delivered_on or laboratories.today(db)
    laboratories.refuse_future(db, day, "delivered_on")
    calibrated = (each.calibrated_on for one in chosen for each in one.certificates)
    if day < (earliest := max([order.received_on, *calibrated])):
        raise Refusal("order-delivered-too-early", "delivered_on", day=earliest)
    db.preload(Instrument, (one.item.instrument_id for one in chosen))
    sequence = len(of_order(db, order)) + 1
    delivery = Delivery(
        order_id=order.id,
        customer_id=order.customer_id,
        sequence=sequence,
        number=f"{order.number}/{sequence}",
        delivered_on=day,
        delivered_by=db.actor.name,
        received_by=given.received_by,
        note=given.note,
        items=[listed(db, one).model_dump(mode="json", exclude_defaults=True) for one in chosen],
    )
    db.save(delivery)
    for one in chosen:
        explain(one.item, "deliver", delivery.number)
        one.item.delivery_id = delivery.id
    close_if_all_back(order, [one.item for one in every.values()])
    db.flush()
    return delivery


def of_order(db: Db, order: WorkOrder) -> Sequence[Delivery]:
    own = select(Delivery).filter_by(order_id=order.id)
    return db.exec(own.order_by(col(Delivery.sequence))).all()


def _obstacles(
    order: WorkOrder, every: dict[uuid.UUID, Progress], item_ids: Sequence[uuid.UUID]
) -> Iterator[Cause]:
    for index, item_id in enumerate(item_ids):
        one, field = every[item_id], f"item_ids.{index}"
        if one.state == "delivered":
            yield Cause(
                "order-item-delivered", field, {"name": one.item.name, "number": order.number}
            )
        elif one.unfinished:
            yield Cause("order-item-unfinished", field, {"name": one.item.name})
