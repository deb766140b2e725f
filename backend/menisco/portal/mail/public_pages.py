"""The pages that a message's links open, for people with no account."""

from typing import Any

from menisco.calibrations.certificates.models import Certificate
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.i18n import Language
from menisco.pdf import render_html
from menisco.portal.bundles import MOST_CERTIFICATES
from menisco.portal.mail import links, recipients
from menisco.portal.mail.customer_letters import FAILING
from menisco.records.customers.models import Customer
from menisco.records.laboratory import service as laboratories


def certificates(db: Db, secret: str) -> str:
    mail, found = links.opened(db, secret)
    return _page(
        db,
        "certificates",
        recipients.of_mail(db, mail).language,
        here=f"/api/v1/shared/mail/{secret}",
        rows=[(links.item_name(db, each), each, each.verdict in FAILING) for each in found],
        parts=len(in_parts(found)),
    )


def in_parts(found: list[Certificate]) -> list[list[Certificate]]:
    """The valid ones, as many in each part as one ZIP holds."""
    valid = [each for each in found if each.status == "valid"]
    return [valid[at : at + MOST_CERTIFICATES] for at in range(0, len(valid), MOST_CERTIFICATES)]


def subscription(db: Db, customer: Customer) -> str:
    language = recipients.first_language(db, customer.language)
    return _page(db, "subscription", language, customer=customer)


def refused(db: Db, refusal: Refusal) -> str:
    return _page(db, "refused", db.language, message=refusal.describe(db.language))


def _page(db: Db, name: str, language: Language, **context: Any) -> str:
    template = f"portal/mail/templates/{name}.html"
    return render_html(template, language, laboratory=laboratories.current(db), **context)
