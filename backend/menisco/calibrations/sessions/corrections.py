"""Which of a standard's certificates a session computes with, once corrections are counted."""

import uuid
from datetime import date

from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession, StandardUse
from menisco.core.database import Db
from menisco.records.standards.certificates import valid_on
from menisco.records.standards.models import CorrectedUse, StandardCertificate


def in_force(
    db: Db, session: CalibrationSession, standard_id: uuid.UUID, day: date
) -> StandardCertificate | None:
    """The entry valid on the day, unless the session is an amendment that was given another.

    A later amendment inherits that entry: mending an address must not bring back faulty figures.
    """
    for session_id in lineage(db, session) if session.amends_id else ():
        given = select(CorrectedUse).filter_by(session_id=session_id, standard_id=standard_id)
        if use := db.exec(given).first():
            return standing_for(db, db.fetch(StandardCertificate, use.standard_certificate_id))
    return valid_on(db, standard_id, day)


def bind(db: Db, amendment: CalibrationSession, entry: StandardCertificate) -> None:
    db.save(
        CorrectedUse(
            session_id=amendment.id,
            standard_id=entry.standard_id,
            standard_certificate_id=entry.id,
            number=entry.number,
        )
    )


def is_corrected(db: Db, session: CalibrationSession, entry: StandardCertificate | None) -> bool:
    """Whether an amendment has this entry where the first certificate had another."""
    if entry is None or session.amends_id is None:
        return False
    first = select(StandardUse.standard_certificate_id).filter_by(
        session_id=lineage(db, session)[-1], standard_id=entry.standard_id
    )
    return db.exec(first).first() not in (None, entry.id)


def lineage(db: Db, session: CalibrationSession) -> list[uuid.UUID]:
    """The session's id, then that of the session it amends, and so on back to the first."""
    ids, amends_id = [session.id], session.amends_id
    while amends_id:
        amended = select(Certificate.session_id, Certificate.replaces_id)
        session_id, amends_id = db.exec(amended.where(Certificate.id == amends_id)).one()
        ids.append(session_id)
    return ids


def standing_for(db: Db, entry: StandardCertificate) -> StandardCertificate | None:
    """The entry itself. If it is void, its latest correction that is not void."""
    found: StandardCertificate | None = entry
    while found and found.void_reason is not None:
        corrections = select(StandardCertificate).filter_by(replaces_id=found.id)
        found = db.exec(corrections.order_by(col(StandardCertificate.created_at).desc())).first()
    return found
