"""Finding and showing orders."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.outcome import FAILING
from menisco.core.database import Db
from menisco.core.folding import fold
from menisco.core.pagination import preloading
from menisco.core.search import where_given
from menisco.orders import delivering, progress, tags, terms
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.progress import Progress
from menisco.orders.schemas import (
    InstrumentOutcome,
    OrderCounts,
    OrderDeliveryOut,
    OrderItemOut,
    OrderOut,
    OrderStatus,
    OrderSummary,
)
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument


@dataclass(frozen=True)
class OrderFilter:
    status: OrderStatus | None = None
    customer_id: uuid.UUID | None = None
    instrument_id: uuid.UUID | None = None
    request_id: uuid.UUID | None = None

    def query(self, q: str) -> SelectOfScalar[WorkOrder]:
        equal = {name: value for name, value in vars(self).items() if name != "instrument_id"}
        query = where_given(select(WorkOrder), **equal)
        if self.instrument_id:
            holding = select(WorkOrderItem.order_id).filter_by(instrument_id=self.instrument_id)
            query = query.where(col(WorkOrder.id).in_(holding))
        for word in fold(q).split():
            owners = select(Customer.id).where(col(Customer.search_text).contains(word))
            named = col(WorkOrder.search_text).contains(word)
            query = query.where(named | col(WorkOrder.customer_id).in_(owners))
        return preloading(query, _preload)


def _preload(db: Db, orders: Sequence[WorkOrder]) -> None:
    db.preload(Customer, (order.customer_id for order in orders))
    db.info["order-progress"] = progress.of_orders(db, orders) if orders else {}


def summary(db: Db, order: WorkOrder) -> OrderSummary:
    items = db.info.get("order-progress", {}).get(order.id) or progress.of_order(db, order)
    customer = db.fetch(Customer, order.customer_id)
    return OrderSummary.of(order, customer=customer, counts=_counts(items))


def show(db: Db, order: WorkOrder) -> OrderOut:
    items = progress.of_order(db, order)
    held = select(WorkOrderItem.instrument_id).filter_by(order_id=order.id)
    found = {one.id: one for one in db.exec(select(Instrument).where(col(Instrument.id).in_(held)))}
    return OrderOut.of(
        order,
        customer=db.fetch(Customer, order.customer_id),
        counts=_counts(items),
        items=[_item(order, one, found.get(one.item.instrument_id)) for one in items],
        deliveries=[
            OrderDeliveryOut.of(one, count=len(one.items)) for one in delivering.of_order(db, order)
        ],
    )


def show_item(db: Db, order: WorkOrder, item: WorkOrderItem) -> OrderItemOut:
    return _item(order, progress.of_item(db, item), db.get(Instrument, item.instrument_id))


def outcomes(db: Db, instrument_ids: Sequence[uuid.UUID]) -> list[InstrumentOutcome]:
    """For those of these instruments that the caller may see."""
    own = select(Certificate.verdict).where(
        Certificate.instrument_id == Instrument.id, Certificate.status == "valid"
    )
    newest = own.order_by(col(Certificate.calibrated_on).desc(), col(Certificate.created_at).desc())
    last = select(Instrument.id, newest.limit(1).scalar_subquery())
    verdicts = dict(db.exec(last.where(col(Instrument.id).in_(instrument_ids))).all())
    here, reasons = terms.in_house(db, verdicts), terms.left_uncalibrated(db, verdicts)
    db.preload(WorkOrder, (one.item.order_id for one in here.values()))
    shown = []
    for key in (each for each in dict.fromkeys(instrument_ids) if each in verdicts):
        one = here.get(key)
        said = {
            "id": key,
            "verdict": verdicts[key],
            "not_calibrated_reason": reasons.get(key),
            "order": one and db.fetch(WorkOrder, one.item.order_id),
            "item_id": one and one.item.id,
            "state": one and one.state,
        }
        shown.append(InstrumentOutcome.model_validate(said))
    return shown


def _item(order: WorkOrder, one: Progress, instrument: Instrument | None) -> OrderItemOut:
    certificate = one.certificate
    return OrderItemOut.of(
        one.item,
        tag=tags.code_of(order, one.item),
        instrument=instrument,
        name=instrument.identification if instrument else one.item.name,
        state=one.state,
        verdict=one.verdict,
        certificate=certificate,
        session_id=one.under_way.id if one.under_way else certificate and certificate.session_id,
    )


def _counts(items: Sequence[Progress]) -> OrderCounts:
    return OrderCounts(
        total=len(items),
        unfinished=sum(one.unfinished for one in items),
        delivered=sum(one.state == "delivered" for one in items),
        failed=sum(one.verdict in FAILING for one in items),
        not_calibrated=sum(bool(one.item.not_calibrated_reason) for one in items),
    )
