"""Queues what falls due: monthly for each customer, and for staff on a day with news."""

import uuid
from collections.abc import Callable
from datetime import date, time, timedelta
from zoneinfo import ZoneInfo

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.due_dates import listing
from menisco.calibrations.due_dates.models import InstrumentDueDate
from menisco.calibrations.due_dates.schemas import DueDate
from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.dates import add_months
from menisco.core.pagination import Paging
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.portal.mail import gathering, recipients, server
from menisco.portal.mail.gathering import Topic
from menisco.portal.mail.models import DigestRound, Mail
from menisco.records.customers.models import Customer
from menisco.records.laboratory import service as laboratories

NOT_BEFORE = time(7)
REMIND_STAFF_AFTER = timedelta(days=6, hours=12)
# Providers limit how fast one account may send, and other mail can pass in the gaps.
APART = timedelta(seconds=10)

Round = dict[Topic, list[str]]


def queue_due(database: Database) -> int:
    """Returns how many it queued."""
    with database.reading() as db:
        if not (kinds := server.kinds_sent(db)):
            return 0
        now = clock.now().astimezone(ZoneInfo(laboratories.current(db).time_zone))
    if now.time() < NOT_BEFORE:
        return 0
    rounds = (
        ("standards-due", now.date(), _for_staff),
        ("instruments-due", now.date().replace(day=1), _for_customers),
    )
    return sum(
        _once(database, kind, period, plan) for kind, period, plan in rounds if kind in kinds
    )


def _once(database: Database, kind: str, period: date, plan: Callable[[Db], Round]) -> int:
    """The period is marked in the transaction that queues it, so only one replica does."""

    def done(db: Db) -> bool:
        last = db.get(DigestRound, kind)
        return last is not None and last.period >= period

    with database.reading() as db:
        if done(db):
            return 0
        planned = plan(db)
    with database.writing() as db, db.no_autoflush:
        if done(db):
            return 0
        db.merge(DigestRound(kind=kind, period=period))
        db.preload(Customer, (topic.customer_id for topic in planned))
        for place, (topic, about) in enumerate(planned.items()):
            mail = gathering.start(db, topic, "pending")
            mail.about, mail.due_at = about, clock.now() + place * APART
    return len(planned)


def instruments_due(db: Db) -> SelectOfScalar[InstrumentDueDate]:
    """Those due this month or next, unless they are at the laboratory already."""
    first = laboratories.today(db).replace(day=1)
    due_on = col(InstrumentDueDate.due_on)
    here = (
        select(WorkOrderItem.instrument_id)
        .filter_by(delivery_id=None)
        .join(WorkOrder, col(WorkOrder.id) == WorkOrderItem.order_id)
        .where(WorkOrder.status == "open")
    )
    return select(InstrumentDueDate).where(
        due_on >= first, due_on < add_months(first, 2), col(InstrumentDueDate.id).not_in(here)
    )


def _for_customers(db: Db) -> Round:
    owners = instruments_due(db).with_only_columns(col(InstrumentDueDate.customer_id))
    wanting = select(Customer.id).where(
        col(Customer.id).in_(owners), col(Customer.due_digest), col(Customer.email).is_not(None)
    )
    return {Topic("instruments-due", customer_id=each): [] for each in db.exec(wanting)}


def standards_due(db: Db) -> list[DueDate]:
    found = [
        due
        for only in (listing.DueFilter(kind="standard"), listing.DueFilter(kind="check"))
        for due in listing.page(db, only, Paging(limit=10_000), staff=True).items
    ]
    return sorted((due for due in found if due.state != "ok"), key=lambda due: due.due_on)


def _for_staff(db: Db) -> Round:
    users = recipients.staff(db, "standards-due")
    due = [f"{each.id} {each.due_on} {each.state}" for each in standards_due(db)] if users else []
    return {Topic("standards-due", user.id): due for user in users if _is_news(db, user.id, due)}


def _is_news(db: Db, user_id: uuid.UUID, due: list[str]) -> bool:
    own = select(Mail).filter_by(user_id=user_id, kind="standards-due")
    last = db.exec(own.order_by(col(Mail.created_at).desc()).limit(1)).first()
    remembered = last.about if last and clock.now() - last.created_at < REMIND_STAFF_AFTER else []
    return not set(due) <= set(remembered)
