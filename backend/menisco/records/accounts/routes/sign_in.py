"""Sign-in, the first set-up, and one's own account."""

from fastapi import Request, Response

from menisco.api import routing
from menisco.api.params import ClientAddress, Tx
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.records.accounts import service, tokens
from menisco.records.accounts.guards import COOKIE, CanView
from menisco.records.accounts.models import User
from menisco.records.accounts.permissions import permissions_of
from menisco.records.accounts.schemas import (
    Me,
    PasswordChange,
    Preferences,
    Setup,
    SetupState,
    SignIn,
    UserOut,
)
from menisco.records.laboratory import service as laboratories

router = routing.router("", "sign-in")


@router.get("/setup")
def get_setup_state(db: Tx) -> SetupState:
    return SetupState(needed=service.needs_setup(db))


@router.post("/setup", status_code=201)
def set_up(db: Tx, given: Setup, request: Request, response: Response) -> Me:
    """Make the first account with the code from the link that `menisco serve` printed."""
    user = service.set_up(db, given)
    db.actor = service.actor_of(user)
    return _signed_in(db, user, service.open_sign_in(db, user), request, response)


@router.post("/auth/sign-in")
@routing.read_only
def sign_in(
    db: Tx, given: SignIn, address: ClientAddress, request: Request, response: Response
) -> Me:
    """Sets the browser's cookie. Programs use a token instead."""
    user, secret = service.sign_in(db.database, given, address)
    return _signed_in(db, user, secret, request, response)


@router.post("/auth/sign-out", status_code=204)
def sign_out(db: Tx, caller: CanView, response: Response) -> None:
    if caller.token.browser:
        tokens.revoke(db, caller.token)
    response.delete_cookie(COOKIE)


@router.get("/auth/me")
def get_me(db: Tx, caller: CanView) -> Me:
    return _me(db, caller.user, caller.csrf_token)


@router.put("/auth/preferences")
def set_preferences(db: Tx, caller: CanView, given: Preferences) -> Me:
    caller.user.language = given.language
    return _me(db, db.save(caller.user), caller.csrf_token)


@router.post("/auth/password", status_code=204)
@routing.read_only
def change_password(db: Tx, caller: CanView, given: PasswordChange, address: ClientAddress) -> None:
    """Also ends the account's other sign-ins."""
    attempt = SignIn(username=caller.user.username, password=given.current_password)
    if service.check_password(db.database, attempt, address) is None:
        raise Refusal("password-wrong", "current_password")
    with db.database.writing(db.actor) as writing:
        user = writing.fetch(User, caller.user.id)
        service.set_password(writing, user, given.new_password, keeping=caller.token)


def _signed_in(db: Db, user: User, secret: str, request: Request, response: Response) -> Me:
    secure = request.url.scheme == "https" or db.settings.public_url.startswith("https:")
    lasts = int(tokens.SIGN_IN_LASTS.total_seconds())
    response.set_cookie(COOKIE, secret, lasts, secure=secure, httponly=True, samesite="lax")
    return _me(db, user, tokens.csrf_token(secret))


def _me(db: Db, user: User, csrf_token: str | None) -> Me:
    laboratory = laboratories.current(db)
    return Me.model_validate(
        {
            "user": UserOut.of(user),
            "permissions": permissions_of(user.roles),
            "language": user.language or laboratory.language,
            "laboratory_name": laboratory.name,
            "time_zone": laboratory.time_zone,
            "csrf_token": csrf_token,
        }
    )
