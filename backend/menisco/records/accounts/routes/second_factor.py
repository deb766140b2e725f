"""One's own second factor."""

from menisco.api import routing
from menisco.api.params import ClientAddress, Tx
from menisco.records.accounts import rules, second_factor, service, sign_ins
from menisco.records.accounts.access_schemas import (
    Enrolment,
    EnrolmentCode,
    PasswordProof,
    RecoveryCodes,
)
from menisco.records.accounts.guards import CanView, Entering

router = routing.router("/auth/second-factor", "sign-in")


@router.post("/offer")
@routing.read_only
def offer_second_factor(
    db: Tx, caller: Entering, given: PasswordProof, address: ClientAddress
) -> Enrolment:
    """A secret for an authenticator app. Nothing changes until it is confirmed.

    A sign-in that can do nothing else until it has a second factor need give no password.
    """
    if not (caller.token.browser and rules.owes_second_factor(db, caller.user)):
        service.require_password(db, caller.user, given.password, address)
    return second_factor.offer(db, caller.user, caller.token)


@router.post("/confirm")
def confirm_second_factor(db: Tx, caller: Entering, given: EnrolmentCode) -> RecoveryCodes:
    """With a code from the app. It replaces any earlier one, and ends the other sign-ins."""
    return RecoveryCodes(codes=second_factor.confirm(db, caller.user, caller.token, given.code))


@router.post("/recovery-codes")
@routing.read_only
def renew_recovery_codes(
    db: Tx, caller: CanView, given: PasswordProof, address: ClientAddress
) -> RecoveryCodes:
    """The earlier ones stop working."""
    service.require_password(db, caller.user, given.password, address)
    with sign_ins.writing_as(db, caller.token.id) as (writing, user):
        return RecoveryCodes(codes=second_factor.renew_recovery_codes(writing, user))


@router.post("/remove", status_code=204)
@routing.read_only
def remove_own_second_factor(
    db: Tx, caller: CanView, given: PasswordProof, address: ClientAddress
) -> None:
    service.require_password(db, caller.user, given.password, address)
    with sign_ins.writing_as(db, caller.token.id) as (writing, user):
        second_factor.remove_own(writing, user)
