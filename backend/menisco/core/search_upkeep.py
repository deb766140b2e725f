"""Rewrites the search entries that hold a customer's old name, a few at a time.

A rename only lists them as stale. Deleting a row of that list makes a trigger write its entry.
"""

from sqlalchemy import text

from menisco.core.database import Database, Db
from menisco.core.search_index import INSTRUMENTS, SESSIONS

ENTRIES_AT_ONCE = 100
_STALE = [f"{index.name}_stale" for index in (INSTRUMENTS, SESSIONS)]


def is_behind(db: Db) -> bool:
    return any(db.scalar(text(f"SELECT 1 FROM {table} LIMIT 1")) for table in _STALE)


def refresh_some(db: Db) -> bool:
    """True if there may be more."""
    row = "rowid" if db.connection().dialect.name == "sqlite" else "ctid"
    for table in _STALE:
        some = f"SELECT {row} FROM {table} LIMIT {ENTRIES_AT_ONCE}"
        chosen = f"IN ({some})" if row == "rowid" else f"= ANY (ARRAY({some}))"
        deleted = db.connection().execute(text(f"DELETE FROM {table} WHERE {row} {chosen}"))
        if deleted.rowcount == ENTRIES_AT_ONCE:
            return True
    return False


def refresh_all(database: Database) -> None:
    more = True
    while more:
        with database.writing() as db:
            more = refresh_some(db)
