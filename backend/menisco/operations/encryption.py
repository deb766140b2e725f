"""A backup under a passphrase.

    menisco-encrypted-backup 1\\n
    16 bytes    salt
    16 bytes    check, which tells a wrong passphrase from damage further on
    the rest    the plain backup in Cobblestone-256 (c2sp.org/chunked-encryption)

Argon2id (RFC 9106; 3 passes, 4 lanes, 64 MiB) turns the passphrase into the key and the check.
"""

import hmac
import io
import os
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, cast

from argon2.low_level import Type, hash_secret_raw
from cryptography.cobblestone import Cobblestone256Decryptor, Cobblestone256Encryptor
from cryptography.exceptions import InvalidTag

from menisco.core.errors import Refusal

MAGIC = b"menisco-encrypted-backup 1\n"
SALT_BYTES, KEY_BYTES, CHECK_BYTES = 16, 32, 16
BYTES_AT_ONCE = 2**18


@contextmanager
def encrypting(file: IO[bytes], passphrase: str | None) -> Iterator[IO[bytes]]:
    """A file to write to. With no passphrase, it is `file` itself."""
    if passphrase is None:
        yield file
        return
    salt = os.urandom(SALT_BYTES)
    key, check = _derived(passphrase, salt)
    encryptor = Cobblestone256Encryptor(key, MAGIC)
    file.write(MAGIC + salt + check)
    yield cast(IO[bytes], _Encrypting(file, encryptor))
    file.write(encryptor.finalize())


def decrypting(file: IO[bytes], passphrase: str | None) -> IO[bytes]:
    """A file to read from, which raises OSError where it finds damage."""
    if file.read(len(MAGIC)) != MAGIC:
        file.seek(0)
        return file
    if passphrase is None:
        raise Refusal("backup-needs-passphrase")
    salt, stated = file.read(SALT_BYTES), file.read(CHECK_BYTES)
    if len(stated) < CHECK_BYTES:
        raise OSError("cut short")
    key, check = _derived(passphrase, salt)
    if not hmac.compare_digest(stated, check):
        raise Refusal("backup-passphrase-wrong")
    return io.BufferedReader(_Decrypting(file, Cobblestone256Decryptor(key, MAGIC)))


def _derived(passphrase: str, salt: bytes) -> tuple[bytes, bytes]:
    # An accent is the same however the keyboard composed it.
    secret = unicodedata.normalize("NFC", passphrase.strip()).encode(errors="surrogateescape")
    both = hash_secret_raw(
        secret,
        salt,
        time_cost=3,
        memory_cost=64 * 1024,
        parallelism=4,
        hash_len=KEY_BYTES + CHECK_BYTES,
        type=Type.ID,
    )
    return both[:KEY_BYTES], both[KEY_BYTES:]


class _Encrypting(io.RawIOBase):
    def __init__(self, file: IO[bytes], encryptor: Cobblestone256Encryptor) -> None:
        self._file, self._encryptor = file, encryptor

    def write(self, plain: Any) -> int:
        self._file.write(self._encryptor.update(plain))
        return len(plain)


class _Decrypting(io.RawIOBase):
    def __init__(self, file: IO[bytes], decryptor: Cobblestone256Decryptor) -> None:
        self._file, self._decryptor = file, decryptor
        self._plain, self._ended = io.BytesIO(), False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not (count := self._plain.readinto(buffer)) and not self._ended:
            self._plain = io.BytesIO(self._more())
        return count

    def _more(self) -> bytes:
        sealed = self._file.read(BYTES_AT_ONCE)
        self._ended = not sealed
        try:
            return self._decryptor.update(sealed) if sealed else self._decryptor.finalize()
        except InvalidTag:
            raise OSError("damaged") from None
