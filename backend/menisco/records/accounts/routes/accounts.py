"""Accounts and API tokens."""

import uuid
from datetime import timedelta

from sqlmodel import col, select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.database import Db
from menisco.core.errors import Forbidden, NotFound
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.records.accounts import service, tokens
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
    return paginate(db, query, paging, UserOut.of, by=("username",), descending=False)


@router.post("/users", status_code=201)
def create_user(db: Tx, _: CanAdminister, given: UserIn) -> UserOut:
    return UserOut.of(service.create_user(db, given))


@router.get("/users/{id}")
def get_user(db: Tx, _: CanOversee, id: uuid.UUID) -> UserOut:
    return UserOut.of(db.fetch(User, id))


@router.patch("/users/{id}")
def update_user(
    db: Tx, _: CanAdminister, id: uuid.UUID, patch: UserPatch, if_match: IfMatch
) -> UserOut:
    return UserOut.of(service.update_user(db, if_match.require(db.fetch(User, id)), patch))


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
    owner = caller.user
    if given.user_id not in (None, owner.id) and given.user_id:
        caller.require("administer")
        owner = db.fetch(User, given.user_id, "user_id")
        if owner.customer_id is None:
            raise Forbidden("token-for-staff", "user_id")
    lasts = timedelta(days=given.expires_in_days) if given.expires_in_days else None
    token, secret = tokens.issue(db, owner, given.name, lasts=lasts)
    return NewToken.of(token, username=owner.username, token=secret)


@router.post("/tokens/{id}/revoke")
def revoke_token(db: Tx, caller: CanView, id: uuid.UUID) -> TokenOut:
    token = db.fetch(Token, id)
    if token.user_id != caller.user.id and not caller.can("administer"):
        raise NotFound("record-not-found")
    return _show(db, tokens.revoke(db, token))


def _show(db: Db, token: Token) -> TokenOut:
    return TokenOut.of(token, username=db.fetch(User, token.user_id).username)
