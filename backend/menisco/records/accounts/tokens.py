"""API tokens and browser sign-ins."""

import secrets
from datetime import timedelta

from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.sealing import digest
from menisco.records.accounts.models import Token, User
from menisco.records.audit.chain import explain

SIGN_IN_LASTS = timedelta(hours=12)


def issue(
    db: Db, user: User, name: str, *, lasts: timedelta | None = None, browser: bool = False
) -> tuple[Token, str]:
    secret = f"menisco_{secrets.token_urlsafe(32)}"
    token = Token(
        user_id=user.id,
        name=name,
        browser=browser,
        sha256=digest(secret),
        expires_at=clock.now() + lasts if lasts else None,
    )
    if browser:
        explain(token, "sign-in")
    return db.save(token), secret


def find(db: Db, secret: str) -> tuple[Token, User] | None:
    """The token and its account, if both are in force."""
    found = db.exec(select(Token, User).join(User).where(Token.sha256 == digest(secret))).first()
    if found is None:
        return None
    token, user = found
    expired = token.expires_at is not None and token.expires_at <= clock.now()
    return None if expired or token.revoked_at or user.archived else (token, user)


def revoke(db: Db, token: Token) -> Token:
    if token.revoked_at is None:
        explain(token, "sign-out" if token.browser else "revoke")
        token.revoked_at = clock.now()
    return db.save(token)


def sign_out_everywhere(db: Db, user: User, *, but: Token | None = None) -> None:
    live = select(Token).where(
        Token.user_id == user.id, Token.browser, col(Token.expires_at) > clock.now()
    )
    for token in db.exec(live).all():
        if but is None or token.id != but.id:
            revoke(db, token)


def csrf_token(cookie: str) -> str:
    """Derived from the cookie, which another site can send but cannot read."""
    return digest(f"csrf {cookie}")
