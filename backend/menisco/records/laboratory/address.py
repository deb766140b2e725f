"""The address at which people outside reach the server."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from menisco.core.database import Db
from menisco.records.laboratory.service import current


def link(db: Db, path: str = "") -> str:
    """By the laboratory's own setting, or else by the server's."""
    return (current(db).public_url or db.settings.public_url).rstrip("/") + path


def is_local(url: str) -> bool:
    """Whether it leads each reader to their own computer."""
    try:
        host = (urlsplit(url).hostname or "").rstrip(".")
        if host.rpartition(".")[2] == "localhost":
            return True
        address = ip_address(host)
    except ValueError:
        return False
    return address.is_loopback or address.is_unspecified
