"""A work order's tags and labels, and the list of orders' items."""

import uuid
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.certificates.content import Content
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.i18n import translate
from menisco.exchange.exports import lists
from menisco.exchange.exports.labels import Label, of_certificate
from menisco.exchange.exports.tables import heading, term
from menisco.exchange.exports.writers import Cell, Table
from menisco.orders import delivering, progress, tags
from menisco.orders.listed import listed
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.progress import Progress
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories

_COLUMNS = (
    "order", "customer", "customer_reference", "received_on", "promised_on", "position",
    "identification", "kind", "serial_number", "condition", "status", "outcome", "outcome_as_found",
    "certificates", "not_calibrated_reason", "adjustment", "repair", "parts", "delivered_on",
    "received_by",
)  # fmt: skip


def chosen(
    db: Db, order: WorkOrder, item_ids: Sequence[uuid.UUID], delivery_id: uuid.UUID | None
) -> list[Progress]:
    items = progress.of_order(db, order)
    if set(item_ids) - {one.item.id for one in items}:
        raise Refusal("order-item-unknown", "item_id", number=order.number)
    db.preload(Instrument, (one.item.instrument_id for one in items))
    wanted = [one for one in items if not item_ids or one.item.id in item_ids]
    return [one for one in wanted if delivery_id in (None, one.item.delivery_id)]


def tags_of(db: Db, order: WorkOrder, items: Sequence[Progress]) -> Iterator[Label]:
    promised = [("label-promised", order.promised_on)] if order.promised_on else []
    for one in items:
        code = tags.code_of(order, one.item)
        yield Label(
            heading=db.fetch(Customer, order.customer_id).name,
            identification=listed(db, one).identification,
            caption="certificate-order",
            number=f"{order.number} · {one.item.position}",
            url=tags.url_of(db, code),
            days=[("label-received", order.received_on), *promised],
            code=f"{code[:4]} {code[4:9]} {code[9:]}",
        )


def labels_of(db: Db, order: WorkOrder, items: Sequence[Progress]) -> Iterator[Label]:
    """One for each finished item."""
    for one in (each for each in items if not each.unfinished):
        if one.item.not_calibrated_reason:
            yield Label(
                heading=laboratories.current(db).name,
                identification=listed(db, one).identification,
                caption="certificate-order",
                number=order.number,
                url=tags.url_of(db, tags.code_of(order, one.item)),
                verdict="label-not-calibrated",
                warns=True,
            )
        elif one.certificate:
            yield of_certificate(Content.model_validate(one.certificate.content))


def table(db: Db, query: SelectOfScalar[WorkOrder]) -> Table:
    """One row for each item."""
    own = col(WorkOrderItem.order_id).in_(query.with_only_columns(col(WorkOrder.id)))
    if db.exec(select(WorkOrderItem.id).where(own).offset(lists.MOST_ROWS).limit(1)).first():
        raise Refusal("export-too-many", most=lists.MOST_ROWS)
    orders = iter(db.exec(query.order_by(*lists.newest_first(WorkOrder))).all())

    def rows() -> Iterator[list[Cell]]:
        while some := list(islice(orders, 50)):
            items = progress.of_orders(db, some)
            for order in some:
                yield from _rows(db, order, items[order.id])

    headers = [heading(name, db.language) for name in _COLUMNS]
    return Table(translate("export-table-work-orders", db.language), headers, rows())


def _rows(db: Db, order: WorkOrder, items: Sequence[Progress]) -> Iterator[list[Cell]]:
    language, customer = db.language, db.fetch(Customer, order.customer_id)
    deliveries = {one.id: one for one in delivering.of_order(db, order)}
    db.preload(Instrument, (one.item.instrument_id for one in items))
    for one in items:
        item = listed(db, one)
        delivery = deliveries[one.item.delivery_id] if one.item.delivery_id else None
        state = "cancelled" if order.status == "cancelled" else one.state
        values: dict[str, Any] = (
            order.model_dump()
            | item.model_dump()
            | {
                "order": order.number,
                "customer": customer.name,
                "kind": term("kind", item.kind, language),
                "status": term("export-item", state, language),
                "outcome": term("certificate-verdict", one.verdict, language),
                "outcome_as_found": term("certificate-verdict", item.verdict_as_found, language),
                "certificates": ", ".join(item.certificates),
                "delivered_on": delivery and delivery.delivered_on,
                "received_by": delivery and delivery.received_by,
            }
        )
        yield [values[name] for name in _COLUMNS]
