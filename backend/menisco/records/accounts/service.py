"""Accounts, sign-in and the first set-up."""

import secrets

from sqlmodel import col, delete, select

from menisco.core import rate_limits, twins
from menisco.core.database import Actor, Database, Db
from menisco.core.errors import Conflict, Forbidden, NotFound, Refusal, Unauthenticated
from menisco.core.sealing import digest
from menisco.core.search import search_text
from menisco.records.accounts import (
    events,
    failed_sign_ins,
    passwords,
    resets,
    rules,
    second_factor,
    settling,
    sign_ins,
    standing,
    tokens,
)
from menisco.records.accounts.failed_sign_ins import Cause
from menisco.records.accounts.models import SetupCode, Token, User
from menisco.records.accounts.schemas import Setup, SignIn, UserIn, UserPatch, plain_username
from menisco.records.customers.models import Customer

THROTTLE_S = 15 * 60
TRIES_FROM_ONE_ADDRESS_FOR_ONE_ACCOUNT = 10
TRIES_FOR_ONE_ACCOUNT = 50
TRIES_FROM_ONE_ADDRESS = 200


def actor_of(user: User) -> Actor:
    return standing.actor_of(user)


def find_user(db: Db, username: str) -> User | None:
    return next(iter(twins.named(db, User, "username", plain_username(username))), None)


def user_named(db: Db, username: str) -> User:
    user = find_user(db, username)
    if user is None or user.archived:
        raise NotFound("user-unknown", username=username)
    return user


def create_user(db: Db, given: UserIn) -> User:
    user = User(**given.columns(exclude={"password"}))
    if given.password:
        rules.check_new_password(db, user, given.password, "password")
        user.password_hash = passwords.hash_password(given.password)
        user.password_given = db.actor.id is not None
    return _store(db, user)


def update_user(db: Db, user: User, patch: UserPatch) -> User:
    names, archived, customer_id = (user.name, user.username), user.archived, user.customer_id
    with db.no_autoflush:
        was_admin = "admin" in user.roles and not user.archived
        patch.apply(user, exclude={"password"})
        active = db.exec(select(User).where(~col(User.archived) | (col(User.id) == user.id)))
        if was_admin and not any("admin" in u.roles and not u.archived for u in active):
            raise Conflict("last-admin", "archived" if user.archived else "roles")
        # On restoring too, as an earlier version archived accounts and ended nothing. And when the
        # customer changes: an admin may make a customer's token, which must never become staff's.
        if (archived, customer_id) != (user.archived, user.customer_id):
            tokens.end_access(db, user)
        _store(db, user)
    if names != (user.name, user.username):
        events.announce(db, user, "renamed")
    if archived != user.archived:
        events.announce(db, user, "account-archived")
    if patch.password:
        rules.check_new_password(db, user, patch.password, "password")
        resets.reset_password(db, user, patch.password, given=db.actor.id != user.id)
    return user


def _store(db: Db, user: User) -> User:
    if twins.rivals(db, user, "username"):
        raise Conflict("username-taken", "username")
    if "customer" in user.roles and set(user.roles) != {"customer"}:
        raise Refusal("customer-role-alone", "roles")
    if ("customer" in user.roles) != (user.customer_id is not None):
        raise Refusal("customer-role-needs-customer", "customer_id")
    if user.customer_id:
        db.fetch(Customer, user.customer_id, "customer_id")
    user.search_text = search_text(user.username, user.name)
    return db.save(user)


def set_password(db: Db, user: User, password: str, *, keeping: Token | None = None) -> None:
    """The holder's own change, made with `keeping`. Without one, it is a reset by the operator."""
    if keeping is None:
        resets.reset_password(db, user, password, given=True)
        return
    if user.password_given and not passwords.password_matches(user.password_hash, password):
        user.password_given = False
    user.password_hash = passwords.hash_password(password)
    db.save(user)
    tokens.sign_out_everywhere(db, user, but=keeping)
    events.announce(db, user, "password-changed")


def check_password(database: Database, given: SignIn, address: str) -> User | None:
    """Throttled, and audited when it fails. It never waits for the write lock."""
    rate_limits.hit(
        database, f"sign-in-from {address}", most=TRIES_FROM_ONE_ADDRESS, seconds=THROTTLE_S
    )
    with database.reading() as db:
        user = find_user(db, given.username)
        let_in = user is not None and standing.has_access(db, user)
    # Every spelling of a name shares one count, and a reset starts it anew.
    account = f"{twins.key(given.username)} {user and user.access_ended_at}"
    limits = {
        f"sign-in {account} {address}": TRIES_FROM_ONE_ADDRESS_FOR_ONE_ACCOUNT,
        f"sign-in {account}": TRIES_FOR_ONE_ACCOUNT,
    }
    for key, most in limits.items():
        rate_limits.hit(database, key, most=most, seconds=THROTTLE_S)
    if passwords.password_matches(user.password_hash if user and let_in else None, given.password):
        rate_limits.clear(database, *limits)
        return user
    cause: Cause = "wrong-password" if let_in else "no-access" if user else "no-account"
    failed_sign_ins.note(database, user, cause, address)
    settling.settle(database)
    return None


def prove_password(
    db: Db, user: User, password: str, address: str, field: str = "password"
) -> None:
    """For someone who is signed in, before an act that a passer-by must not be able to do."""
    if not user.has_password:
        raise Refusal("password-none", field)
    proved = check_password(db.database, SignIn(username=user.username, password=password), address)
    if proved is None or proved.id != user.id:
        raise Refusal("password-wrong", field)


def require_password(db: Db, user: User, password: str | None, address: str) -> None:
    """As `prove_password`, but an account that has none is let through."""
    if user.has_password and not password:
        raise Refusal("value-missing", "password")
    if user.has_password:
        prove_password(db, user, password or "", address)


def sign_in(
    database: Database, given: SignIn, address: str, user_agent: str = ""
) -> tuple[User, str]:
    user = check_password(database, given, address)
    if user is None:
        raise Unauthenticated("sign-in-failed", "password")
    recovery_hash = second_factor.check(database, user, given.code, address)
    client = sign_ins.Client(address, user_agent)
    secret = sign_ins.start(database, user, client, recovery_hash=recovery_hash)
    return user, secret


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
    if given.refuse_common_passwords:
        rules.save(db, rules.current(db).sqlmodel_update({"refuse_common_passwords": True}))
    account = given.model_dump(include={"username", "name", "password"})
    account["roles"] = ["admin", "technician", "signatory"]
    return create_user(db, UserIn.read(account))
