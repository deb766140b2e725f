"""Names that must be unique, and that people cannot tell apart: `DUP-1` and `dup-1`.

Earlier versions let such twins in. They stay as they are and can be edited, but no more are made.
"""

import unicodedata
from typing import Any, TypeVar

from sqlalchemy import inspect
from sqlmodel import col, select

from menisco.core.database import Db
from menisco.core.invisible import as_it_reads, visible
from menisco.core.records import Record

Named = TypeVar("Named", bound=Record)

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-"))


def key(name: str) -> str:
    """Equal for twins. Accents and punctuation count; case, width and spacing do not.

    >>> key(" DUP\\u200b–1") == key("dup-1"), key("PÁ 1") == key("PA 1")
    (True, False)
    """
    if not name.isascii():
        folded = unicodedata.normalize("NFKC", visible(name)).casefold()
        name = unicodedata.normalize("NFKC", folded).translate(_DASHES)
    return " ".join(name.lower().split())


def named(db: Db, table: type[Named], column: str, name: str, **scope: Any) -> list[Named]:
    """The records within `scope` that have this name or its twin. An exact one comes first."""
    with db.no_autoflush:
        known = _spellings(db, table, column, scope)
        spellings = known.get(key(name), ())
        query = select(table).filter_by(**scope).where(col(getattr(table, column)).in_(spellings))
        found = db.exec(query).all() if spellings else []
    # The caller may go on to store it.
    if name not in spellings:
        known[key(name)] = (*spellings, name)
    return sorted(found, key=lambda one: (_stored(one, column) != name, one.created_at))


def rivals(db: Db, record: Named, column: str, *within: str) -> list[Named]:
    """The other records that forbid this one its name, among those alike in `within`.

    Call it before the record is flushed. One that had twins already may keep its name, and
    keeps an invisible mark in it if nothing else tells the two apart.
    """
    name, before = getattr(record, column), _stored(record, column)
    scope = {each: getattr(record, each) for each in within}
    in_place = all(_stored(record, each) == value for each, value in scope.items())
    if in_place and name == before:
        return []
    others = [one for one in named(db, type(record), column, name, **scope) if one is not record]
    if not in_place or before is None or key(before) != key(name):
        return others
    same = [one for one in others if getattr(one, column) == name]
    if same and as_it_reads(before).split() == name.split():
        setattr(record, column, before)
        return []
    return same


def _stored(record: Record, column: str) -> Any:
    """The value in the database. None for a new record."""
    state: Any = inspect(record)
    return next(iter(state.attrs[column].history.non_added()), None) if state.persistent else None


def _spellings(
    db: Db, table: type[Record], column: str, scope: dict[str, Any]
) -> dict[str, tuple[str, ...]]:
    """The names in use, by key. Read once in a transaction, so a long import stays linear."""
    db.connection()
    if db.info.get("spellings-of") is not db.get_transaction():
        db.info.update({"spellings-of": db.get_transaction(), "spellings": {}})
    known: dict[object, dict[str, tuple[str, ...]]] = db.info["spellings"]
    place = (table, column, *scope.items())
    if place not in known:
        # A customer may have tens of thousands, and the write lock is held: sets would be slower.
        found = known[place] = {}
        for name in filter(None, db.exec(select(getattr(table, column)).filter_by(**scope)).all()):
            folded = key(name)
            found[folded] = (*found.get(folded, ()), name)
    return known[place]
