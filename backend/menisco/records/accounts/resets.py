"""What someone other than an account's holder may do to its credentials.

Each of these could let that person in as the holder. So it ends the account's sign-ins and tokens,
and is announced, which locks the holder's signing key.
"""

from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.records.accounts import events, passwords, rules, second_factor, tokens
from menisco.records.accounts.models import User
from menisco.records.audit.chain import explain


def reset_password(
    db: Db, user: User, password: str, *, given: bool, action: str = "reset-password"
) -> None:
    """`given` says that the holder did not choose it."""
    explain(user, action)
    if user.has_password:
        # Whoever knew the old password could have linked an identity of their own.
        user.provider_issuer = user.provider_subject = None
    user.password_hash, user.password_given = passwords.hash_password(password), given
    tokens.end_access(db, user)
    events.announce(db, db.save(user), "password-reset")


def remove_second_factor(db: Db, user: User) -> User:
    if not user.has_second_factor:
        raise Conflict("second-factor-none")
    explain(user, "remove-second-factor")
    second_factor.erase(user)
    tokens.end_access(db, user)
    events.announce(db, db.save(user), "second-factor-removed")
    return user


def token_for_operator(db: Db, user: User, name: str) -> str:
    """It ends nothing: a program's token is often added beside the others."""
    _, secret = tokens.issue(db, user, name)
    events.announce(db, user, "token-by-operator")
    return secret


def recover(db: Db, user: User, password: str, *, admin: bool, lift_second_factor: bool) -> None:
    """For an account that nobody in the laboratory can let back in."""
    if admin and user.customer_id:
        raise Conflict("customer-role-alone")
    if lift_second_factor and (stored := rules.current(db)).second_factor_roles:
        stored.second_factor_roles = []
        rules.save(db, stored)
    user.archived = False
    if admin and "admin" not in user.roles:
        user.roles = [*user.roles, "admin"]
    second_factor.erase(user)
    reset_password(db, user, password, given=True, action="recover")
