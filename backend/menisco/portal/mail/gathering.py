"""Events of one kind, for one recipient, are gathered into one message."""

import uuid
from datetime import timedelta
from typing import NamedTuple

from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.search import search_text
from menisco.orders import progress
from menisco.orders.models import WorkOrder
from menisco.portal.mail import recipients
from menisco.portal.mail.models import Mail

# A message leaves once nothing has joined it for this long. Work with no order has no known end,
# so it is given the time that the next calibration takes.
QUIET = timedelta(minutes=5)
QUIET_WITH_NO_ORDER = timedelta(minutes=30)
LONGEST = timedelta(days=1)
LONGEST_FOR_AN_ORDERS_CERTIFICATES = timedelta(days=7)
AT_ONCE = 20


class Topic(NamedTuple):
    kind: str
    user_id: uuid.UUID | None = None
    customer_id: uuid.UUID | None = None
    work_order_id: uuid.UUID | None = None


def gather(db: Db, topic: Topic, about: list[str]) -> None:
    waiting = select(Mail).filter_by(status="waiting", **topic._asdict())
    mail = db.exec(waiting).first() or start(db, topic, "waiting")
    mail.about = list(dict.fromkeys([*mail.about, *about]))
    more_may_come = topic.work_order_id is None and topic.kind != "returned"
    quiet = QUIET_WITH_NO_ORDER if more_may_come else QUIET
    mail.due_at = min(clock.now() + quiet, mail.created_at + _longest(mail))


def start(db: Db, topic: Topic, status: str) -> Mail:
    mail = Mail(status=status, created_at=clock.now(), due_at=clock.now(), **topic._asdict())
    recipient = recipients.of_mail(db, mail)
    mail.search_text = search_text(recipient.name, recipient.address)
    db.add(mail)
    return mail


def release_due(database: Database) -> int:
    """Hand to the outbox each message that has waited enough. Returns how many it looked at."""
    due = select(Mail).filter_by(status="waiting").where(col(Mail.due_at) <= clock.now())
    with database.reading() as db:
        looked_at = [(mail, _held(db, mail)) for mail in db.exec(due.limit(AT_ONCE)).all()]
    if looked_at:
        with database.writing() as db:
            for seen, held in looked_at:
                mail = db.fetch(Mail, seen.id)
                if (mail.status, mail.due_at) != ("waiting", seen.due_at):
                    continue
                if held:
                    mail.due_at = clock.now() + QUIET
                else:
                    mail.status = "pending"
    return len(looked_at)


def _longest(mail: Mail) -> timedelta:
    of_order = mail.kind == "certificates-ready" and mail.work_order_id
    return LONGEST_FOR_AN_ORDERS_CERTIFICATES if of_order else LONGEST


def _held(db: Db, mail: Mail) -> bool:
    """Whether the rest of its order is still to come."""
    if mail.work_order_id is None or mail.kind == "received":
        return False
    order = db.fetch(WorkOrder, mail.work_order_id)
    if order.status != "open" or clock.now() >= mail.created_at + _longest(mail):
        return False
    items = progress.of_order(db, order)
    if mail.kind == "awaiting-approval":
        return any(one.state in ("received", "in-progress") for one in items)
    handed_back = any(one.state == "delivered" and tells_of(mail, one) for one in items)
    return not handed_back and any(one.unfinished for one in items)


def tells_of(mail: Mail, one: progress.Progress) -> bool:
    return str(one.item.id) in mail.about
