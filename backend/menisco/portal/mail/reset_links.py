"""The message that resets a password, from the request for it to its link."""

import uuid
from datetime import timedelta

from pydantic import BaseModel
from sqlmodel import col, select

from menisco.core import clock, rate_limits, twins
from menisco.core.database import Database, Db
from menisco.core.errors import Conflict, TooManyRequests
from menisco.core.notes import Notes
from menisco.core.sealing import digest
from menisco.portal.mail import server
from menisco.portal.mail.letter import Entry, Letter
from menisco.portal.mail.models import PASSWORD_RESET, Mail
from menisco.portal.share_links.service import Gone
from menisco.records.accounts import rules, standing
from menisco.records.accounts import service as accounts
from menisco.records.accounts.models import User
from menisco.records.laboratory import address

LASTS = timedelta(hours=1)
MESSAGES_AN_HOUR = 3


class Asked(BaseModel):
    user_ids: list[uuid.UUID]


class Link(BaseModel):
    user_id: uuid.UUID
    stamp: str


_ASKED = Notes("reset-asked", Asked, LASTS)
_LINKS = Notes("reset-link", Link, LASTS)


def ask(db: Db, typed: str) -> None:
    """For a username or an address. It does the same work whether or not an account has it."""
    if not rules.current(db).reset_by_mail or server.in_use(db) is None:
        raise Conflict("reset-not-offered")
    named, wanted = accounts.find_user(db, typed), twins.key(typed)
    reachable = db.exec(select(User).where(col(User.email).is_not(None))).all()
    ids = [user.id for user in reachable if user is named or twins.key(user.email or "") == wanted]
    _ASKED.put(db.database, str(uuid.uuid4()), Asked(user_ids=ids))


def queue_asked(database: Database) -> int:
    """Put what was asked for into the outbox. Returns how many requests it dealt with."""
    if not _ASKED.all(database):
        return 0
    with database.writing() as db:
        asked = _ASKED.all(database)
        _ASKED.remove(database, asked)
        for user_id in dict.fromkeys(each for note in asked for each in note.value.user_ids):
            if (user := db.get(User, user_id)) and may_reset(db, user) and _within_limit(db, user):
                now = clock.now()
                db.add(Mail(kind=PASSWORD_RESET, user_id=user.id, created_at=now, due_at=now))
    return len(asked)


def may_reset(db: Db, user: User) -> bool:
    """An account with no password is meant to come in only by a token or through the provider."""
    return rules.current(db).reset_by_mail and user.has_password and standing.has_access(db, user)


def write(db: Db, mail: Mail, letter: Letter, secret: str) -> None:
    user = db.get(User, mail.user_id)
    if user is None or not may_reset(db, user) or clock.now() - mail.created_at > LASTS:
        return
    _LINKS.put(db.database, secret, Link(user_id=user.id, stamp=_stamp(user)))
    letter.subject = letter.say("reset-subject")
    letter.opening.append(letter.say("reset-opening"))
    letter.entries.append(Entry(letter.say("reset-account"), [user.username]))
    letter.closing.append(letter.say("reset-closing"))
    # After the #, the secret reaches no access log.
    url = address.link(db, f"/sign-in/reset#{secret}")
    letter.links.append((letter.say("reset-link"), url))


def account_of(db: Db, secret: str) -> User:
    link = _LINKS.get(db.database, secret)
    user = db.get(User, link.user_id) if link else None
    if not (link and user and link.stamp == _stamp(user) and may_reset(db, user)):
        raise Gone("reset-link-ended")
    return user


def _stamp(user: User) -> str:
    """A new password or a new address ends every link, so each works once."""
    return digest(f"{standing.stamp(user)} {user.email}")


def _within_limit(db: Db, user: User) -> bool:
    try:
        rate_limits.hit(db.database, f"reset {user.id}", most=MESSAGES_AN_HOUR, seconds=3600)
    except TooManyRequests:
        return False
    return True
