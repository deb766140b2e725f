"""Expiring, revocable links to one certificate."""

import secrets
from datetime import timedelta

from sqlmodel import select

from menisco.calibrations.certificates.models import Certificate
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Conflict, NotFound, Refusal
from menisco.core.sealing import digest
from menisco.portal.models import ShareLink
from menisco.records.audit.chain import explain


class Gone(Refusal):
    status = 410


def create(db: Db, certificate: Certificate, days: int) -> tuple[ShareLink, str]:
    """The link, and its secret, of which only the hash is kept."""
    if certificate.status != "valid":
        raise Conflict(f"certificate-is-{certificate.status}", number=certificate.number)
    secret = secrets.token_urlsafe(24)
    link = ShareLink(
        certificate_id=certificate.id,
        number=certificate.number,
        sha256=digest(secret),
        created_by=db.actor.name,
        expires_at=clock.now() + timedelta(days=days),
    )
    return db.save(link), secret


def revoke(db: Db, link: ShareLink) -> ShareLink:
    if link.revoked_at is None:
        explain(link, "revoke")
        link.revoked_at = clock.now()
    return db.save(link)


def shared(db: Db, secret: str) -> Certificate:
    """A replaced or withdrawn certificate is not handed out as if it were valid."""
    link = db.exec(select(ShareLink).filter_by(sha256=digest(secret))).first()
    if link is None:
        raise NotFound("share-link-unknown")
    if link.revoked_at or link.expires_at <= clock.now():
        raise Gone("share-link-ended")
    certificate = db.fetch(Certificate, link.certificate_id)
    if certificate.status != "valid":
        raise Gone(f"certificate-is-{certificate.status}", number=certificate.number)
    return certificate
