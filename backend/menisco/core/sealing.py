"""Secrets: hashed when we only compare them, encrypted when we need them back."""

import base64
import hashlib
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from cryptography.fernet import Fernet, InvalidToken

from menisco.core.errors import Unavailable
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


def _cipher(settings: Settings) -> Fernet:
    secret = settings.secret_key.get_secret_value() if settings.secret_key else _from_file(settings)
    return Fernet(base64.urlsafe_b64encode(hashlib.sha256(secret.encode()).digest()))


def _from_file(settings: Settings) -> str:
    path = settings.data_dir / "secret.key"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        # Linked into place whole, so that workers starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(32))
            draft.flush()
            path.hardlink_to(Path(draft.name))
    return path.read_text().strip()
