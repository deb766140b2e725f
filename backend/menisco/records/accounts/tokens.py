"""API tokens and browser sign-ins: making, finding and ending them."""

import secrets
import uuid
from datetime import timedelta

from sqlmodel import col, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.sealing import digest
from menisco.records.accounts import pending, standing
from menisco.records.accounts.models import Token, User
from menisco.records.audit.chain import explain

SIGN_IN_LASTS = timedelta(hours=12)


def new_secret() -> str:
    return f"menisco_{secrets.token_urlsafe(32)}"


def issue(
    db: Db,
    user: User,
    name: str,
    *,
    lasts: timedelta | None = None,
    browser: bool = False,
    made_with: Token | None = None,
) -> tuple[Token, str]:
    """One that is made with an API token expires no later than that token."""
    secret = new_secret()
    token = Token(
        user_id=user.id,
        name=name,
        browser=browser,
        sha256=digest(secret),
        expires_at=clock.now() + lasts if lasts else None,
    )
    if made_with:
        token.parent_id, token.through_provider = made_with.id, made_with.through_provider
        if not made_with.browser:
            limits = filter(None, [token.expires_at, made_with.expires_at])
            token.expires_at = min(limits, default=None)
    if browser:
        explain(token, "sign-in")
    return db.save(token), secret


def find(db: Db, secret: str) -> tuple[Token, User] | None:
    """The token and its account, if both are in force."""
    sha256 = digest(secret)
    stored = db.exec(select(Token, User).join(User).where(Token.sha256 == sha256)).first()
    if (found := stored or pending.find(db, sha256)) is None:
        return None
    token, user = found
    return (token, user) if in_force(token) and standing.has_access(db, user) else None


def in_force(token: Token) -> bool:
    return not token.revoked_at and (token.expires_at is None or token.expires_at > clock.now())


def all_in_force() -> SelectOfScalar[Token]:
    expires_at = col(Token.expires_at)
    unexpired = or_(expires_at.is_(None), expires_at > clock.now())
    return select(Token).where(col(Token.revoked_at).is_(None), unexpired)


def revoke(db: Db, token: Token) -> Token:
    """An API token takes with it those that were made with it."""
    _end(db, [token])
    return db.save(token)


def sign_out_everywhere(db: Db, user: User, *, but: Token | None = None) -> None:
    live = db.exec(all_in_force().filter_by(user_id=user.id, browser=True)).all()
    _end(db, [token for token in live if but is None or token.id != but.id])
    db.flush()


def end_access(db: Db, user: User, *, but: uuid.UUID | None = None) -> None:
    """End for good its sign-ins, its tokens, and the tokens that it made for customers.

    `but` is the one sign-in or token to keep. It does not flush, so a listener may call it.
    """
    own = select(Token.id).where(Token.user_id == user.id)
    theirs = or_(col(Token.user_id) == user.id, col(Token.parent_id).in_(own))
    with db.no_autoflush:
        user.access_ended_at = clock.now()
        kept = db.get(Token, but) if but else None
        if kept and kept.parent_id and not kept.browser:
            # It would otherwise outlive the token that made it.
            parent = db.fetch(Token, kept.parent_id)
            but = but if parent.browser else None
        _end(db, [each for each in db.exec(all_in_force().where(theirs)) if each.id != but])


def _end(db: Db, ending: list[Token]) -> None:
    while ending:
        makers = [token.id for token in ending if not token.browser]
        for token in ending:
            if token.revoked_at is None:
                explain(token, "sign-out" if token.browser else "revoke")
                token.revoked_at = clock.now()
        ending = list(db.exec(all_in_force().where(col(Token.parent_id).in_(makers))))


def csrf_token(cookie: str) -> str:
    """Derived from the cookie, which another site can send but cannot read."""
    return digest(f"csrf {cookie}")
