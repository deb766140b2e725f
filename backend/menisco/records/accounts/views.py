"""Accounts as the API shows them."""

from menisco.core.database import Db
from menisco.records.accounts import provider, rules
from menisco.records.accounts.models import User
from menisco.records.accounts.permissions import permissions_of
from menisco.records.accounts.schemas import Me, UserOut
from menisco.records.laboratory import service as laboratories


def account(db: Db, user: User) -> UserOut:
    return UserOut.of(user, identity_linked=provider.is_linked(db, user))


def me(db: Db, user: User, csrf_token: str | None) -> Me:
    laboratory = laboratories.current(db)
    return Me.model_validate(
        {
            "user": account(db, user),
            "permissions": permissions_of(user.roles),
            "language": user.language or laboratory.language,
            "laboratory_name": laboratory.name,
            "time_zone": laboratory.time_zone,
            "csrf_token": csrf_token,
            "second_factor_required": rules.requires_second_factor(db, user),
            "recovery_codes_left": len(user.recovery_hashes or []),
        }
    )
