"""Password hashing with Argon2id."""

import unicodedata

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from menisco.core.invisible import visible

hasher = PasswordHasher()


def canonical(password: str) -> str:
    """Keyboards differ in how they send an accent, and pasting adds invisible marks."""
    return unicodedata.normalize("NFC", visible(password))


def spellings(password: str) -> list[str]:
    """Earlier versions, and other programs, took a password just as the keyboard sent it."""
    composed = canonical(password)
    return list(dict.fromkeys([composed, password, unicodedata.normalize("NFD", composed)]))


def hash_password(password: str) -> str:
    return hasher.hash(canonical(password))


def password_matches(stored: str | None, password: str) -> bool:
    return any(_matches(stored, spelling) for spelling in spellings(password))


def _matches(stored: str | None, password: str) -> bool:
    if stored is None:
        hasher.hash(password)  # takes as long as a real check, so timing reveals no usernames
        return False
    try:
        return hasher.verify(stored, password)
    except VerificationError:
        return False
