"""A browser's visit to the identity provider: to sign in, or to link an identity to an account."""

import secrets
import uuid
from dataclasses import dataclass
from datetime import timedelta

from pydantic import BaseModel

from menisco.core import rate_limits
from menisco.core.database import Db
from menisco.core.errors import Forbidden, Refusal
from menisco.core.notes import Notes
from menisco.core.sealing import digest
from menisco.records.accounts import (
    failed_sign_ins,
    openid,
    provider,
    second_factor,
    settling,
    sign_ins,
    standing,
)
from menisco.records.accounts.access_schemas import ProviderReturn
from menisco.records.accounts.models import User

LASTS = timedelta(minutes=15)
VISITS_A_MINUTE = 30


class Visit(BaseModel):
    issuer: str
    next: str
    linking_token_id: uuid.UUID | None
    """The sign-in whose account is to be linked."""
    identity: openid.Identity | None = None
    """Kept once the provider has vouched for it, while the second factor is asked for."""


@dataclass(frozen=True)
class Outcome:
    next: str
    signed_in: tuple[User, str] | None
    """The account, and the secret of its cookie."""


_VISITS = Notes("provider-visit", Visit, LASTS)


def begin(
    db: Db, browser: str, address: str, next_path: str, linking_token_id: uuid.UUID | None = None
) -> str:
    """The provider's address. `browser` is a secret that only this browser holds."""
    rate_limits.hit(db.database, f"provider {address}", most=VISITS_A_MINUTE, seconds=60)
    issuer, client = _release(db)
    discovery, state = openid.discover(issuer), secrets.token_urlsafe(24)
    visit = Visit(issuer=issuer, next=next_path, linking_token_id=linking_token_id)
    _VISITS.put(db.database, f"{browser} {state}", visit)
    return openid.authorization_url(discovery, client, state=state, **_proofs(browser, state))


def finish(db: Db, browser: str, given: ProviderReturn, client: sign_ins.Client) -> Outcome:
    rate_limits.hit(db.database, f"provider {client.address}", most=VISITS_A_MINUTE, seconds=60)
    key = f"{browser} {given.state}"
    visit = _VISITS.get(db.database, key)
    issuer, registration = _release(db)
    if visit is None or visit.issuer != issuer:
        raise Refusal("provider-visit-ended")
    if visit.identity is None:
        _VISITS.forget(db.database, key)
        proofs, code = _proofs(browser, given.state), given.authorization_code
        visit.identity = openid.identify(openid.discover(issuer), registration, code=code, **proofs)
    if visit.linking_token_id:
        with sign_ins.writing_as(db, visit.linking_token_id) as (writing, user):
            provider.link(writing, user, issuer, visit.identity.subject)
        return Outcome(visit.next, None)
    user = _account(db, issuer, visit.identity, client.address)
    if user.has_second_factor and not given.code:
        _VISITS.put(db.database, key, visit)
    recovery = second_factor.check(db.database, user, given.code, client.address)
    _VISITS.forget(db.database, key)
    secret = sign_ins.start(
        db.database, user, client, recovery_hash=recovery, through_provider=True
    )
    return Outcome(visit.next, (user, secret))


def _release(db: Db) -> tuple[str, openid.Registration]:
    """The issuer and our registration. The transaction ends, as the provider may be slow."""
    stored = provider.required(db)
    found = stored.provider_issuer, provider.registration(db, stored)
    db.expunge_all()
    db.rollback()
    return found


def _proofs(browser: str, state: str) -> dict[str, str]:
    """Derived from the browser's secret, so that the database need not hold them."""
    return {name: digest(f"{name} {browser} {state}") for name in ("nonce", "verifier")}


def _account(db: Db, issuer: str, identity: openid.Identity, address: str) -> User:
    with db.database.reading() as reading:
        user = provider.account_of(reading, issuer, identity.subject)
        let_in = user is not None and standing.has_access(reading, user)
        may_link = user is None and provider.required(reading).link_by_email
    if may_link and identity.verified_email:
        user = _link_by_address(db, issuer, identity.subject, identity.verified_email)
        let_in = user is not None
    if user and let_in:
        return user
    failed_sign_ins.note(db.database, user, "no-access" if user else "identity-not-linked", address)
    settling.settle(db.database)
    raise Forbidden("account-has-no-access" if user else "identity-not-linked")


def _link_by_address(db: Db, issuer: str, subject: str, email: str) -> User | None:
    with db.database.writing() as writing:
        user = provider.account_with_address(writing, issuer, email)
        if user is None or not standing.has_access(writing, user):
            return None
        return provider.link(writing, user, issuer, subject)
