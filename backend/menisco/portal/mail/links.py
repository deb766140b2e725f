"""Links in a message that need no account. Only the hash of a link's secret is kept."""

import uuid
from collections.abc import Iterable
from datetime import datetime, timedelta

from sqlmodel import col, select

from menisco.calibrations.certificates import queries
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import clock
from menisco.core.database import Actor, Db
from menisco.core.errors import NotFound
from menisco.core.sealing import digest
from menisco.portal.mail.letter import Letter
from menisco.portal.mail.models import Mail, MailLink
from menisco.portal.share_links.service import Gone
from menisco.records.audit.chain import append, explain
from menisco.records.customers.models import Customer
from menisco.records.laboratory import address

LASTS = timedelta(days=90)


def to_certificates(db: Db, secret: str) -> str:
    return address.link(db, f"/api/v1/shared/mail/{secret}")


def to_unsubscribe(db: Db, secret: str) -> str:
    return address.link(db, f"/api/v1/mail/unsubscribe/{secret}")


def keep(db: Db, mail: Mail, letter: Letter, secret: str) -> None:
    """Before it is sent: a server may take the message and then fail to say so."""
    if letter.certificate_ids or letter.unsubscribe_url:
        link = MailLink(
            sha256=digest(secret),
            mail_id=mail.id,
            certificate_ids=[str(each) for each in letter.certificate_ids],
            expires_at=clock.now() + LASTS if letter.certificate_ids else None,
        )
        db.add(link)


def forget(db: Db, secret: str) -> None:
    if link := db.get(MailLink, digest(secret)):
        db.delete(link)


def expiry(db: Db, mail: Mail) -> datetime | None:
    return max((link.expires_at for link in _working(db, mail) if link.expires_at), default=None)


def revoke(db: Db, mail: Mail) -> None:
    """For a message that went to the wrong person."""
    working = _working(db, mail)
    for link in working:
        link.expires_at = clock.now()
    if working and mail.customer_id:
        append(db, db.fetch(Customer, mail.customer_id), "revoke", reason=mail.subject)


def opened(db: Db, secret: str) -> tuple[Mail, list[Certificate]]:
    link, mail = _find(db, secret, "certificates-ready")
    if link.expires_at and link.expires_at <= clock.now():
        raise Gone("share-link-ended")
    return mail, standing(db, mail, map(uuid.UUID, link.certificate_ids))


def standing(db: Db, mail: Mail, ids: Iterable[uuid.UUID]) -> list[Certificate]:
    """These certificates as they stand now: for one that was amended, its last replacement."""
    chosen = queries.without_content().where(col(Certificate.id).in_(list(ids)))
    found = {}
    for certificate in db.exec(chosen.order_by(col(Certificate.created_at))).all():
        while (new := queries.replacement(db, certificate)) and new.customer_id == mail.customer_id:
            certificate = new
        found[certificate.id] = certificate
    return list(found.values())


def valid_among(certificates: list[Certificate], certificate_id: uuid.UUID) -> Certificate:
    certificate = next((each for each in certificates if each.id == certificate_id), None)
    if certificate is None:
        raise NotFound("share-link-unknown")
    if certificate.status != "valid":
        raise Gone(f"certificate-is-{certificate.status}", number=certificate.number)
    return certificate


def item_name(db: Db, certificate: Certificate) -> str:
    """As certified: the instrument may have another name, or another owner, by now."""
    query = select(CalibrationSession.name).filter_by(id=certificate.session_id)
    return db.exec(query).one()


def subscriber(db: Db, secret: str) -> Customer:
    _, mail = _find(db, secret, "instruments-due")
    if (customer := db.get(Customer, mail.customer_id)) is None:
        raise NotFound("share-link-unknown")
    return customer


def unsubscribe(db: Db, customer_id: uuid.UUID) -> Customer:
    customer = db.fetch(Customer, customer_id)
    db.actor = Actor(None, customer.name)
    explain(customer, "unsubscribe")
    customer.due_digest = False
    return db.save(customer)


def _find(db: Db, secret: str, kind: str) -> tuple[MailLink, Mail]:
    link = db.get(MailLink, digest(secret))
    if link is None or (mail := db.fetch(Mail, link.mail_id)).kind != kind:
        raise NotFound("share-link-unknown")
    return link, mail


def _working(db: Db, mail: Mail) -> list[MailLink]:
    own = select(MailLink).filter_by(mail_id=mail.id)
    return list(db.exec(own.where(col(MailLink.expires_at) > clock.now())))
