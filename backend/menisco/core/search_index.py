"""The indexes of the four large lists: which rows hold these words, newest period first.

Triggers keep an entry for each row in `TABLE_search`: its key, the `words` that it is found by, and
its `period`, which is its month or, in the audit trail, its run of rows. The entries are indexed by
grams: the four characters that start at each place of a word, or fewer at its end. A shorter word
is thus the start of a gram.

SQLite's FTS5 gives its matches in order, by a rowid that starts with the period. PostgreSQL's GIN
has no order, so there each gram starts with the period, and the periods are asked one by one.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Select,
    bindparam,
    column,
    func,
    select,
    text,
    true,
)
from sqlalchemy.types import UserDefinedType

GRAM = 4
MOST_GRAMS = 6
MOST_NARROWED = 1000
SAMPLED = 50
PERIOD_SHIFT = 40
LAST_PERIOD = 2**22
AUDIT_ROWS_IN_A_PERIOD = 2048

Match = tuple[Any, Any]
"""A row's key, and its place in the order that was asked for."""


@dataclass(frozen=True)
class Index:
    """Its periods are months of `created_at`, in UTC."""

    table: str
    key: str = "id"
    dated_by: str = "created_at"
    by_name: bool = False
    """Each entry's `name` is its row's own `search_text`, by which the list may be ordered."""

    @property
    def name(self) -> str:
        return f"{self.table}_search"

    def period_of(self, value: Any) -> int:
        at: datetime = value.astimezone(UTC)
        return at.year * 12 + at.month - 1

    def start_of(self, period: int) -> Any:
        return datetime(period // 12, period % 12 + 1, 1, tzinfo=UTC)


class _AuditIndex(Index):
    """A clock may step back; the trail is ordered by its sequence."""

    def period_of(self, value: Any) -> int:
        return max(int(value), 0) // AUDIT_ROWS_IN_A_PERIOD

    def start_of(self, period: int) -> Any:
        return period * AUDIT_ROWS_IN_A_PERIOD


INSTRUMENTS = Index("instruments", by_name=True)
SESSIONS = Index("calibration_sessions")
CERTIFICATES = Index("certificates")
AUDIT_ROWS = _AuditIndex("audit_rows", key="sequence", dated_by="sequence")

INDEX_NAMES = (
    *(index.name for index in (INSTRUMENTS, SESSIONS, CERTIFICATES, AUDIT_ROWS)),
    "customers_search",  # in some databases at revision 0002
)
"""How the names of the indexes' tables start. They hold nothing that cannot be made again."""


@dataclass(frozen=True)
class Search:
    """The words are folded, so they hold only letters and digits.

    The index knows no filter and no permission. It only narrows a query that is right without it.
    """

    index: Index
    words: tuple[str, ...]

    def newest(self, connection: Connection, most: int, period: int = LAST_PERIOD) -> list[Match]:
        """Matches with their periods, from that period back."""
        name = self.index.name
        holds, values = _holding(connection, self.words)
        if _sqlite(connection):
            terms = (f'"{gram}"' + "*" * (len(gram) < GRAM) for gram in self._grams())
            values |= {"grams": " ".join(terms), "end": (period + 1) << PERIOD_SHIFT}
            rows = (
                f"SELECT record, period FROM {name}_grams(:grams) AS found CROSS JOIN {name}"
                f" ON number = found.rowid & {2**PERIOD_SHIFT - 1}"
                f" WHERE found.rowid < :end AND {holds} ORDER BY found.rowid DESC"
            )
        else:
            terms = (f"'#_{gram}'" + ":*" * (len(gram) < GRAM) for gram in self._grams())
            values |= {"grams": " & ".join(terms), "period": period}
            # OFFSET keeps the subquery whole, so that a period is asked only when it is needed.
            rows = (
                "SELECT record, period FROM generate_series("
                f"least(:period, (SELECT max(period) FROM {name})),"
                f" (SELECT min(period) FROM {name}), -1) WITH ORDINALITY AS periods (asked, turn),"
                f" LATERAL (SELECT record, period FROM {name} WHERE {holds}"
                " AND menisco_grams(words, period)"
                " @@ CAST(replace(:grams, '#', CAST(asked AS text)) AS tsquery) OFFSET 0) AS found"
                " ORDER BY turn"
            )
        return _first(connection, most, rows, values)

    def first_by_name(self, connection: Connection, most: int, name: str) -> list[Match]:
        """Matches with their names, from that name on. One narrow index is read in order."""
        entries = f"{self.index.name} WHERE name >= :name"
        words: Sequence[str] = self.words
        if len(words) > 1:
            # The word that the first entries lack most refuses the others soonest.
            sample = text(f"SELECT words FROM {entries} ORDER BY name LIMIT {SAMPLED}")
            seen = " ".join(connection.scalars(sample, {"name": name}).all())
            words = sorted(words, key=seen.count)
        holds, values = _holding(connection, words)
        rows = f"SELECT record, name FROM {entries} AND {holds} ORDER BY name"
        return _first(connection, most, rows, values | {"name": name})

    def narrowing(self, connection: Connection, query: Select[Any]) -> ColumnElement[bool]:
        """A condition that names all the matches, if they are few."""
        found = self.newest(connection, MOST_NARROWED)
        return self.among(connection, query, found) if len(found) < MOST_NARROWED else true()

    def among(
        self, connection: Connection, query: Select[Any], found: list[Match]
    ) -> ColumnElement[bool]:
        """The keys go as one value: a parameter for each would cost more than the search."""
        key: ColumnElement[Any] = getattr(query.column_descriptions[0]["entity"], self.index.key)
        keys = [each for each, _ in found]
        if _sqlite(connection):
            listed = func.json_each(bindparam(None, json.dumps(keys), UNTYPED))
            return key.in_(select(column("value")).select_from(listed))
        return key == func.any(bindparam(None, "{" + ",".join(map(str, keys)) + "}", UNTYPED))

    def _grams(self) -> list[str]:
        """The last two of each word: numbers differ at their end, and share their prefix."""
        words = sorted(self.words, key=len, reverse=True)
        grams = [word[-GRAM:] for word in words] + [word[-2 * GRAM :][:GRAM] for word in words]
        return list(dict.fromkeys(grams))[:MOST_GRAMS]


def _holding(connection: Connection, words: Sequence[str]) -> tuple[str, dict[str, Any]]:
    """An entry may have a word's grams, and not the word."""
    like, any_text = ("GLOB", "*") if _sqlite(connection) else ("LIKE", "%")
    values = {f"word_{n}": any_text + word + any_text for n, word in enumerate(words)}
    return " AND ".join(f"words {like} :{name}" for name in values), values


def _sqlite(connection: Connection) -> bool:
    return connection.dialect.name == "sqlite"


def _first(connection: Connection, most: int, rows: str, values: dict[str, Any]) -> list[Match]:
    bound = (bindparam(name, value, UNTYPED) for name, value in values.items())
    query = text(f"{rows} LIMIT {most}").bindparams(*bound)
    return [(key, place) for key, place in connection.execute(query).all()]


class _Untyped(UserDefinedType[Any]):
    """Sent with no cast, so that PostgreSQL takes the type from the column beside it."""

    cache_ok = True


UNTYPED = _Untyped()
