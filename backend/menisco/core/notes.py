"""Short-lived notes in the side store, for what must be written down without the write lock."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Generic, TypeVar

from pydantic import BaseModel
from sqlalchemy import ColumnElement, select
from sqlmodel import col, delete

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.models import SideNote
from menisco.core.sealing import digest

Value = TypeVar("Value", bound=BaseModel)


@dataclass(frozen=True)
class Note(Generic[Value]):
    id: str
    value: Value
    hits: int


@dataclass(frozen=True)
class Notes(Generic[Value]):
    """The notes of one kind. Only the hash of a key is kept, so a key may be a secret."""

    kind: str
    model: type[Value]
    lasts: timedelta

    def put(self, database: Database, key: str, value: Value) -> None:
        row = self._row(key, value)
        statement = database.side.insert(SideNote).values(row)
        with database.side.connection() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["key"], set_=row))

    def count(self, database: Database, key: str, value: Value) -> int:
        """How often the key has now been counted. Only one caller gets 1, and its value stays."""
        statement = database.side.insert(SideNote).values(self._row(key, value))
        counted = statement.on_conflict_do_update(
            index_elements=["key"], set_={"hits": col(SideNote.hits) + 1}
        )
        with database.side.connection() as connection:
            return connection.execute(counted.returning(col(SideNote.hits))).scalar_one()

    def get(self, database: Database, key: str) -> Value | None:
        found = self._read(database, col(SideNote.key) == self._id(key))
        return found[0].value if found else None

    def all(self, database: Database) -> list[Note[Value]]:
        """Oldest first."""
        return self._read(database, col(SideNote.kind) == self.kind)

    def forget(self, database: Database, key: str) -> None:
        _delete(database, col(SideNote.key) == self._id(key))

    def remove(self, database: Database, notes: Iterable[Note[Value]]) -> None:
        if ids := [note.id for note in notes]:
            _delete(database, col(SideNote.key).in_(ids))

    def _id(self, key: str) -> str:
        return digest(f"{self.kind} {key}")

    def _row(self, key: str, value: Value) -> dict[str, Any]:
        return {
            "key": self._id(key),
            "kind": self.kind,
            "value": value.model_dump_json(),
            "hits": 1,
            "expires_at": clock.now() + self.lasts,
        }

    def _read(self, database: Database, chosen: ColumnElement[bool]) -> list[Note[Value]]:
        query = select(col(SideNote.key), col(SideNote.value), col(SideNote.hits))
        query = query.where(chosen, col(SideNote.expires_at) > clock.now())
        with database.side.connection() as connection:
            rows = connection.execute(query.order_by(col(SideNote.expires_at))).all()
        return [Note(key, self.model.model_validate_json(text), hits) for key, text, hits in rows]


def sweep(database: Database) -> None:
    _delete(database, col(SideNote.expires_at) <= clock.now())


def _delete(database: Database, chosen: ColumnElement[bool]) -> None:
    with database.side.connection() as connection:
        connection.execute(delete(SideNote).where(chosen))
