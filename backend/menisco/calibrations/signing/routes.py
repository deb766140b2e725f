import uuid
from typing import Annotated

from fastapi import Query
from sqlmodel import select

from menisco.api import routing
from menisco.api.params import ClientAddress, IfMatch, PageQuery, Tx
from menisco.calibrations.signing import confirmation, locks, service
from menisco.calibrations.signing.models import SigningKey
from menisco.calibrations.signing.schemas import (
    KeyPassword,
    SigningKeyIn,
    SigningKeyOut,
    SigningStatus,
    decoded,
)
from menisco.calibrations.signing.settings import time_stamp_url
from menisco.core.database import Db
from menisco.core.errors import Forbidden
from menisco.core.i18n import translate
from menisco.core.pagination import Page, paginate
from menisco.records.accounts import sign_ins, tokens
from menisco.records.accounts.guards import CanApprove, CanManage, CanRead
from menisco.records.accounts.models import User

router = routing.router("/signing-keys", "signing")


@router.get("")
def list_signing_keys(
    db: Tx,
    _: CanRead,
    paging: PageQuery,
    retired: Annotated[bool, Query(description="Include the keys no longer in use")] = False,
) -> Page[SigningKeyOut]:
    query = select(SigningKey) if retired else select(SigningKey).filter_by(retired_at=None)
    return paginate(db, query, paging, lambda key: _show(db, key))


@router.post("", status_code=201)
def add_signing_key(db: Tx, caller: CanManage, upload: SigningKeyIn) -> SigningKeyOut:
    """Replaces the holder's key. An admin adds the laboratory's; a signatory, their own."""
    own = upload.holder == "signatory"
    caller.require("approve" if own else "administer")
    password = upload.password.get_secret_value()
    key = service.install(db, decoded(upload.file), password, caller.user.id if own else None)
    if own and upload.end_other_access:
        tokens.end_access(db, caller.user, but=caller.token.id)
    return _show(db, key)


@router.get("/status")
def get_signing_status(db: Tx, caller: CanRead) -> SigningStatus:
    """Whether certificates are issued signed, and with which key."""
    accounts = db.exec(select(User).filter_by(archived=False, customer_id=None))
    keys = [(user, service.key_for(db, user.id)) for user in accounts if "signatory" in user.roles]
    unsigned = sorted(user.name for user, key in keys if key is None)
    laboratory, own = service.current(db, None), service.current(db, caller.user.id)
    in_use = [_show(db, key) for key in (*(key for _, key in keys), laboratory) if key]
    broken = [key for key in in_use if key.state in ("expired", "unreadable")]
    locked = [key for key in in_use if key.locked]
    if broken:
        day = broken[0].valid_until.date()
        message = translate(
            f"signing-key-{broken[0].state}", db.language, name=broken[0].name, day=day
        )
    elif locked:
        first = next((key for key in locked if key.user_id == caller.user.id), locked[0])
        why = f"lock-{first.lock_reason}"
        message = translate("signing-key-locked", db.language, name=first.name, why=why)
    else:
        extent = "unsigned" if not in_use else "partly" if unsigned else "signed"
        message = translate(f"signing-status-{extent}", db.language, names=", ".join(unsigned))
    authority = time_stamp_url()
    return SigningStatus(
        signed=bool(in_use) and not unsigned and not broken and not locked,
        message=message,
        laboratory_key=_show(db, laboratory) if laboratory else None,
        own_key=_show(db, own) if own else None,
        unsigned_signatories=unsigned,
        time_stamp_authority=authority.host if authority else None,
        password_at_approval=confirmation.is_needed(db, caller.token),
    )


@router.get("/{id}")
def get_signing_key(db: Tx, _: CanRead, id: uuid.UUID) -> SigningKeyOut:
    return _show(db, db.fetch(SigningKey, id))


@router.post("/{id}/retire")
def retire_signing_key(
    db: Tx, caller: CanManage, id: uuid.UUID, if_match: IfMatch
) -> SigningKeyOut:
    """Erases the private key. An admin retires any key; a signatory, their own."""
    key = if_match.check(db.fetch(SigningKey, id))
    if key.user_id != caller.user.id:
        caller.require("administer")
    return _show(db, service.retire(db, key))


@router.post("/{id}/unlock")
@routing.read_only
def unlock_signing_key(
    db: Tx, caller: CanApprove, id: uuid.UUID, given: KeyPassword, address: ClientAddress
) -> SigningKeyOut:
    """Only its holder. Unless it was locked for a new name, their other sign-ins and tokens end.

    While someone else knows the account's password, it opens only for this sign-in or token.
    """
    key = db.fetch(SigningKey, id)
    if key.user_id != caller.user.id:
        raise Forbidden("signing-key-not-yours")
    locks.check_password(db, key, caller.user, given.password.get_secret_value(), address)
    with sign_ins.writing_as(db, caller.token.id) as (writing, holder):
        return _show(writing, locks.unlock(writing, writing.fetch(SigningKey, id), holder))


def _show(db: Db, key: SigningKey) -> SigningKeyOut:
    return SigningKeyOut.of(
        key,
        holder="signatory" if key.user_id else "laboratory",
        user_name=db.fetch(User, key.user_id).name if key.user_id else None,
        state=service.state_of(db, key),
        locked=key.retired_at is None and locks.is_locked(db, key),
        unlocks_with_password=key.sealed_password_hash is not None,
    )
