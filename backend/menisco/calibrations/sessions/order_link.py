"""Ties a draft to an item of a work order, and keeps it in step with that order."""

import uuid

from sqlmodel import col, select

from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions import ordering
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.ordering import Terms
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.records.audit.chain import explain
from menisco.records.instruments.models import Instrument

FIELD = "work_order_item_id"


def agreed(session: CalibrationSession, terms: Terms | None) -> dict[str, object]:
    return terms.for_session(judged=method_of(session).bench.conformity) if terms else {}


def link(db: Db, session: CalibrationSession, terms: Terms) -> None:
    """What the order leaves open stays as it is in the draft."""
    instrument, order = db.fetch(Instrument, session.instrument_id), {"number": terms.number}
    if terms.instrument_id != instrument.id:
        raise Refusal("order-item-other-instrument", FIELD, **order)
    if terms.customer_id != instrument.customer_id:
        raise Conflict("order-item-changed-owner", FIELD, **order)
    if terms.closed:
        raise Conflict(terms.closed, FIELD, name=instrument.identification, **order)
    if _under_way(db, terms.item_id):
        raise Conflict("order-item-started", FIELD, name=instrument.identification, **order)
    session.work_order_item_id = terms.item_id
    for name, value in agreed(session, terms).items():
        if value is not None:
            setattr(session, name, value)


def unlink(db: Db, session: CalibrationSession) -> None:
    """What came from the order goes with it: it would be untrue of another item."""
    for name, value in agreed(session, ordering.terms_of(db, session)).items():
        if name != "conformity" and getattr(session, name) == value:
            setattr(session, name, None)
    session.work_order_item_id = session.decision_rule = session.guard_band = None


def relink(db: Db, session: CalibrationSession, item_id: uuid.UUID | None) -> None:
    if session.amends_id:
        raise Refusal("amendment-keeps-order", FIELD)
    unlink(db, session)
    if item_id:
        link(db, session, ordering.to_start(db, item_id))


def follow(db: Db, draft: CalibrationSession, before: Terms, after: Terms) -> None:
    """A draft takes a correction of its order, except where the technician has set otherwise."""
    old = agreed(draft, before)
    for name, value in agreed(draft, after).items():
        held = getattr(draft, name)
        if held != value and (name not in old or held == old[name]):
            explain(draft, "update", after.number)
            setattr(draft, name, value)
    db.add(draft)


def take_rule(db: Db, session: CalibrationSession) -> None:
    """For returned work: the bench cannot set the rule, and the order's may have changed."""
    with db.no_autoflush:
        if terms := ordering.terms_of(db, session):
            session.decision_rule, session.guard_band = terms.decision_rule, terms.guard_band


def _under_way(db: Db, item_id: uuid.UUID) -> bool:
    found = select(CalibrationSession.id).where(
        CalibrationSession.work_order_item_id == item_id,
        col(CalibrationSession.status).in_(["draft", "submitted"]),
        col(CalibrationSession.amends_id).is_(None),
    )
    return db.exec(found).first() is not None
