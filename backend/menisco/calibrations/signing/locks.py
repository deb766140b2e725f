"""Locks a personal key whenever someone else could have come to sign with it.

Only the password of the key's own file opens it again, and no administrator can reset that.
"""

from sqlmodel import col, select

from menisco.calibrations.signing.models import SigningKey
from menisco.core import clock, rate_limits, sealing
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.records.accounts import failed_sign_ins, passwords, settling, tokens
from menisco.records.accounts.events import Event
from menisco.records.accounts.models import User
from menisco.records.audit.chain import explain

TRIES, THROTTLE_S = 10, 15 * 60


def follow_account(db: Db, user: User, event: Event) -> None:
    key = db.exec(select(SigningKey).filter_by(user_id=user.id, retired_at=None)).first()
    if key is None:
        return
    if event == "password-changed":
        if key.open_for_id and key.open_for_id == db.token_id and not user.password_given:
            unlock(db, key, user)
        return
    explain(key, "lock")
    # A new name lets nobody in, so it must not hide an earlier reason that could have.
    if event != "renamed" or key.lock_reason is None:
        key.lock_reason = event
    key.locked_at, key.open_for_id = clock.now(), None
    db.save(key)


def is_locked(db: Db, key: SigningKey) -> bool:
    """For the sign-in or token that is asking."""
    return key.locked_at is not None and (db.token_id is None or key.open_for_id != db.token_id)


def refusal(key: SigningKey) -> Refusal:
    return Conflict("signing-key-locked", name=key.name, why=f"lock-{key.lock_reason}")


def keep_password(db: Db, key: SigningKey, password: str) -> None:
    """A file with no password can be unlocked only by giving the file again."""
    if key.user_id and password:
        hashed = passwords.hash_password(password)
        key.sealed_password_hash = sealing.seal(db.settings, hashed.encode())


def check_password(db: Db, key: SigningKey, holder: User, password: str, address: str) -> None:
    if key.retired_at:
        raise Conflict("signing-key-retired", name=key.name)
    if key.sealed_password_hash is None:
        raise Conflict("signing-key-needs-file")
    counter = f"unlock {key.id}"
    rate_limits.hit(db.database, counter, most=TRIES, seconds=THROTTLE_S)
    stored = sealing.unseal(db.settings, key.sealed_password_hash).decode()
    if not passwords.password_matches(stored, password):
        failed_sign_ins.note(db.database, holder, "wrong-key-password", address)
        settling.settle(db.database)
        raise Refusal("signing-unlock-wrong", "password")
    rate_limits.clear(db.database, counter)


def unlock(db: Db, key: SigningKey, holder: User) -> SigningKey:
    """Whoever got in meanwhile is put out first.

    While someone else knows the account's password, the key opens only for the caller's own
    sign-in or token. It opens for all once that caller has changed the password.
    """
    if key.locked_at is None:
        return key
    if key.lock_reason != "renamed":
        tokens.end_access(db, holder, but=db.token_id)
    explain(key, "unlock")
    if holder.password_given:
        key.open_for_id = db.token_id
    else:
        key.locked_at = key.lock_reason = key.open_for_id = None
    return db.save(key)


def left_locked(db: Db, holder: User) -> SigningKey | None:
    """The holder's last key if it is locked, even one that was retired since."""
    newest = select(SigningKey).filter_by(user_id=holder.id)
    key = db.exec(newest.order_by(col(SigningKey.created_at).desc()).limit(1)).first()
    return key if key and key.locked_at else None
