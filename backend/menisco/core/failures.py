"""Failures of the database and the disk, as refusals that say what to do.

They are translated at the edges only, so that no service mistakes one for bad input.
"""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from menisco.core.errors import Refusal, Unavailable

RETRY_AFTER_S = 5


class StorageFull(Refusal):
    status = 507


_SQLITE: dict[int, tuple[type[Refusal], str]] = {
    sqlite3.SQLITE_FULL: (StorageFull, "storage-full"),
    sqlite3.SQLITE_IOERR: (StorageFull, "storage-failed"),
    sqlite3.SQLITE_BUSY: (Unavailable, "database-busy"),
    sqlite3.SQLITE_LOCKED: (Unavailable, "database-busy"),
    sqlite3.SQLITE_CANTOPEN: (Unavailable, "database-file-inaccessible"),
    sqlite3.SQLITE_READONLY: (Unavailable, "database-file-inaccessible"),
    sqlite3.SQLITE_CORRUPT: (Unavailable, "database-damaged"),
    sqlite3.SQLITE_NOTADB: (Unavailable, "database-damaged"),
}
# By SQLSTATE, or by its class.
_POSTGRESQL: dict[str, tuple[type[Refusal], str]] = {
    "53100": (StorageFull, "storage-full"),
    "58030": (StorageFull, "storage-failed"),
    "55P03": (Unavailable, "database-busy"),
    "25P03": (Unavailable, "database-busy"),
    "40": (Unavailable, "database-busy"),
    "42501": (Unavailable, "database-forbidden"),
    "XX001": (Unavailable, "database-damaged"),
    "XX002": (Unavailable, "database-damaged"),
    "22003": (Refusal, "value-not-storable"),
    "22P05": (Refusal, "database-cannot-hold-text"),
    "54000": (Refusal, "value-not-storable"),
}


def refusal_for(error: BaseException) -> Refusal | None:
    """None for an error that is a fault of the program."""
    found = _classify(error)
    if found is None:
        return None
    refusal = found[0](found[1])
    if refusal.status >= 500:
        refusal.headers["Retry-After"] = str(RETRY_AFTER_S)
    return refusal


def reason(error: BaseException) -> str:
    """The driver's own first line, which holds neither a statement's values nor a password."""
    return " ".join(str(getattr(error, "orig", None) or error).partition("\n")[0].split())


def _classify(error: BaseException) -> tuple[type[Refusal], str] | None:
    from sqlalchemy import exc

    cause = getattr(error, "orig", None) or error
    if isinstance(cause, sqlite3.Error):
        return _SQLITE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
    if isinstance(cause, OverflowError) and "SQLite INTEGER" in str(cause):
        return Refusal, "value-not-storable"
    if isinstance(cause, OSError) and cause.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return StorageFull, "storage-full"
    if isinstance(error, exc.TimeoutError):
        return Unavailable, "database-busy"
    state = getattr(cause, "sqlstate", None) or ""
    if known := _POSTGRESQL.get(state) or _POSTGRESQL.get(state[:2]):
        return known
    if isinstance(error, exc.OperationalError) or getattr(error, "connection_invalidated", False):
        return Unavailable, "database-unavailable"
    return None


@contextmanager
def explained() -> Iterator[None]:
    """For commands, whose reader is the operator: the refusal also gives the driver's reason."""
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        refusal = _bad_setting(error) or refusal_for(error)
        if refusal is None:
            raise
        if refusal.status >= 500:
            if refusal.code == "database-unavailable":
                refusal = Unavailable("database-unreachable")
            refusal.causes += Refusal("failure-reason", reason=reason(error)).causes
        raise refusal from None


def _bad_setting(error: Exception) -> Refusal | None:
    from pydantic import ValidationError

    from menisco.core.errors import Cause, from_validation

    if not (isinstance(error, ValidationError) and error.title.endswith("Settings")):
        return None
    return Refusal.of(
        Cause(cause.code, f"MENISCO_{cause.field}".upper(), cause.params)
        for cause in from_validation(error.errors()).causes
    )
