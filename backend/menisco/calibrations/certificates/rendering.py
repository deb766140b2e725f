"""Makes an issued certificate's files once, from its frozen content, with no lock held."""

import logging
import uuid

from sqlmodel import col, select

from menisco.calibrations.certificates import document
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.signing import service as signing
from menisco.core import files
from menisco.core.database import Database, Db
from menisco.records.audit.chain import explain

log = logging.getLogger(__name__)


def preview(db: Db, content: Content) -> bytes:
    images = _images(db, content)
    db.rollback()
    document.ensure_printable(content)
    return document.render(content, images).pdf


def render(database: Database, certificate_id: uuid.UUID) -> Certificate:
    """If two processes race, the first to store wins, and the other's files are dropped."""
    with database.reading() as db:
        certificate = db.fetch(Certificate, certificate_id)
        if certificate.sha256:
            return certificate
        content = Content.model_validate(certificate.content)
        images = _images(db, content)
    rendered = document.render(content, images)
    pdf = signing.sign(database, certificate.signing_key_id, rendered.pdf)
    with database.writing() as db:
        certificate = db.fetch(Certificate, certificate_id)
        if certificate.sha256 is None:
            stored = files.store(db, pdf), rendered.xml and files.store(db, rendered.xml)
            explain(certificate, "render")
            certificate.sha256, certificate.xml_sha256 = stored[0], stored[1] or None
        return certificate


def render_if_possible(database: Database, certificate_id: uuid.UUID) -> str | None:
    """The PDF's SHA-256. A failure undoes no approval: the next start or download tries again."""
    try:
        return render(database, certificate_id).sha256
    except Exception:
        log.exception("certificate %s is issued, but its PDF is not made yet", certificate_id)
        return None


def load(db: Db, certificate: Certificate, kind: str) -> bytes:
    """The stored `pdf` or `xml`. For reading transactions only: it may have to store them."""
    if certificate.sha256 is None:
        certificate_id = certificate.id
        db.rollback()
        certificate = render(db.database, certificate_id)
    return files.load(db, certificate.sha256 if kind == "pdf" else certificate.xml_sha256)


def pending(database: Database) -> list[uuid.UUID]:
    with database.reading() as db:
        return list(db.exec(select(Certificate.id).where(col(Certificate.sha256).is_(None))))


def _images(db: Db, content: Content) -> dict[str, bytes]:
    names = (content.laboratory.logo, content.laboratory.accreditation_symbol)
    return {name: files.load(db, name) for name in names if name}
