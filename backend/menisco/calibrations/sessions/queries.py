"""Finding sessions."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import defer
from sqlmodel import select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.certificates import queries as certificates
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.schemas import Status
from menisco.core.database import Db
from menisco.core.pagination import preloading
from menisco.core.search import where_found, where_given
from menisco.core.search_index import SESSIONS
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import MethodName

_LARGE: list[Any] = [
    getattr(CalibrationSession, name) for name in ("readings", "worksheet", "result")
]


@dataclass(frozen=True)
class SessionFilter:
    status: Status | None = None
    method: MethodName | None = None
    customer_id: uuid.UUID | None = None
    instrument_id: uuid.UUID | None = None
    technician_id: uuid.UUID | None = None

    def query(self, q: str) -> SelectOfScalar[CalibrationSession]:
        query = where_given(select(CalibrationSession), **vars(self)).options(*map(defer, _LARGE))
        query = where_found(query, q, SESSIONS, instrument_id=Instrument, customer_id=Customer)
        return preloading(query, _preload)


def _preload(db: Db, sessions: Sequence[CalibrationSession]) -> None:
    db.preload(Customer, (session.customer_id for session in sessions))
    db.preload(Instrument, (session.instrument_id for session in sessions))
    certificates.preload_of_sessions(db, sessions)
