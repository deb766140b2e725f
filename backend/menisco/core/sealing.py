"""Secrets: hashed when we only compare them, encrypted when we need them back."""

import base64
import hashlib
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from cryptography.fernet import Fernet, InvalidToken

from menisco.core import engines
from menisco.core.errors import Refusal, Unavailable
from menisco.core.settings import Settings


def digest(data: str | bytes) -> str:
    return hashlib.sha256(data.encode() if isinstance(data, str) else data).hexdigest()


def seal(settings: Settings, plain: bytes) -> bytes:
    return _cipher(settings).encrypt(plain)


def unseal(settings: Settings, sealed: bytes) -> bytes:
    try:
        return _cipher(settings).decrypt(sealed)
    except InvalidToken:
        raise Unavailable("secret-key-changed") from None


def require_key(settings: Settings) -> None:
    """Replicas share no folder, so a key that each made for itself would differ."""
    if settings.secret_key is None and not engines.is_sqlite(engines.url_of(settings)):
        raise Refusal("secret-key-required", "MENISCO_SECRET_KEY")


def has_key(settings: Settings) -> bool:
    if settings.secret_key:
        return True
    return engines.is_sqlite(engines.url_of(settings)) and _key_file(settings).exists()


def key_place(settings: Settings) -> str:
    """Where the key is kept, for a message."""
    in_file = settings.secret_key is None and engines.is_sqlite(engines.url_of(settings))
    return str(_key_file(settings)) if in_file else "MENISCO_SECRET_KEY"


def _key_file(settings: Settings) -> Path:
    return settings.data_dir / "secret.key"


def _cipher(settings: Settings) -> Fernet:
    require_key(settings)
    secret = settings.secret_key.get_secret_value() if settings.secret_key else _from_file(settings)
    return Fernet(base64.urlsafe_b64encode(hashlib.sha256(secret.strip().encode()).digest()))


def _from_file(settings: Settings) -> str:
    path = _key_file(settings)
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        # Linked into place whole, so that workers starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(32))
            draft.flush()
            os.fsync(draft.fileno())
            path.hardlink_to(Path(draft.name))
    return path.read_text().strip()
