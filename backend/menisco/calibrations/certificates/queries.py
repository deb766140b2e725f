"""Finding and showing certificates."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from sqlalchemy.orm import defer
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.schemas import CertificateOut, CertificateStatus
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.fields import Day
from menisco.core.pagination import preloading
from menisco.core.search import where_found, where_given
from menisco.core.search_index import CERTIFICATES
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import MethodName


def without_content() -> SelectOfScalar[Certificate]:
    content: Any = Certificate.content
    return select(Certificate).options(defer(content))


@dataclass(frozen=True)
class CertificateFilter:
    status: CertificateStatus | None = None
    method: MethodName | None = None
    customer_id: uuid.UUID | None = None
    instrument_id: uuid.UUID | None = None
    issued_from: Day | None = None
    issued_to: Day | None = None

    def query(self, q: str) -> SelectOfScalar[Certificate]:
        equal = {name: value for name, value in vars(self).items() if not name.startswith("issued")}
        query = where_found(where_given(without_content(), **equal), q, CERTIFICATES)
        # The bounds on `created_at`, wide enough for any time zone, let the list's index be used.
        if first := self.issued_from:
            query = query.where(Certificate.issued_on >= first)
            query = query.where(Certificate.created_at >= _midnight(first - timedelta(days=1)))
        if last := self.issued_to:
            query = query.where(Certificate.issued_on <= last)
            query = query.where(Certificate.created_at < _midnight(last + timedelta(days=2)))
        return preloading(query, _preload)


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), UTC)


def _preload(db: Db, certificates: Sequence[Certificate]) -> None:
    db.preload(Customer, (certificate.customer_id for certificate in certificates))
    db.preload(Instrument, (certificate.instrument_id for certificate in certificates))


def preload_of_sessions(db: Db, sessions: Sequence[CalibrationSession]) -> None:
    """One query for a page, so that `of_session` needs none."""
    issued = [session.id for session in sessions if session.status == "issued"]
    query = without_content().where(col(Certificate.session_id).in_(issued))
    db.info["certificates"] = {each.session_id: each for each in db.exec(query)} if issued else {}


def of_session(db: Db, session: CalibrationSession) -> Certificate | None:
    preloaded: Certificate | None = db.info.get("certificates", {}).get(session.id)
    return preloaded or db.exec(without_content().filter_by(session_id=session.id)).first()


def replacement(db: Db, certificate: Certificate) -> Certificate | None:
    if certificate.status != "replaced":
        return None
    return db.exec(without_content().filter_by(replaces_id=certificate.id)).first()


def show(db: Db, certificate: Certificate) -> CertificateOut:
    return CertificateOut.of(
        certificate,
        customer=db.fetch(Customer, certificate.customer_id),
        instrument=db.get(Instrument, certificate.instrument_id) or _as_certified(certificate),
        signed=certificate.signing_key_id is not None,
        replaces=certificate.replaces_id and db.get(Certificate, certificate.replaces_id),
        replaced_by=replacement(db, certificate),
    )


def _as_certified(certificate: Certificate) -> dict[str, Any]:
    """A former owner no longer sees the instrument's record."""
    return {**certificate.content["item"], "id": certificate.instrument_id}
