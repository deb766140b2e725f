"""A calibration session as its customer may see it."""

from menisco.calibrations.certificates import queries as certificates
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.portal.schemas import WorkOut, WorkState
from menisco.records.instruments.models import Instrument

STATES: dict[str, WorkState] = {
    "draft": "in-progress",
    "submitted": "in-review",
    "issued": "issued",
    "cancelled": "cancelled",
}


def show(db: Db, session: CalibrationSession) -> WorkOut:
    return WorkOut.of(
        session,
        state=STATES[session.status],
        instrument=db.get(Instrument, session.instrument_id),
        amendment=session.amends_id is not None,
        certificate=certificates.of_session(db, session) if session.status == "issued" else None,
    )
