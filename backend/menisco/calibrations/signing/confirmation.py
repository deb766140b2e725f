"""The password at approval. It is given once for a batch, and covers only that batch."""

import uuid
from collections.abc import Iterable
from datetime import timedelta

from pydantic import BaseModel

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.signing import service
from menisco.core.database import Db
from menisco.core.errors import Forbidden
from menisco.core.notes import Notes
from menisco.records.accounts import rules
from menisco.records.accounts.models import Token
from menisco.records.audit.chain import append


class Confirmed(BaseModel):
    submissions: list[str]


_CONFIRMED = Notes("approval-confirmed", Confirmed, timedelta(minutes=30))


def is_needed(db: Db, token: Token) -> bool:
    """A personal key needs it after a sign-in at the provider, whose admins can pose as anyone."""
    if rules.current(db).password_at_approval:
        return True
    return token.through_provider and service.current(db, token.user_id) is not None


def grant(db: Db, token: Token, session_ids: Iterable[uuid.UUID]) -> None:
    """It takes the place of this sign-in's earlier batch."""
    sessions = (db.fetch(CalibrationSession, each, "session_ids") for each in session_ids)
    confirmed = Confirmed(submissions=[_submission(session) for session in sessions])
    _CONFIRMED.put(db.database, str(token.id), confirmed)


def require(db: Db, token: Token, session: CalibrationSession) -> None:
    if session.status != "submitted" or not is_needed(db, token):
        return
    confirmed = _CONFIRMED.get(db.database, str(token.id))
    if confirmed is None or _submission(session) not in confirmed.submissions:
        raise Forbidden("approval-needs-password")
    append(db, session, "confirm-password")


def _submission(session: CalibrationSession) -> str:
    """One that is returned and submitted again is another."""
    return f"{session.id} {session.submitted_at and session.submitted_at.timestamp()}"
