"""What a faulty standard did to the certificates that relied on it (ISO/IEC 17025 7.10)."""

from collections.abc import Iterable
from dataclasses import replace

from sqlalchemy import func
from sqlmodel import col, select

from menisco.assurance.traceability import reliance
from menisco.assurance.traceability.recomputing import Recomputer
from menisco.assurance.traceability.schemas import (
    Affected,
    Impact,
    ImpactIn,
    Obstacle,
    Reliance,
    SessionRef,
)
from menisco.calibrations.certificates import queries
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.queries import SessionFilter
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.pagination import Paging, paginate
from menisco.core.search import matches
from menisco.metrology import changes
from menisco.records.standards import certificates, quantities
from menisco.records.standards.models import Standard, StandardCertificate

MOST_SUBMITTED = 200


def assess(db: Db, standard: Standard, given: ImpactIn, paging: Paging) -> Impact:
    """Only the page's certificates are recomputed, with those that they rest on."""
    doubt = reliance.trace(db, standard, given.calibrated_from, given.calibrated_to)
    recomputer = recomputer_for(db, standard, doubt, given, store=False)
    reached = (doubt.reaches(Certificate), matches(Certificate, paging.q))
    page = paginate(
        db,
        queries.without_content().where(*reached),
        paging,
        lambda certificate: _affected(db, recomputer, certificate),
        by=("calibrated_on", "created_at", "id"),
        descending=False,
    )
    waiting = SessionFilter(status="submitted").query("").where(doubt.reaches(CalibrationSession))
    waiting = waiting.order_by(col(CalibrationSession.created_at)).limit(MOST_SUBMITTED)
    return Impact(
        items=page.items,
        next=page.next,
        total=db.exec(select(func.count()).select_from(Certificate).where(*reached)).one(),
        submitted=[SessionRef.of(session) for session in db.exec(waiting)],
    )


def recomputer_for(
    db: Db, standard: Standard, doubt: reliance.Doubt, given: ImpactIn, *, store: bool
) -> Recomputer:
    corrected = corrected_entry(db, standard, given, store=store)
    if corrected is None:
        return Recomputer(db, doubt, None)
    if given.standard_certificate and not store:
        further = certificates.build_all(db, standard, given.standard_certificate)[1:]
    else:
        further = certificates.companions(db, corrected)
    # A correction says nothing new of the quantities that it left alone.
    further = [entry for entry in further if entry.replaces_id or not corrected.replaces_id]
    return Recomputer(db, doubt, corrected, further)


def corrected_entry(
    db: Db, standard: Standard, given: ImpactIn, *, store: bool
) -> StandardCertificate | None:
    if stated := given.standard_certificate:
        try:
            if store:
                return certificates.add(db, standard, stated)
            return certificates.build_all(db, standard, stated)[0]
        except Refusal as refusal:
            causes = (replace(c, field=f"standard_certificate.{c.field}") for c in refusal.causes)
            raise type(refusal).of(causes) from None
    if given.standard_certificate_id is None:
        return None
    field = "standard_certificate_id"
    entry = db.fetch(StandardCertificate, given.standard_certificate_id, field)
    if entry.standard_id not in quantities.ids(db, standard.id):
        raise Refusal("record-unknown", field)
    if entry.void_reason is not None:
        raise Conflict("standard-certificate-void", field, number=entry.number)
    return entry


def obstacles(db: Db, causes: Iterable[Cause]) -> list[Obstacle]:
    said = {cause.message(db.language): cause.code for cause in causes}
    return [Obstacle(code=code, message=message) for message, code in said.items()]


def _affected(db: Db, recomputer: Recomputer, certificate: Certificate) -> Affected:
    found = recomputer.of(certificate)
    changed = changes.between(found.before, found.after, db.language) if found.after else None
    unfinished = col(CalibrationSession.status).in_(["draft", "submitted"])
    amending = SessionFilter().query("").filter_by(amends_id=certificate.id).where(unfinished)
    amendment = db.exec(amending).first()
    return Affected.of(
        None,
        certificate=queries.show(db, certificate),
        reliances=[_reliance(db, recomputer.doubt, use) for use in found.uses],
        outcome=changed.extent if changed else "not-recomputed",
        changes=changed,
        problems=obstacles(db, found.problems),
        waits_for=found.waits_for,
        amendment=amendment,
        may_amend=certificate.status == "valid" and not amendment and not found.waits_for,
    )


def _reliance(db: Db, doubt: reliance.Doubt, use: reliance.Use) -> Reliance:
    source_id = use.entry.source_certificate_id if use.entry.id in doubt.derived else None
    through = db.get(Certificate, source_id) if source_id else None
    return Reliance.of(use, standard_certificate=use.entry, through=through)
