"""What each account chooses for itself. A customer's account chooses for the customer."""

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.portal.mail import server
from menisco.portal.mail.schemas import MailPreferences, MailPreferencesIn
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer


def show(db: Db, user: User) -> MailPreferences:
    kinds = server.kinds_sent(db)
    if user.customer_id is None:
        return MailPreferences(email=user.email, subscribed=user.mail_notices, sending=bool(kinds))
    customer = db.fetch(Customer, user.customer_id)
    sending = "instruments-due" in kinds
    return MailPreferences(email=customer.email, subscribed=customer.due_digest, sending=sending)


def update(db: Db, user: User, patch: MailPreferencesIn) -> None:
    given = patch.columns()
    if user.customer_id is None:
        user.email = given.get("email", user.email)
        user.mail_notices = given.get("subscribed", user.mail_notices)
        db.save(user)
    elif "email" in given:
        raise Refusal("mail-address-is-the-laboratorys", "email")
    else:
        customer = db.fetch(Customer, user.customer_id)
        customer.due_digest = given.get("subscribed", customer.due_digest)
        db.save(customer)
