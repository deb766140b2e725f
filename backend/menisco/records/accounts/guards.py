"""Permissions as typed dependencies: `def approve(db: Tx, caller: CanApprove)`."""

import hmac
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from menisco.api import idempotency
from menisco.api.params import Tx
from menisco.api.problems import language_of
from menisco.core.errors import Forbidden, Unauthenticated
from menisco.records.accounts import cookies, rules, sign_ins, standing, tokens
from menisco.records.accounts.models import Token, User
from menisco.records.accounts.permissions import GRANTED_TO, Permission, permissions_of

COOKIE = cookies.SIGN_IN

_bearer = HTTPBearer(auto_error=False, description="From `menisco token`, or `POST /tokens`")


@dataclass(frozen=True)
class Caller:
    user: User
    token: Token
    csrf_token: str | None

    def can(self, permission: Permission) -> bool:
        return permission in permissions_of(self.user.roles)

    def require(self, permission: Permission) -> None:
        if not self.can(permission):
            raise Forbidden("role-required", roles=", ".join(sorted(GRANTED_TO[permission])))


@dataclass(frozen=True)
class Guard:
    permission: Permission
    before_second_factor: bool = False
    """Whether it admits a browser that has still to set up a required second factor."""

    def __call__(
        self,
        request: Request,
        db: Tx,
        bearer: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
    ) -> Caller:
        secret = bearer.credentials if bearer else request.cookies.get(COOKIE)
        found = tokens.find(db, secret) if secret else None
        if secret is None or found is None:
            raise Unauthenticated("sign-in-required")
        token, user = found
        if user.language:
            request.state.language = user.language
        caller = Caller(user, token, None if bearer else tokens.csrf_token(secret))
        if caller.csrf_token and request.method != "GET":
            sent = request.headers.get("x-csrf-token", "")
            if not hmac.compare_digest(sent.encode(), caller.csrf_token.encode()):
                raise Forbidden("csrf-failed", "X-CSRF-Token")
        if token.browser and not self.before_second_factor and rules.owes_second_factor(db, user):
            raise Forbidden("second-factor-required")
        caller.require(self.permission)
        db.actor, db.customer_id = standing.actor_of(user), user.customer_id
        db.token_id = token.id
        sign_ins.note_seen(db.database, token)
        db.language = language_of(request)
        idempotency.replay_if_seen(request, db)
        return caller


Entering = Annotated[Caller, Depends(Guard("view", before_second_factor=True))]
CanView = Annotated[Caller, Depends(Guard("view"))]
CanRead = Annotated[Caller, Depends(Guard("read"))]
CanRegister = Annotated[Caller, Depends(Guard("register"))]
CanCalibrate = Annotated[Caller, Depends(Guard("calibrate"))]
CanAmend = Annotated[Caller, Depends(Guard("amend"))]
CanApprove = Annotated[Caller, Depends(Guard("approve"))]
CanManage = Annotated[Caller, Depends(Guard("manage"))]
CanAudit = Annotated[Caller, Depends(Guard("audit"))]
CanOversee = Annotated[Caller, Depends(Guard("oversee"))]
CanAdminister = Annotated[Caller, Depends(Guard("administer"))]
CanRequest = Annotated[Caller, Depends(Guard("request"))]
