"""Customers' requests for calibration."""

import uuid

from sqlalchemy import ColumnElement, delete
from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import search_text
from menisco.orders import receiving
from menisco.orders.models import WorkOrder
from menisco.orders.schemas import OrderIn
from menisco.portal.models import AwaitedInstrument, CalibrationRequest
from menisco.portal.schemas import CalibrationRequestIn, CalibrationRequestOut
from menisco.records.audit.chain import append, explain
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument

OUTCOMES = {"accept": "accepted", "decline": "declined", "cancel": "cancelled"}
NAMED_IN_LABEL = 3


def create(db: Db, given: CalibrationRequestIn) -> CalibrationRequest:
    db.preload(Instrument, given.instrument_ids)
    items = {
        instrument_id: fetch_active(db, Instrument, instrument_id, f"instrument_ids.{index}")
        for index, instrument_id in enumerate(given.instrument_ids)
    }
    owners = {item.customer_id for item in items.values()}
    if len(owners) > 1:
        raise Refusal("request-for-several-customers", "instrument_ids")
    customer = db.fetch(Customer, owners.pop())
    names = [item.identification for item in items.values()]
    request = db.save(
        CalibrationRequest(
            customer_id=customer.id,
            name=", ".join(names[:NAMED_IN_LABEL] + ["…"] * (len(names) > NAMED_IN_LABEL)),
            instrument_ids=[str(instrument_id) for instrument_id in items],
            requested_by=db.actor.name,
            wanted_by=given.wanted_by,
            note=given.note,
            search_text=search_text(customer.name, *names),
        )
    )
    db.add_all(AwaitedInstrument(request_id=request.id, instrument_id=each) for each in items)
    return request


def close(
    db: Db, request: CalibrationRequest, action: str, reply: str | None
) -> CalibrationRequest:
    if request.status != "open":
        raise Conflict("request-closed")
    if action == "decline" and reply is None:
        raise Refusal("value-missing", "reply")
    explain(request, action, reply)
    request.status, request.reply = OUTCOMES[action], reply
    if action != "accept":
        _forget(db, request)
    return db.save(request)


def receive(db: Db, request: CalibrationRequest, given: OrderIn) -> WorkOrder:
    """The box has come, whole or in part. That accepts a request which was still open."""
    if request.status not in ("open", "accepted"):
        raise Conflict("request-closed")
    if given.customer_id != request.customer_id:
        raise Refusal("request-of-another-customer", "customer_id")
    if request.status == "open":
        close(db, request, "accept", None)
    return receiving.create(db, given, request.id)


def stop_waiting(db: Db, request: CalibrationRequest) -> CalibrationRequest:
    if request.status != "accepted":
        raise Conflict("request-not-accepted")
    if _forget(db, request):
        append(db, request, "stop-waiting")
    return request


def awaited() -> ColumnElement[bool]:
    """Requests that are still to be answered, or some of whose instruments are still to come."""
    waiting = col(CalibrationRequest.id).in_(select(AwaitedInstrument.request_id))
    return (col(CalibrationRequest.status) == "open") | waiting


def _forget(db: Db, request: CalibrationRequest) -> int:
    own = delete(AwaitedInstrument).where(col(AwaitedInstrument.request_id) == request.id)
    return db.connection().execute(own).rowcount


def show(db: Db, request: CalibrationRequest) -> CalibrationRequestOut:
    ids = [uuid.UUID(each) for each in request.instrument_ids]
    items = select(Instrument).where(col(Instrument.id).in_(ids)).order_by(Instrument.search_text)
    customer = db.fetch(Customer, request.customer_id)
    waiting = select(AwaitedInstrument.instrument_id).filter_by(request_id=request.id)
    return CalibrationRequestOut.of(
        request,
        customer=customer,
        instruments=db.exec(items).all(),
        awaited_ids=sorted(db.exec(waiting)),
    )
