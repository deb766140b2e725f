"""Keeps signing keys sealed under the server's secret, and signs with them."""

import uuid
from datetime import timedelta

from cryptography.hazmat.primitives import hashes
from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.signing import locks
from menisco.calibrations.signing.keys import Identity, common_name, read_pkcs12
from menisco.calibrations.signing.models import SigningKey
from menisco.calibrations.signing.schemas import KeyState
from menisco.calibrations.signing.settings import time_stamp_url
from menisco.core import clock, sealing
from menisco.core.database import Database, Db
from menisco.core.errors import Conflict, Refusal, Unavailable
from menisco.records.accounts.models import User
from menisco.records.audit.chain import explain

EXPIRY_NOTICE = timedelta(days=30)


def choose_key(db: Db, user_id: uuid.UUID) -> uuid.UUID | None:
    """The signatory's key, else the laboratory's, else none. Call it before taking a number.

    A key that cannot sign refuses: nothing goes out unsigned, or under another name, by accident.
    """
    key = key_for(db, user_id)
    if key is None:
        return None
    _open(db, key)
    if locks.is_locked(db, key):
        raise locks.refusal(key)
    time_stamp_url()  # Refuses a mistyped setting.
    return key.id


def sign(database: Database, key_id: uuid.UUID | None, pdf: bytes) -> bytes:
    """Sign with the key chosen at approval or, if it was replaced since, with its successor."""
    if key_id is None:
        return pdf
    from menisco.calibrations.signing import pades

    with database.reading() as db:
        chosen = db.fetch(SigningKey, key_id)
        try:
            identity = _open(db, current(db, chosen.user_id) or chosen)
        except Conflict as refusal:
            raise Unavailable.of(refusal.causes) from None
    return pades.sign(pdf, identity, time_stamp_url())


def current(db: Db, user_id: uuid.UUID | None) -> SigningKey | None:
    """The key in use of a signatory, or of the laboratory for None."""
    return db.exec(select(SigningKey).filter_by(user_id=user_id, retired_at=None)).first()


def key_for(db: Db, user_id: uuid.UUID) -> SigningKey | None:
    return current(db, user_id) or current(db, None)


def install(db: Db, file: bytes, password: str, user_id: uuid.UUID | None = None) -> SigningKey:
    """Open a PKCS#12 file, and put its key in the place of the holder's present one."""
    identity = read_pkcs12(file, password)
    certificate = identity.certificate
    key = SigningKey(
        user_id=user_id,
        name=common_name(certificate.subject),
        issuer=common_name(certificate.issuer),
        fingerprint=certificate.fingerprint(hashes.SHA256()).hex(),
        self_signed=certificate.subject == certificate.issuer,
        valid_from=certificate.not_valid_before_utc,
        valid_until=certificate.not_valid_after_utc,
        sealed_key=sealing.seal(db.settings, identity.to_pem()),
    )
    if clock.now() < key.valid_from:
        raise Refusal("signing-key-not-yet-valid", "file", day=key.valid_from.date().isoformat())
    if clock.now() > key.valid_until:
        raise Refusal("signing-file-expired", "file", day=key.valid_until.date().isoformat())
    locks.keep_password(db, key, password)
    holder = db.fetch(User, user_id) if user_id else None
    locked = locks.left_locked(db, holder) if holder else None
    if previous := current(db, user_id):
        _erase(db, previous, "replace")
    if holder is None or locked is None:
        return db.save(key)
    # Giving the file is one way to unlock, and it has the same consequences as the other.
    key.locked_at, key.lock_reason = locked.locked_at, locked.lock_reason
    return locks.unlock(db, db.save(key), holder)


def retire(db: Db, key: SigningKey) -> SigningKey:
    if key.retired_at:
        raise Conflict("signing-key-retired", name=key.name)
    holders_keys = select(SigningKey.id).filter_by(user_id=key.user_id)
    unfinished = select(Certificate.number).where(
        col(Certificate.sha256).is_(None), col(Certificate.signing_key_id).in_(holders_keys)
    )
    if number := db.exec(unfinished).first():
        raise Conflict("signing-key-awaited", number=number)
    return _erase(db, key, "retire")


def state_of(db: Db, key: SigningKey) -> KeyState:
    if key.sealed_key is None:
        return "retired"
    if clock.now() > key.valid_until:
        return "expired"
    try:
        sealing.unseal(db.settings, key.sealed_key)
    except Unavailable:
        return "unreadable"
    return "expiring" if key.valid_until - clock.now() < EXPIRY_NOTICE else "valid"


def _open(db: Db, key: SigningKey) -> Identity:
    state = state_of(db, key)
    if key.sealed_key is None or state in ("expired", "unreadable"):
        day = key.valid_until.date().isoformat()
        raise Conflict(f"signing-key-{state}", name=key.name, day=day)
    return Identity.from_pem(sealing.unseal(db.settings, key.sealed_key))


def _erase(db: Db, key: SigningKey, action: str) -> SigningKey:
    explain(key, action)
    key.retired_at, key.sealed_key, key.sealed_password_hash = clock.now(), None, None
    return db.save(key)
