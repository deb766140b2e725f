"""What each account chooses for itself. A customer's account chooses for the customer."""

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.portal.mail import server
from menisco.portal.mail.schemas import MailPreferences, MailPreferencesIn
from menisco.records.accounts import rules
from menisco.records.accounts import service as accounts
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer


def show(db: Db, user: User) -> MailPreferences:
    kinds = server.kinds_sent(db)
    if user.customer_id is None:
        return MailPreferences(
            email=user.email,
            subscribed=user.mail_notices,
            sending=bool(kinds),
            address_needs_password=_address_resets(db, user),
        )
    customer = db.fetch(Customer, user.customer_id)
    sending = "instruments-due" in kinds
    return MailPreferences(
        email=customer.email,
        subscribed=customer.due_digest,
        sending=sending,
        address_needs_password=False,
    )


def update(db: Db, user: User, patch: MailPreferencesIn, address: str) -> None:
    given = patch.columns()
    if user.customer_id is None:
        if given.get("email", user.email) != user.email and _address_resets(db, user):
            # Otherwise a passer-by could name an address of his own, and reset the password.
            if not patch.password:
                raise Refusal("reset-address-needs-password", "password")
            accounts.prove_password(db, user, patch.password, address)
        user.email = given.get("email", user.email)
        user.mail_notices = given.get("subscribed", user.mail_notices)
        db.save(user)
    elif "email" in given:
        raise Refusal("mail-address-is-the-laboratorys", "email")
    else:
        customer = db.fetch(Customer, user.customer_id)
        customer.due_digest = given.get("subscribed", customer.due_digest)
        db.save(customer)


def _address_resets(db: Db, user: User) -> bool:
    return user.has_password and rules.current(db).reset_by_mail
