"""Accounts, sign-in and the first set-up."""

import secrets

from sqlmodel import col, delete, select

from menisco.core import rate_limits, twins
from menisco.core.database import Actor, Database, Db
from menisco.core.errors import Conflict, Forbidden, NotFound, Refusal, Unauthenticated
from menisco.core.sealing import digest
from menisco.core.search import search_text
from menisco.records.accounts import passwords, tokens
from menisco.records.accounts.models import SetupCode, Token, User
from menisco.records.accounts.schemas import Setup, SignIn, UserIn, UserPatch, plain_username
from menisco.records.customers.models import Customer

THROTTLE_S = 15 * 60
TRIES_FROM_ONE_ADDRESS_FOR_ONE_ACCOUNT = 10
TRIES_FOR_ONE_ACCOUNT = 50
TRIES_FROM_ONE_ADDRESS = 200


def actor_of(user: User) -> Actor:
    return Actor(user.id, user.name)


def find_user(db: Db, username: str) -> User | None:
    return next(iter(twins.named(db, User, "username", plain_username(username))), None)


def user_named(db: Db, username: str) -> User:
    user = find_user(db, username)
    if user is None or user.archived:
        raise NotFound("user-unknown", username=username)
    return user


def create_user(db: Db, given: UserIn) -> User:
    user = User(**given.columns(exclude={"password"}))
    return _store(db, user, given.password)


def update_user(db: Db, user: User, patch: UserPatch) -> User:
    with db.no_autoflush:
        was_admin = "admin" in user.roles and not user.archived
        patch.apply(user, exclude={"password"})
        active = db.exec(select(User).where(~col(User.archived) | (col(User.id) == user.id)))
        if was_admin and not any("admin" in u.roles and not u.archived for u in active):
            raise Conflict("last-admin", "archived" if user.archived else "roles")
        _store(db, user, patch.password)
    if patch.password:
        tokens.sign_out_everywhere(db, user)
    return user


def _store(db: Db, user: User, password: str | None) -> User:
    if twins.rivals(db, user, "username"):
        raise Conflict("username-taken", "username")
    if "customer" in user.roles and set(user.roles) != {"customer"}:
        raise Refusal("customer-role-alone", "roles")
    if ("customer" in user.roles) != (user.customer_id is not None):
        raise Refusal("customer-role-needs-customer", "customer_id")
    if user.customer_id:
        db.fetch(Customer, user.customer_id, "customer_id")
    if password:
        user.password_hash = passwords.hash_password(password)
    user.search_text = search_text(user.username, user.name)
    return db.save(user)


def set_password(db: Db, user: User, password: str, *, keeping: Token | None = None) -> None:
    user.password_hash = passwords.hash_password(password)
    db.save(user)
    tokens.sign_out_everywhere(db, user, but=keeping)


def check_password(database: Database, given: SignIn, address: str) -> User | None:
    """Throttled. The slow hash is compared with no lock held."""
    # Every spelling of a name shares one count.
    username = twins.key(given.username)
    limits = {
        f"sign-in {username} {address}": TRIES_FROM_ONE_ADDRESS_FOR_ONE_ACCOUNT,
        f"sign-in {username}": TRIES_FOR_ONE_ACCOUNT,
    }
    for key, most in (limits | {f"sign-in-from {address}": TRIES_FROM_ONE_ADDRESS}).items():
        rate_limits.hit(database, key, most=most, seconds=THROTTLE_S)
    with database.reading() as db:
        user = find_user(db, given.username)
    stored = user.password_hash if user and not user.archived else None
    if not passwords.password_matches(stored, given.password):
        return None
    with database.writing() as db:
        for key in limits:
            rate_limits.forget(db, key)
    return user


def sign_in(database: Database, given: SignIn, address: str) -> tuple[User, str]:
    user = check_password(database, given, address)
    if user is None:
        raise Unauthenticated("sign-in-failed", "password")
    with database.writing(actor_of(user)) as db:
        return user, open_sign_in(db, user)


def open_sign_in(db: Db, user: User) -> str:
    return tokens.issue(db, user, user.username, lasts=tokens.SIGN_IN_LASTS, browser=True)[1]


def needs_setup(db: Db) -> bool:
    return db.exec(select(User.id).limit(1)).first() is None


def new_setup_code(db: Db) -> str:
    code = secrets.token_urlsafe(24)
    db.save(SetupCode(sha256=digest(code)))
    return code


def set_up(db: Db, given: Setup) -> User:
    """The first account holds every working role, so that one person can try the whole flow."""
    if not needs_setup(db) or db.get(SetupCode, digest(given.code)) is None:
        raise Forbidden("setup-code-invalid", "code")
    db.exec(delete(SetupCode))
    account = given.model_dump(exclude={"code"}) | {"roles": ["admin", "technician", "signatory"]}
    return create_user(db, UserIn.read(account))
