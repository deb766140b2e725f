"""Whether an account may come in, and whether a proof given earlier still holds for it."""

from menisco.core.database import Actor, Db
from menisco.core.sealing import digest
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer


def actor_of(user: User) -> Actor:
    return Actor(user.id, user.name)


def has_access(db: Db, user: User) -> bool:
    """Neither it nor its customer is archived."""
    if user.archived:
        return False
    return user.customer_id is None or not db.fetch(Customer, user.customer_id).archived


def stamp(user: User) -> str:
    """It changes with each event that ends the account's sign-ins."""
    ended = user.access_ended_at and user.access_ended_at.timestamp()
    return digest(f"{user.password_hash} {user.sealed_totp_secret!r} {ended}")
