"""A calibration session as its customer may see it."""

from menisco.calibrations.models import CalibrationSession
from menisco.certificates import queries as certificates
from menisco.core.database import Db
from menisco.instruments.models import Instrument
from menisco.portal.schemas import WorkOut, WorkState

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
