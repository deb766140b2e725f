"""Issuing, amending and withdrawing."""

from sqlmodel import col, select

from menisco.calibrations.authenticity.codes import new_code
from menisco.calibrations.certificates import composing, document, numbering, outcome
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.schemas import AmendmentIn
from menisco.calibrations.sessions.drafts import SETUP, acting_user
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.signing import service as signing
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.core.search import search_text
from menisco.records.accounts.models import User
from menisco.records.audit.chain import explain
from menisco.records.laboratory import address
from menisco.records.standards import certificates as standard_certificates
from menisco.records.standards.models import StandardCertificate

_COPIED = {
    *SETUP, "name", "method", "customer_id", "instrument_id", "procedure_revision_id",
    "technician_id", "worked_by", "received_on", "calibrated_on", "item_condition", "remarks",
    "language", "liquid_expansion_per_c", "readings", "work_order_item_id", "decision_rule",
    "guard_band",
}  # fmt: skip


def issue(db: Db, session: CalibrationSession) -> Certificate:
    signatory = db.fetch(User, acting_user(db))
    content = composing.frozen_content(db, session)
    content.signatory = composing.person(signatory)
    # Check that the PDF can be made, before a number is taken.
    document.ensure_printable(content)
    signing_key_id = signing.choose_key(db, signatory.id)
    if session.amends_id:
        _retire(db, db.fetch(Certificate, session.amends_id), "replaced", session.amendment_reason)
    number, code = numbering.take(db), new_code()
    content.number = number.text
    content.verification_code, content.verification_url = code, address.link(db, f"/verify/{code}")
    item = content.item
    certificate = Certificate(
        number=number.text,
        series=number.series,
        sequence=number.sequence,
        session_id=session.id,
        customer_id=session.customer_id,
        instrument_id=session.instrument_id,
        method=session.method,
        calibrated_on=content.calibrated_on,
        issued_on=content.issued_on,
        accredited=content.accredited,
        verdict=outcome.verdict_of(content.result),
        verdict_as_found=outcome.verdict_as_found(content.result),
        verification_code=code,
        signing_key_id=signing_key_id,
        replaces_id=session.amends_id,
        search_text=search_text(
            number.text, item.identification, item.serial_number, content.customer.name
        ),
        content=content.model_dump(mode="json"),
    )
    explain(certificate, "issue")
    return db.save(certificate)


def amend(db: Db, certificate: Certificate, given: AmendmentIn) -> CalibrationSession:
    """A draft copy of the session. Approving it issues the replacement."""
    _refuse_unless_valid(certificate)
    under_way = select(CalibrationSession.id).where(
        CalibrationSession.amends_id == certificate.id,
        col(CalibrationSession.status).in_(["draft", "submitted"]),
    )
    if db.exec(under_way).first():
        raise Conflict("amendment-under-way", number=certificate.number)
    original = db.fetch(CalibrationSession, certificate.session_id)
    draft = CalibrationSession(
        **original.model_dump(include=_COPIED),
        amends_id=certificate.id,
        amendment_reason=given.reason,
        amendment_changes=given.changes,
    )
    draft.no_as_found_reason = certificate.content.get("no_as_found_reason")
    explain(draft, "amend", given.reason)
    return db.save(draft)


def withdraw(db: Db, certificate: Certificate, reason: str) -> Certificate:
    return _retire(db, certificate, "withdrawn", reason)


def _retire(db: Db, certificate: Certificate, status: str, reason: str | None) -> Certificate:
    _refuse_unless_valid(certificate)
    explain(certificate, {"replaced": "replace", "withdrawn": "withdraw"}[status], reason)
    certificate.status, certificate.status_reason = status, reason
    certificate.status_changed_at = clock.now()
    db.save(certificate)
    # Void any standard's entry that was made from this certificate.
    taken = select(StandardCertificate).filter_by(
        source_certificate_id=certificate.id, void_reason=None
    )
    for entry in db.exec(taken).all():
        standard_certificates.void(db, entry, f"{certificate.number}: {reason}")
    return certificate


def _refuse_unless_valid(certificate: Certificate) -> None:
    if certificate.status != "valid":
        raise Conflict(f"certificate-is-{certificate.status}", number=certificate.number)
