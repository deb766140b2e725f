"""Trigram indexes for the large tables: FTS5 in SQLite, pg_trgm in PostgreSQL.

A page of a common word's matches is soon found by reading the list in order; a rare word's is not.
So the index is asked first, and when it has few candidates the query is kept to those. It only
ever narrows a query that is right without it.
"""

import json
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, TextClause, bindparam, text
from sqlalchemy.types import UserDefinedType

INDEXED = {"customers": "id", "instruments": "id", "certificates": "id", "audit_rows": "sequence"}
"""Each table that has an index, with its key."""
INDEX_NAMES = tuple(f"{table}_search" for table in INDEXED)
"""In SQLite these are tables, each with others whose names start the same way."""
MOST_CANDIDATES = 2000
TRIGRAM = 3


@dataclass(frozen=True)
class Search:
    """`sources` pairs a column of `table` with the indexed table whose key it holds."""

    table: str
    sources: tuple[tuple[str, str], ...]
    words: tuple[str, ...]

    @property
    def key(self) -> str:
        return INDEXED.get(self.table, "id")

    def narrowing(self, connection: Connection) -> TextClause | None:
        """A condition that names the candidates, or None when that would not help."""
        words = [_telling(word) for word in self.words if len(word) >= TRIGRAM]
        if not words:
            return None
        sqlite = connection.dialect.name == "sqlite"
        found: list[Any] = []
        for column, source in self.sources:
            keys = _keys(connection, source, words)
            if keys and source != self.table and len(keys) < MOST_CANDIDATES:
                referring = _one_of(column, keys, sqlite=sqlite)
                keys = _first(connection, self.key, self.table, *referring)
            found += keys
            if len(found) >= MOST_CANDIDATES:
                return None
        condition, values = _one_of(f"{self.table}.{self.key}", found, sqlite=sqlite)
        return text(condition).bindparams(bindparam("keys", values["keys"], UNTYPED, unique=True))


def _telling(word: str) -> str:
    """Numbers differ at the end. Their prefix and year, which most rows share, only cost time."""
    return word[-6:] if word[-4:].isdigit() else word


def _keys(connection: Connection, table: str, words: list[str]) -> list[Any]:
    """Of the rows that hold every word. Folded words have only letters and digits."""
    if connection.dialect.name == "sqlite":
        phrases = " ".join(f'"{word}"' for word in words)
        index = f"{table}_search"
        return _first(connection, "record", index, f"{index} MATCH :q", {"q": phrases})
    patterns = {f"word_{place}": f"%{word}%" for place, word in enumerate(words)}
    condition = " AND ".join(f"search_text LIKE :{name}" for name in patterns)
    return _first(connection, INDEXED[table], table, condition, patterns)


def _first(
    connection: Connection, column: str, table: str, condition: str, values: dict[str, str]
) -> list[Any]:
    """Gathered by the database: a Python object for each row would cost more than the search."""
    gather = "json_group_array" if connection.dialect.name == "sqlite" else "json_agg"
    rows = f"SELECT {column} AS found FROM {table} WHERE {condition} LIMIT {MOST_CANDIDATES}"
    query = text(f"SELECT CAST({gather}(found) AS text) FROM ({rows}) AS candidates")
    bound = query.bindparams(*(bindparam(name, value, UNTYPED) for name, value in values.items()))
    keys: list[Any] = json.loads(connection.execute(bound).scalar() or "[]")
    return keys


def _one_of(column: str, keys: list[Any], *, sqlite: bool) -> tuple[str, dict[str, str]]:
    if sqlite:
        return f"{column} IN (SELECT value FROM json_each(:keys))", {"keys": json.dumps(keys)}
    return f"{column} = ANY(:keys)", {"keys": "{" + ",".join(map(str, keys)) + "}"}


class _Untyped(UserDefinedType[str]):
    """Sent with no cast, so that PostgreSQL takes the type from the column beside it."""

    cache_ok = True


UNTYPED = _Untyped()
