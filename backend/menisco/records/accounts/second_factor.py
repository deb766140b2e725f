"""One-time codes from an authenticator app (RFC 6238), and recovery codes for a lost phone."""

import base64
import hmac
import re
import secrets
import unicodedata
import uuid
from datetime import timedelta

import pyotp
import segno
from pydantic import BaseModel

from menisco.core import clock, rate_limits
from menisco.core.database import Database, Db
from menisco.core.errors import Conflict, Refusal, Unauthenticated, Unavailable
from menisco.core.notes import Notes
from menisco.core.sealing import digest, seal, unseal
from menisco.records.accounts import failed_sign_ins, rules, settling, standing, tokens
from menisco.records.accounts.access_schemas import Enrolment
from menisco.records.accounts.models import Token, User
from menisco.records.audit.chain import explain
from menisco.records.laboratory import service as laboratories

STEP_S = 30
DIGITS = 6
# A phone's clock may be a minute out either way, and typing takes up to one more step.
ACCEPTED_STEPS = range(-3, 3)
# While it is being set up, a clock this far out is told apart from a wrong code.
DIAGNOSED_STEPS = range(-240, 241)
# The most tries, by the seconds of their window. Six digits are few enough to need the second.
TRIES = {15 * 60: 10, 24 * 3600: 40}
RECOVERY_CODES = 10
# No two of these letters look alike. Sixteen of them are 78 bits, so a fast hash will do.
_ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ"


class Offer(BaseModel):
    sealed_secret: str


class Spent(BaseModel):
    pass


_OFFERED = Notes("second-factor-offered", Offer, timedelta(minutes=30))
_SPENT_STEPS = Notes("code-spent", Spent, timedelta(minutes=10))
_SPENT_RECOVERY = Notes("recovery-code-spent", Spent, timedelta(days=30))


def offer(db: Db, user: User, token: Token) -> Enrolment:
    """A new secret for the app. It counts only once `confirm` has seen a code made from it."""
    secret = pyotp.random_base32()
    sealed = seal(db.settings, secret.encode()).decode()
    _OFFERED.put(db.database, str(token.id), Offer(sealed_secret=sealed))
    # The URI's label keeps the colon for itself.
    issuer = f"Menisco {laboratories.current(db).name[:60]}".replace(":", " ").strip()
    uri = pyotp.TOTP(secret).provisioning_uri(user.username, issuer_name=issuer)
    picture = segno.make_qr(uri, error="m").svg_inline(omitsize=True, light="#fff")
    picture = picture.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
    qr_code = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
    return Enrolment(secret=secret, uri=uri, qr_code=qr_code)


def confirm(db: Db, user: User, token: Token, typed: str) -> list[str]:
    """Turn it on, end the other sign-ins, and give the recovery codes."""
    offered = _OFFERED.get(db.database, str(token.id))
    if offered is None:
        raise Conflict("second-factor-offer-ended")
    sealed = offered.sealed_secret.encode()
    secret, code = unseal(db.settings, sealed).decode(), _plain(typed)
    step = _step_of(secret, code, ACCEPTED_STEPS)
    if step is None:
        if (far := _step_of(secret, code, DIAGNOSED_STEPS)) is None:
            raise Refusal("second-factor-not-this", "code")
        minutes = round(abs(far - _step_now()) * STEP_S / 60)
        raise Refusal("second-factor-clock", "code", minutes=minutes)
    _spend(db.database, secret, step)
    _OFFERED.forget(db.database, str(token.id))
    explain(user, "add-second-factor")
    user.sealed_totp_secret = sealed
    codes = _new_recovery_codes(db, user)
    tokens.sign_out_everywhere(db, user, but=token)
    return codes


def renew_recovery_codes(db: Db, user: User) -> list[str]:
    if not user.has_second_factor:
        raise Conflict("second-factor-none")
    explain(user, "renew-recovery-codes")
    return _new_recovery_codes(db, user)


def remove_own(db: Db, user: User) -> None:
    if rules.requires_second_factor(db, user):
        raise Conflict("second-factor-kept")
    if user.has_second_factor:
        explain(user, "remove-second-factor")
        erase(user)
        db.save(user)


def erase(user: User) -> None:
    user.sealed_totp_secret = user.recovery_hashes = None


def check(database: Database, user: User, typed: str | None, address: str) -> str | None:
    """The second step of a sign-in. Gives the hash of the recovery code, if it was one."""
    if user.sealed_totp_secret is None:
        return None
    code = _plain(typed or "")
    if not code:
        raise Unauthenticated("second-factor-needed", "code")
    try:
        if len(code) > 2 * DIGITS:
            return _check_recovery_code(database, user, code, address)
        _check_app_code(database, user, user.sealed_totp_secret, code)
    except Unauthenticated:
        failed_sign_ins.note(database, user, "wrong-code", address)
        settling.settle(database)
        raise
    return None


def _check_app_code(database: Database, user: User, sealed: bytes, code: str) -> None:
    limits = {seconds: f"code {seconds} {user.id} {standing.stamp(user)}" for seconds in TRIES}
    for seconds, key in limits.items():
        rate_limits.hit(database, key, most=TRIES[seconds], seconds=seconds)
    try:
        secret = unseal(database.settings, sealed).decode()
    except Unavailable:
        raise Unavailable("second-factor-unreadable", "code") from None
    if (step := _step_of(secret, code, ACCEPTED_STEPS)) is None:
        raise Unauthenticated("second-factor-wrong", "code")
    if not _spend(database, secret, step):
        raise Unauthenticated("second-factor-spent", "code")
    rate_limits.clear(database, *limits.values())


def _check_recovery_code(database: Database, user: User, code: str, address: str) -> str:
    """Counted apart, so that it still works when the app's codes are being guessed at."""
    rate_limits.hit(database, f"recovery {user.id} {address}", most=10, seconds=15 * 60)
    hashed = _hash(user.id, code)
    known = hashed in (user.recovery_hashes or [])
    if not known or _SPENT_RECOVERY.count(database, hashed, Spent()) > 1:
        raise Unauthenticated("recovery-code-wrong", "code")
    return hashed


def _plain(typed: str) -> str:
    return re.sub("[^0-9A-Z]", "", unicodedata.normalize("NFKC", typed).upper())


def _step_now() -> int:
    return int(clock.now().timestamp()) // STEP_S


def _step_of(secret: str, code: str, offsets: range) -> int | None:
    app, now = pyotp.TOTP(secret), _step_now()
    steps = (now + offset for offset in offsets)
    return next((step for step in steps if hmac.compare_digest(app.generate_otp(step), code)), None)


def _spend(database: Database, secret: str, step: int) -> bool:
    """A code works once (RFC 6238, 5.2), so that one seen over a shoulder is of no use."""
    return _SPENT_STEPS.count(database, f"{secret} {step}", Spent()) == 1


def _new_recovery_codes(db: Db, user: User) -> list[str]:
    codes = [
        "-".join("".join(secrets.choice(_ALPHABET) for _ in range(4)) for _ in range(4))
        for _ in range(RECOVERY_CODES)
    ]
    user.recovery_hashes = [_hash(user.id, _plain(code)) for code in codes]
    db.save(user)
    return codes


def _hash(user_id: uuid.UUID, code: str) -> str:
    return digest(f"{user_id} {code}")
