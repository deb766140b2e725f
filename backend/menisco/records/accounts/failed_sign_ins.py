"""Audit rows for refused credentials.

Nothing that was typed is kept: a username that names no account may well be a password. The trail
cannot be pruned, so each account gets a few rows an hour, and then one that counts the rest.
"""

import uuid
from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel
from sqlmodel import select

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.notes import Note, Notes
from menisco.records.accounts.models import User
from menisco.records.audit.chain import Subject, append_about, record_type
from menisco.records.audit.models import AuditRow

ROWS_AN_HOUR = 5
ACTION = "sign-in-failed"
UNKNOWN = Subject("unknown-accounts", uuid.UUID(int=0), None)

Cause = Literal[
    "wrong-password", "wrong-code", "wrong-key-password", "no-account", "no-access",
    "identity-not-linked", "further-attempts",
]  # fmt: skip


class Failure(BaseModel):
    user_id: uuid.UUID | None
    cause: Cause
    at: datetime
    client_address: str | None
    due_at: datetime


_COUNTED = Notes("failures-counted", Failure, timedelta(hours=1))
WAITING = Notes("failure", Failure, timedelta(days=30))


def note(database: Database, user: User | None, cause: Cause, address: str) -> None:
    now, user_id = clock.now(), user.id if user else None
    hour = now.replace(minute=0, second=0, microsecond=0)
    failure = Failure(user_id=user_id, cause=cause, at=now, client_address=address, due_at=now)
    key = f"{user_id} {hour}"
    if _COUNTED.count(database, key, failure) <= ROWS_AN_HOUR:
        WAITING.put(database, str(uuid.uuid4()), failure)
    else:
        failure.cause, failure.client_address = "further-attempts", None
        failure.due_at = hour + timedelta(hours=1)
        WAITING.count(database, key, failure)


def due(database: Database) -> list[Note[Failure]]:
    return [each for each in WAITING.all(database) if each.value.due_at <= clock.now()]


def store(db: Db) -> list[Note[Failure]]:
    """Write the rows that are due. The caller removes the notes after the commit."""
    notes = due(db.database)
    for each in notes:
        failure = each.value
        user = db.get(User, failure.user_id) if failure.user_id else None
        subject = Subject(record_type(User), user.id, user.audit_label()) if user else UNKNOWN
        told = {
            "failure": failure.cause,
            "failed_at": failure.at.isoformat(),
            "client_address": failure.client_address,
            "failed_attempts": each.hits if failure.cause == "further-attempts" else None,
        }
        after = {name: value for name, value in told.items() if value}
        # Another process may have written it, and not yet removed the note.
        written = select(AuditRow.after).filter_by(record_id=subject.id, action=ACTION)
        if after not in db.exec(written.where(AuditRow.at >= failure.at - timedelta(hours=1))):
            append_about(db, subject, ACTION, after=after)
    return notes
