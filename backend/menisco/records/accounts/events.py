"""Tells higher layers what happened to an account, in the same transaction."""

from collections.abc import Callable
from typing import Literal

from menisco.core.database import Db
from menisco.records.accounts.models import User

Event = Literal[
    "renamed", "account-archived", "password-reset", "second-factor-removed", "token-by-operator",
    "password-changed",
]  # fmt: skip
Follower = Callable[[Db, User, Event], None]

_followers: list[Follower] = []


def subscribe(follower: Follower) -> None:
    if follower not in _followers:
        _followers.append(follower)


def announce(db: Db, user: User, event: Event) -> None:
    for follow in _followers:
        follow(db, user, event)
