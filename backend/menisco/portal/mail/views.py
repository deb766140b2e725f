"""Mail as the API shows it."""

import uuid
from typing import Any

from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.i18n import translate
from menisco.orders.models import WorkOrder
from menisco.portal.mail import links, recipients, server
from menisco.portal.mail.models import MENDABLE_FOR, Mail
from menisco.portal.mail.schemas import MailAttempt, MailBrief, MailOut, MailSettings, MailStatus
from menisco.records.customers.models import Customer
from menisco.records.laboratory import address
from menisco.records.laboratory import service as laboratories

MOST_IN_STATUS = 20
STUCK_AFTER = 3


def settings(db: Db) -> MailSettings:
    url = address.link(db)
    return MailSettings(
        server=server.stored(db),
        example=laboratories.current(db).example,
        local_address=url if address.is_local(url) else None,
        staff_without_address=recipients.staff_without_address(db),
    )


def attempt(db: Db, tried: MailAttempt) -> MailAttempt:
    message = translate(f"mail-{tried.outcome}-outcome", db.language)
    return tried.model_copy(update={"message": message})


def whole(db: Db, mail: Mail) -> MailOut:
    return MailOut.of(mail, link_expires_at=links.expiry(db, mail), **_computed(db, mail))


def status(db: Db, order_id: uuid.UUID | None, customer_id: uuid.UUID | None) -> MailStatus:
    query, to = select(Mail).filter_by(user_id=None), None
    if order_id:
        order = db.fetch(WorkOrder, order_id)
        query = query.filter_by(work_order_id=order.id)
        to = recipients.address_of(db.fetch(Customer, order.customer_id), order)
    elif customer_id:
        query, to = query.filter_by(customer_id=customer_id), db.fetch(Customer, customer_id).email
    else:
        stuck = (col(Mail.status) == "pending") & (col(Mail.failures) >= STUCK_AFTER)
        query = query.where(stuck | (col(Mail.status) == "failed"))
        query = query.where(col(Mail.created_at) > clock.now() - MENDABLE_FOR)
    newest = db.exec(query.order_by(col(Mail.created_at).desc()).limit(MOST_IN_STATUS)).all()
    return MailStatus(
        sending=server.kinds_sent(db),
        has_server=server.in_use(db) is not None,
        to=to,
        messages=[MailBrief.of(mail, **_computed(db, mail)) for mail in newest],
    )


def _computed(db: Db, mail: Mail) -> dict[str, Any]:
    recipient = recipients.of_mail(db, mail)
    attempts = [attempt(db, MailAttempt.model_validate(each)) for each in mail.attempts]
    to = recipient.address if mail.due_at or not attempts else attempts[-1].to
    return {"name": recipient.name, "to": to, "attempts": attempts}
