"""Sign-ins that work already, and are still to be written to the database.

Signing in must not wait for a long import. So a sign-in is first a note in the side store, and
becomes a row, with its audit row, as soon as the write lock is free.
"""

import uuid
from collections.abc import Iterable
from datetime import datetime, timedelta

from pydantic import BaseModel

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.notes import Note, Notes
from menisco.records.accounts import standing
from menisco.records.accounts.models import Token, User
from menisco.records.audit.chain import explain


class PendingSignIn(BaseModel):
    id: uuid.UUID
    user_id: uuid.UUID
    name: str
    sha256: str
    created_at: datetime
    expires_at: datetime
    through_provider: bool
    client_address: str | None
    device: str | None
    stamp: str
    """The account's, when its credentials were checked."""
    recovery_hash: str | None
    """Of the recovery code that it used up."""

    def as_token(self, user: User) -> Token:
        """It has ended if the account was reset meanwhile."""
        token = Token(**self.model_dump(exclude={"stamp", "recovery_hash"}), browser=True)
        token.revoked_at = None if self.stamp == standing.stamp(user) else clock.now()
        return token


WAITING = Notes("sign-in", PendingSignIn, timedelta(days=30))
# A reader whose snapshot is older than the row must still find the sign-in.
JUST_STORED = Notes("stored-sign-in", PendingSignIn, timedelta(minutes=2))


def find(db: Db, sha256: str) -> tuple[Token, User] | None:
    """For a hash that the tokens' table lacks. A writing transaction stores it."""
    found = WAITING.get(db.database, sha256) or JUST_STORED.get(db.database, sha256)
    if found is None or (user := db.get(User, found.user_id)) is None:
        return None
    return _store(db, found, user) if db.writes else found.as_token(user), user


def of_user(db: Db, user: User) -> list[Token]:
    waiting = (note.value for note in WAITING.all(db.database))
    return [each.as_token(user) for each in waiting if each.user_id == user.id]


def store(db: Db) -> list[Note[PendingSignIn]]:
    """Write those that have no row yet. The notes stay until `clear` is called after the commit."""
    notes = WAITING.all(db.database)
    for sign_in in (note.value for note in notes):
        if db.get(Token, sign_in.id) is None and (user := db.get(User, sign_in.user_id)):
            _store(db, sign_in, user)
    return notes


def clear(database: Database, notes: Iterable[Note[PendingSignIn]]) -> None:
    for note in notes:
        JUST_STORED.put(database, note.value.sha256, note.value)
        WAITING.remove(database, [note])


def _store(db: Db, sign_in: PendingSignIn, user: User) -> Token:
    acting, db.actor = db.actor, standing.actor_of(user)
    if sign_in.recovery_hash in (hashes := user.recovery_hashes or []):
        explain(user, "use-recovery-code")
        user.recovery_hashes = [each for each in hashes if each != sign_in.recovery_hash]
    token = sign_in.as_token(user)
    explain(token, "sign-in")
    db.save(token)
    db.actor = acting
    return token
