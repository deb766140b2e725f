"""Host names and mail addresses, in the form that SMTP takes."""

import re
from contextlib import suppress
from ipaddress import ip_address

from menisco.core.invisible import visible

_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[a-z0-9_]([a-z0-9_-]*[a-z0-9])?"


def host_name(text: str) -> str | None:
    """In ASCII, or None if it is neither a name nor an IP address."""
    with suppress(ValueError):
        return str(ip_address(text))
    try:
        name = text.lower().removesuffix(".").encode("idna").decode()
    except UnicodeError:
        return None
    return name if re.fullmatch(rf"{_LABEL}(\.{_LABEL})*", name) else None


def mailbox(text: str) -> str | None:
    """One bare address (RFC 5321, 4.1.2), or None. Nothing in it can name a second recipient."""
    local, _, domain = visible(text).rpartition("@")
    host = host_name(domain)
    plain = re.fullmatch(rf"{_ATOM}(\.{_ATOM})*", local) and "=?" not in local
    return f"{local}@{host}" if plain and host and ":" not in host else None
