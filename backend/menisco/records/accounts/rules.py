"""The laboratory's rules of access."""

import uuid

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.records.accounts import common_passwords
from menisco.records.accounts.models import AccessRules, User
from menisco.records.laboratory import service as laboratories

RULES_ID = uuid.UUID("00000000-0000-4000-8000-000000000002")


def current(db: Db) -> AccessRules:
    """Until they are first saved, the defaults, at version 0."""
    return db.get(AccessRules, RULES_ID) or AccessRules(id=RULES_ID, version=0)


def save(db: Db, rules: AccessRules) -> AccessRules:
    rules.version = rules.version or 1
    rules.second_factor_roles = list(dict.fromkeys(rules.second_factor_roles))
    return db.save(rules)


def requires_second_factor(db: Db, user: User) -> bool:
    return not set(user.roles).isdisjoint(current(db).second_factor_roles)


def owes_second_factor(db: Db, user: User) -> bool:
    return not user.has_second_factor and requires_second_factor(db, user)


def check_new_password(db: Db, user: User, password: str, field: str) -> None:
    with db.no_autoflush:
        if not current(db).refuse_common_passwords:
            return
        names = [user.username, user.name, user.email or "", laboratories.current(db).name]
    if common_passwords.is_common(password, names):
        raise Refusal("password-common", field)
