"""Opening a sign-in, and what its owner is shown of it. Neither needs the write lock."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

from pydantic import BaseModel

from menisco.core import clock, failures
from menisco.core.database import Database, Db
from menisco.core.errors import Unauthenticated
from menisco.core.notes import Notes
from menisco.core.sealing import digest
from menisco.records.accounts import pending, settling, standing, tokens
from menisco.records.accounts.models import Token, User

SEEN_EVERY = timedelta(minutes=1)
MOST_REMEMBERED = 10_000
# The first that a User-Agent names. Edge also says Chrome, and Android also says Linux.
_BROWSERS = {
    "Edg": "Edge", "OPR/": "Opera", "Firefox/": "Firefox", "FxiOS/": "Firefox",
    "Chrome/": "Chrome", "CriOS/": "Chrome", "Safari/": "Safari",
}  # fmt: skip
_SYSTEMS = {
    "Windows": "Windows", "Android": "Android", "iPhone": "iPhone", "iPad": "iPad",
    "CrOS": "ChromeOS", "Macintosh": "macOS", "Linux": "Linux",
}  # fmt: skip


@dataclass(frozen=True)
class Client:
    address: str
    user_agent: str = ""

    @property
    def device(self) -> str | None:
        """In our own words, so that no text of a stranger's reaches the audit trail."""
        found = (
            next((name for sign, name in names.items() if sign in self.user_agent), None)
            for names in (_BROWSERS, _SYSTEMS)
        )
        return ", ".join(filter(None, found)) or None


class Seen(BaseModel):
    at: datetime


_SEEN = Notes("seen", Seen, timedelta(days=400))
_last_noted: dict[uuid.UUID, datetime] = {}


def start(
    database: Database,
    user: User,
    client: Client,
    *,
    recovery_hash: str | None = None,
    through_provider: bool = False,
) -> str:
    """The cookie's secret. `user` is the account as it was when its credentials were checked."""
    secret, now = tokens.new_secret(), clock.now()
    sign_in = pending.PendingSignIn(
        id=uuid.uuid4(),
        user_id=user.id,
        name=user.username,
        sha256=digest(secret),
        created_at=now,
        expires_at=now + tokens.SIGN_IN_LASTS,
        through_provider=through_provider,
        client_address=client.address,
        device=client.device,
        stamp=standing.stamp(user),
        recovery_hash=recovery_hash,
    )
    pending.WAITING.put(database, sign_in.sha256, sign_in)
    settling.settle(database)
    return secret


def of_user(db: Db, user: User) -> list[Token]:
    """Those in force, newest first."""
    stored = db.exec(tokens.all_in_force().filter_by(user_id=user.id, browser=True)).all()
    waiting = [each for each in pending.of_user(db, user) if db.get(Token, each.id) is None]
    live = filter(tokens.in_force, [*stored, *waiting])
    return sorted(live, key=lambda token: token.created_at, reverse=True)


def note_seen(database: Database, token: Token) -> None:
    now, last = clock.now(), _last_noted.get(token.id)
    if last and abs(now - last) < SEEN_EVERY:
        return
    if len(_last_noted) > MOST_REMEMBERED:
        _last_noted.clear()
    _last_noted[token.id] = now
    try:
        _SEEN.put(database, str(token.id), Seen(at=now))
    except Exception as error:
        # A full disk must not stop people from reading.
        if failures.refusal_for(error) is None:
            raise


def last_seen(database: Database, token: Token) -> datetime | None:
    seen = _SEEN.get(database, str(token.id))
    return seen.at if seen else None


@contextmanager
def writing_as(db: Db, token_id: uuid.UUID) -> Iterator[tuple[Db, User]]:
    """For a route that only reads while it checks a password, and then changes the account.

    The caller's sign-in or token must still be in force once the write lock is taken.
    """
    db.expunge_all()
    db.rollback()
    with db.database.writing() as writing:
        pending.store(writing)
        token = writing.get(Token, token_id)
        if token is None or not tokens.in_force(token):
            raise Unauthenticated("sign-in-required")
        user = writing.fetch(User, token.user_id)
        writing.actor, writing.token_id = standing.actor_of(user), token_id
        writing.language = db.language
        yield writing, user
