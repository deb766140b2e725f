"""The indexes of the four large lists: which rows hold these words, newest period first.

Triggers keep an entry for each row in `TABLE_search`: its key, the `words` that it is found by, and
its `period`, which is a span of time or, in the audit trail, a run of rows. The entries are indexed
by grams: the four characters that start at each place of a word, or fewer at its end. A shorter
word is thus the start of a gram.

SQLite's FTS5 gives its matches in order, by a rowid that starts with the period, which there is an
hour. PostgreSQL's GIN has no order, so there each gram starts with the period, and the periods are
asked one by one. They are months, so that they are few.

A list that is ordered by name has a second such index, with the name's initial for the period.
"""

import json
import string
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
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
NEARLY_EVERY = 0.9
PERIOD_SHIFT = 40
LAST_PERIOD = 2**22
AUDIT_ROWS_IN_A_PERIOD = 2048
EPOCH, HOUR = datetime(1970, 1, 1, tzinfo=UTC), timedelta(hours=1)
INITIALS = string.digits + string.ascii_lowercase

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

    def on(self, connection: Connection) -> "Index":
        """With the periods that it has on this database."""
        hourly = _sqlite(connection) and self.dated_by == "created_at"
        return _HourlyIndex(**vars(self)) if hourly else self

    def period_of(self, value: Any) -> int:
        at: datetime = value.astimezone(UTC)
        return at.year * 12 + at.month - 1

    def start_of(self, period: int) -> Any:
        return datetime(period // 12, period % 12 + 1, 1, tzinfo=UTC)


class _HourlyIndex(Index):
    def period_of(self, value: Any) -> int:
        return min(max(int((value - EPOCH) // HOUR), 0), LAST_PERIOD)

    def start_of(self, period: int) -> Any:
        return EPOCH + period * HOUR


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
        values["grams"] = self._asking(connection)
        if _sqlite(connection):
            values["end"] = (period + 1) << PERIOD_SHIFT
            rows = (
                f"SELECT record, period FROM {name}_grams(:grams) AS found CROSS JOIN {name}"
                f" ON number = found.rowid & {2**PERIOD_SHIFT - 1}"
                f" WHERE found.rowid < :end AND {holds} ORDER BY found.rowid DESC"
            )
        else:
            values["period"] = period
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
        """Matches with their names, from that name on.

        One narrow index is read in order, from the first initial that has any.
        """
        entries = f"{self.index.name} WHERE name >= :name"
        sample = text(f"SELECT words FROM {entries} ORDER BY name LIMIT {SAMPLED}")
        seen = " ".join(connection.scalars(sample, {"name": name}).all())
        # The word that the first entries lack most refuses the others soonest.
        words = sorted(self.words, key=seen.count)
        if not name and words[0] not in seen:
            name = self._first_initial(connection)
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

    def _first_initial(self, connection: Connection) -> str:
        """No match comes before it."""
        name, values = self.index.name, {"grams": self._asking(connection)}
        if _sqlite(connection):
            first = f"SELECT rowid FROM {name}_initials(:grams) ORDER BY rowid LIMIT 1"
            code = (connection.scalar(text(first), values) or 0) >> PERIOD_SHIFT
            return chr(code) if code else ""
        # This counts the initials up to a name in the database's own order, whichever that is.
        initial = f"width_bucket(CAST(name AS text), CAST('{{{','.join(INITIALS)}}}' AS text[]))"
        first = (
            f"SELECT asked FROM generate_series(0, {len(INITIALS)}) WITH ORDINALITY"
            f" AS initials (asked, turn), LATERAL (SELECT FROM {name}"
            f" WHERE menisco_grams(words, {initial})"
            " @@ CAST(replace(:grams, '#', CAST(asked AS text)) AS tsquery) OFFSET 0) AS found"
            " ORDER BY turn LIMIT 1"
        )
        place = connection.scalar(text(first), values)
        return INITIALS[place - 1] if place else ""

    def _asking(self, connection: Connection) -> str:
        """The index's query. On PostgreSQL, # stands for the period."""
        grams = self._grams()
        if _sqlite(connection):
            grams = self._telling(connection, grams)[:MOST_GRAMS]
            return " ".join(f'"{gram}"' + "*" * (len(gram) < GRAM) for gram in grams)
        return " & ".join(f"'#_{gram}'" + ":*" * (len(gram) < GRAM) for gram in grams[:MOST_GRAMS])

    def _telling(self, connection: Connection, grams: list[str]) -> list[str]:
        """Without those that nearly every entry has: FTS5 is slow to skip through their rows."""
        if len(grams) == 1:
            return grams
        name = self.index.name
        spread = f"SELECT (SELECT max(number) FROM {name}) * value / {SAMPLED} FROM json_each(:all)"
        sample = text(f"SELECT words FROM {name} WHERE number IN ({spread})")
        seen = connection.scalars(sample, {"all": json.dumps([*range(1, SAMPLED + 1)])}).all()
        most = NEARLY_EVERY * len(seen)
        return [gram for gram in grams if sum(gram in one for one in seen) < most] or grams[:1]

    def _grams(self) -> list[str]:
        """The last two of each word, and one across both: numbers differ at their end."""
        words = sorted(self.words, key=len, reverse=True)
        grams = [word[-reach:][:GRAM] for reach in (GRAM, 2 * GRAM, GRAM + 1) for word in words]
        return list(dict.fromkeys(grams))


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
