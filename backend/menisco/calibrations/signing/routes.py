import uuid
from typing import Annotated

from fastapi import Query
from sqlmodel import select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.signing import service
from menisco.calibrations.signing.models import SigningKey
from menisco.calibrations.signing.schemas import SigningKeyIn, SigningKeyOut, SigningStatus, decoded
from menisco.calibrations.signing.settings import time_stamp_url
from menisco.core.database import Db
from menisco.core.i18n import translate
from menisco.core.pagination import Page, paginate
from menisco.records.accounts.guards import CanManage, CanRead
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
    if broken:
        day = broken[0].valid_until.date()
        message = translate(
            f"signing-key-{broken[0].state}", db.language, name=broken[0].name, day=day
        )
    else:
        extent = "unsigned" if not in_use else "partly" if unsigned else "signed"
        message = translate(f"signing-status-{extent}", db.language, names=", ".join(unsigned))
    authority = time_stamp_url()
    return SigningStatus(
        signed=bool(in_use) and not unsigned and not broken,
        message=message,
        laboratory_key=_show(db, laboratory) if laboratory else None,
        own_key=_show(db, own) if own else None,
        unsigned_signatories=unsigned,
        time_stamp_authority=authority.host if authority else None,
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


def _show(db: Db, key: SigningKey) -> SigningKeyOut:
    return SigningKeyOut.of(
        key,
        holder="signatory" if key.user_id else "laboratory",
        user_name=db.fetch(User, key.user_id).name if key.user_id else None,
        state=service.state_of(db, key),
    )
