"""Public routes: the link's secret is the only credential."""

from typing import Annotated

from pydantic import Field, StringConstraints

from menisco.api import routing
from menisco.api.params import ClientAddress, Tx
from menisco.core import rate_limits
from menisco.core.database import Db
from menisco.core.schemas import Input, Output
from menisco.portal.mail import reset_links
from menisco.records.accounts import resets, rules, standing
from menisco.records.accounts.schemas import NewPassword, Secret

router = routing.router("/auth/password-reset", "sign-in")

TRIES_FROM_ONE_ADDRESS, THROTTLE_S = 30, 15 * 60


class ResetRequest(Input):
    account: Annotated[
        str, StringConstraints(strip_whitespace=True, min_length=1, max_length=300)
    ] = Field(description="A username, or an e-mail address")


class ResetLink(Input):
    secret: Secret = Field(description="What follows the # in the link")


class ResetPassword(ResetLink):
    new_password: NewPassword


class ResetAccount(Output):
    username: str


@router.post("/request", status_code=204)
@routing.read_only
def request_password_reset(db: Tx, given: ResetRequest, address: ClientAddress) -> None:
    """The answer is the same whether or not there is such an account."""
    _count(db, address)
    reset_links.ask(db, given.account)


@router.post("/check")
@routing.read_only
def check_reset_link(db: Tx, given: ResetLink, address: ClientAddress) -> ResetAccount:
    """Whose link it is. It does not use the link up."""
    _count(db, address)
    return ResetAccount.of(reset_links.account_of(db, given.secret))


@router.post("/finish")
@routing.read_only
def reset_password(db: Tx, given: ResetPassword, address: ClientAddress) -> ResetAccount:
    """It ends the account's sign-ins and tokens, and locks its signing key.

    It signs nobody in, and the second factor stays.
    """
    _count(db, address)
    user = reset_links.account_of(db, given.secret)
    rules.check_new_password(db, user, given.new_password, "new_password")
    db.rollback()
    with db.database.writing() as writing:
        user = reset_links.account_of(writing, given.secret)
        writing.actor = standing.actor_of(user)
        resets.reset_password(
            writing, user, given.new_password, given=False, action="reset-by-mail"
        )
        return ResetAccount.of(user)


def _count(db: Db, address: str) -> None:
    key = f"reset-from {address}"
    rate_limits.hit(db.database, key, most=TRIES_FROM_ONE_ADDRESS, seconds=THROTTLE_S)
