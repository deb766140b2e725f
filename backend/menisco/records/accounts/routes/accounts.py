"""Accounts, API tokens, and the laboratory's rules of access."""

import uuid
from datetime import timedelta

from sqlmodel import col, select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.database import Db
from menisco.core.errors import Forbidden, NotFound
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.records.accounts import provider, resets, rules, service, sign_ins, tokens, views
from menisco.records.accounts.access_schemas import AccessRulesOut, AccessRulesPatch
from menisco.records.accounts.guards import CanAdminister, CanOversee, CanView
from menisco.records.accounts.models import Token, User
from menisco.records.accounts.schemas import NewToken, TokenIn, TokenOut, UserIn, UserOut, UserPatch

router = routing.router("", "accounts")


@router.get("/users")
def list_users(
    db: Tx,
    _: CanOversee,
    paging: PageQuery,
    archived: bool = False,
    customer_id: uuid.UUID | None = None,
) -> Page[UserOut]:
    query = select(User).where(matches(User, paging.q))
    query = where_given(query, archived=archived, customer_id=customer_id)
    return paginate(
        db, query, paging, lambda user: views.account(db, user), by=("username",), descending=False
    )


@router.post("/users", status_code=201)
def create_user(db: Tx, _: CanAdminister, given: UserIn) -> UserOut:
    return views.account(db, service.create_user(db, given))


@router.get("/users/{id}")
def get_user(db: Tx, _: CanOversee, id: uuid.UUID) -> UserOut:
    return views.account(db, db.fetch(User, id))


@router.patch("/users/{id}")
def update_user(
    db: Tx, _: CanAdminister, id: uuid.UUID, patch: UserPatch, if_match: IfMatch
) -> UserOut:
    """A new password, or archiving, ends the account's sign-ins and tokens for good.

    Those, and a new name, also lock its personal signing key.
    """
    return views.account(db, service.update_user(db, if_match.require(db.fetch(User, id)), patch))


@router.post("/users/{id}/end-access")
def end_users_access(db: Tx, _: CanAdminister, id: uuid.UUID) -> UserOut:
    """Ends its sign-ins and tokens. It can sign in again."""
    user = db.fetch(User, id)
    tokens.end_access(db, user)
    return views.account(db, db.save(user))


@router.delete("/users/{id}/second-factor")
def remove_users_second_factor(db: Tx, _: CanAdminister, id: uuid.UUID) -> UserOut:
    """For a lost phone. It ends the account's sign-ins and tokens, and locks its signing key."""
    return views.account(db, resets.remove_second_factor(db, db.fetch(User, id)))


@router.delete("/users/{id}/identity")
def unlink_users_identity(db: Tx, _: CanAdminister, id: uuid.UUID) -> UserOut:
    """It also ends the account's sign-ins and tokens."""
    user = db.fetch(User, id)
    if user.provider_issuer:
        tokens.end_access(db, user)
    return views.account(db, provider.unlink(db, user))


@router.get("/access-rules")
def get_access_rules(db: Tx, _: CanOversee) -> AccessRulesOut:
    return AccessRulesOut.of(rules.current(db))


@router.patch("/access-rules")
def update_access_rules(
    db: Tx, _: CanAdminister, patch: AccessRulesPatch, if_match: IfMatch
) -> AccessRulesOut:
    stored = if_match.require(rules.current(db))
    patch.apply(stored)
    return AccessRulesOut.of(rules.save(db, stored))


@router.get("/tokens")
def list_tokens(
    db: Tx, caller: CanView, paging: PageQuery, user_id: uuid.UUID | None = None
) -> Page[TokenOut]:
    """One's own; everyone's for an admin or an auditor."""
    query = where_given(select(Token), browser=False, user_id=user_id)
    if not caller.can("oversee"):
        query = query.where(Token.user_id == caller.user.id)
    if paging.q:
        query = query.where(col(Token.user_id).in_(select(User.id).where(matches(User, paging.q))))
    return paginate(db, query, paging, lambda token: _show(db, token))


@router.post("/tokens", status_code=201)
def create_token(db: Tx, caller: CanView, given: TokenIn) -> NewToken:
    """One that is made with a token expires no later than it, and is revoked with it."""
    owner = caller.user
    if given.user_id not in (None, owner.id) and given.user_id:
        caller.require("administer")
        owner = db.fetch(User, given.user_id, "user_id")
        if owner.customer_id is None:
            raise Forbidden("token-for-staff", "user_id")
    lasts = timedelta(days=given.expires_in_days) if given.expires_in_days else None
    token, secret = tokens.issue(db, owner, given.name, lasts=lasts, made_with=caller.token)
    return NewToken.of(token, username=owner.username, token=secret, last_seen_at=None)


@router.post("/tokens/{id}/revoke")
def revoke_token(db: Tx, caller: CanView, id: uuid.UUID) -> TokenOut:
    token = db.fetch(Token, id)
    if token.user_id != caller.user.id and not caller.can("administer"):
        raise NotFound("record-not-found")
    return _show(db, tokens.revoke(db, token))


def _show(db: Db, token: Token) -> TokenOut:
    username = db.fetch(User, token.user_id).username
    return TokenOut.of(
        token, username=username, last_seen_at=sign_ins.last_seen(db.database, token)
    )
