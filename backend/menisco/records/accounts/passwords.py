"""Password hashing with Argon2id."""

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

hasher = PasswordHasher()


def hash_password(password: str) -> str:
    return hasher.hash(password)


def password_matches(stored: str | None, password: str) -> bool:
    if stored is None:
        hasher.hash(password)  # takes as long as a real check, so timing reveals no usernames
        return False
    try:
        return hasher.verify(stored, password)
    except VerificationError:
        return False
