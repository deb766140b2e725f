"""Who a message is for, as the records have it now."""

from dataclasses import dataclass
from typing import cast

from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.i18n import Language
from menisco.orders.models import WorkOrder
from menisco.portal.mail.models import PASSWORD_RESET, Mail
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer
from menisco.records.laboratory import service as laboratories

WORKERS = {"admin", "technician", "signatory"}
_ROLES_TOLD = {
    "awaiting-approval": {"signatory"},
    "returned": {"technician"},
    "standards-due": WORKERS,
}


@dataclass(frozen=True)
class Recipient:
    name: str
    address: str | None
    language: Language
    contact: str | None = None
    wants_it: bool = True


def of_mail(db: Db, mail: Mail) -> Recipient:
    if mail.user_id:
        user = db.fetch(User, mail.user_id)
        language = first_language(db, user.language)
        wanted = mail.kind == PASSWORD_RESET or _is_told(user, mail.kind)
        return Recipient(user.name, user.email, language, user.name, wanted)
    customer = db.get(Customer, mail.customer_id)
    if customer is None:
        return Recipient("", None, first_language(db), wants_it=False)
    order = db.fetch(WorkOrder, mail.work_order_id) if mail.work_order_id else None
    return Recipient(
        customer.name,
        address_of(customer, order),
        first_language(db, order and order.language, customer.language),
        (order.contact if order and order.contact_email else customer.contact),
        wants_it=mail.kind != "instruments-due" or (customer.due_digest and not customer.archived),
    )


def address_of(customer: Customer, order: WorkOrder | None) -> str | None:
    return (order.contact_email if order else None) or customer.email


def staff(db: Db, kind: str) -> list[User]:
    """Those who are told of this kind of event, and have an address."""
    users = db.exec(select(User).filter_by(customer_id=None).where(col(User.email).is_not(None)))
    return [user for user in users if _is_told(user, kind)]


def staff_without_address(db: Db) -> list[str]:
    users = db.exec(select(User).filter_by(customer_id=None, email=None).order_by(col(User.name)))
    return [user.name for user in users if _is_told(user, "standards-due")]


def _is_told(user: User, kind: str) -> bool:
    return user.mail_notices and not user.archived and bool(_ROLES_TOLD[kind] & set(user.roles))


def first_language(db: Db, *chosen: object) -> Language:
    return cast(Language, next(filter(None, chosen), laboratories.current(db).language))
