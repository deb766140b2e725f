"""Customers' requests for calibration."""

import uuid

from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import search_text
from menisco.portal.models import CalibrationRequest
from menisco.portal.schemas import CalibrationRequestIn, CalibrationRequestOut
from menisco.records.audit.chain import explain
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument

OUTCOMES = {"accept": "accepted", "decline": "declined", "cancel": "cancelled"}
NAMED_IN_LABEL = 3


def create(db: Db, given: CalibrationRequestIn) -> CalibrationRequest:
    items = {
        instrument_id: fetch_active(db, Instrument, instrument_id, f"instrument_ids.{index}")
        for index, instrument_id in enumerate(given.instrument_ids)
    }
    owners = {item.customer_id for item in items.values()}
    if len(owners) > 1:
        raise Refusal("request-for-several-customers", "instrument_ids")
    customer = db.fetch(Customer, owners.pop())
    names = [item.identification for item in items.values()]
    return db.save(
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


def close(
    db: Db, request: CalibrationRequest, action: str, reply: str | None
) -> CalibrationRequest:
    if request.status != "open":
        raise Conflict("request-closed")
    if action == "decline" and reply is None:
        raise Refusal("value-missing", "reply")
    explain(request, action, reply)
    request.status, request.reply = OUTCOMES[action], reply
    return db.save(request)


def show(db: Db, request: CalibrationRequest) -> CalibrationRequestOut:
    ids = [uuid.UUID(each) for each in request.instrument_ids]
    items = select(Instrument).where(col(Instrument.id).in_(ids)).order_by(Instrument.search_text)
    customer = db.fetch(Customer, request.customer_id)
    return CalibrationRequestOut.of(request, customer=customer, instruments=db.exec(items).all())
