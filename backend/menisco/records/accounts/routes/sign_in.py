"""Sign-in, the first set-up, and one's own account."""

import uuid

from fastapi import Request, Response

from menisco.api import routing
from menisco.api.params import ClientAddress, Tx
from menisco.core.database import Db
from menisco.core.errors import NotFound
from menisco.records.accounts import (
    cookies,
    pending,
    provider,
    rules,
    service,
    sign_ins,
    tokens,
    views,
)
from menisco.records.accounts.access_schemas import SignInOptions, SignInOut
from menisco.records.accounts.guards import CanView, Entering
from menisco.records.accounts.models import Token, User
from menisco.records.accounts.schemas import (
    Me,
    PasswordChange,
    Preferences,
    Setup,
    SetupState,
    SignIn,
)

router = routing.router("", "sign-in")


@router.get("/setup")
def get_setup_state(db: Tx) -> SetupState:
    return SetupState(needed=service.needs_setup(db))


@router.post("/setup", status_code=201)
def set_up(db: Tx, given: Setup, request: Request, response: Response) -> Me:
    """Make the first account with the code from the link that `menisco serve` printed."""
    cookies.refuse_plain_http(db, request)
    user = service.set_up(db, given)
    db.actor = service.actor_of(user)
    return _signed_in(db, user, service.open_sign_in(db, user), request, response)


@router.get("/auth/options")
def get_sign_in_options(db: Tx) -> SignInOptions:
    """What the sign-in page offers. Needs no credentials."""
    stored = provider.stored(db)
    return SignInOptions(
        provider=stored.name if stored else None,
        reset_by_mail=rules.current(db).reset_by_mail,
        https_address=cookies.https_address(db),
    )


@router.post("/auth/sign-in")
@routing.read_only
def sign_in(
    db: Tx, given: SignIn, address: ClientAddress, request: Request, response: Response
) -> Me:
    """Sets the browser's cookie. Programs use a token instead.

    An account with a second factor gets 401 `second-factor-needed` until `code` is sent too.
    """
    cookies.refuse_plain_http(db, request)
    user_agent = request.headers.get("user-agent", "")
    user, secret = service.sign_in(db.database, given, address, user_agent)
    return _signed_in(db, user, secret, request, response)


@router.post("/auth/sign-out", status_code=204)
def sign_out(db: Tx, caller: Entering, response: Response) -> None:
    if caller.token.browser:
        tokens.revoke(db, caller.token)
    response.delete_cookie(cookies.SIGN_IN)


@router.get("/auth/me")
def get_me(db: Tx, caller: Entering) -> Me:
    return views.me(db, caller.user, caller.csrf_token)


@router.put("/auth/preferences")
def set_preferences(db: Tx, caller: Entering, given: Preferences) -> Me:
    caller.user.language = given.language
    return views.me(db, db.save(caller.user), caller.csrf_token)


@router.post("/auth/password", status_code=204)
@routing.read_only
def change_password(db: Tx, caller: CanView, given: PasswordChange, address: ClientAddress) -> None:
    """Also ends the account's other sign-ins."""
    service.prove_password(db, caller.user, given.current_password, address, "current_password")
    rules.check_new_password(db, caller.user, given.new_password, "new_password")
    with sign_ins.writing_as(db, caller.token.id) as (writing, user):
        service.set_password(writing, user, given.new_password, keeping=caller.token)


@router.get("/auth/sign-ins")
def list_sign_ins(db: Tx, caller: CanView) -> list[SignInOut]:
    """The caller's own that are in force, newest first."""
    return [
        SignInOut.of(
            token,
            last_seen_at=sign_ins.last_seen(db.database, token),
            current=token.id == caller.token.id,
        )
        for token in sign_ins.of_user(db, caller.user)
    ]


@router.delete("/auth/sign-ins", status_code=204)
def end_other_sign_ins(db: Tx, caller: CanView) -> None:
    pending.store(db)
    tokens.sign_out_everywhere(db, caller.user, but=caller.token)


@router.delete("/auth/sign-ins/{id}", status_code=204)
def end_sign_in(db: Tx, caller: CanView, id: uuid.UUID) -> None:
    pending.store(db)
    token = db.fetch(Token, id)
    if token.user_id != caller.user.id or not token.browser:
        raise NotFound("record-not-found")
    tokens.revoke(db, token)


def _signed_in(db: Db, user: User, secret: str, request: Request, response: Response) -> Me:
    cookies.set_sign_in(db, request, response, secret)
    return views.me(db, user, tokens.csrf_token(secret))
