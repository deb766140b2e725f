"""Verification codes: 100 random bits that a person can copy from paper."""

import secrets

# Crockford's base 32, which leaves out the letters that look like digits.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LENGTH = 20
_LOOKALIKES = str.maketrans("OIL", "011", "- \t")


def new_code() -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(LENGTH))


def in_groups(code: str) -> str:
    """As it is printed: `7K3M-Q9XD-…`."""
    return "-".join(code[start : start + 4] for start in range(0, len(code), 4))


def as_stored(typed: str) -> str:
    """Forgive lower case, hyphens, spaces and O for 0."""
    return typed.upper().translate(_LOOKALIKES)
