"""Connections and transactions.

Writing transactions run one at a time, across all processes. The audit chain and the certificate
numbers need that order anyway, and it means that a check followed by a write cannot race.
"""

import json
import sqlite3
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel
from sqlalchemy import Connection, Engine, create_engine, event, make_url
from sqlmodel import Session, SQLModel

from menisco.core import features
from menisco.core.errors import NotFound, Refusal
from menisco.core.i18n import Language
from menisco.core.settings import Settings

CONCURRENT_REQUESTS = 8
WRITE_LOCK = 0x4D454E49
LOCK_WAIT_S = 30

Row = TypeVar("Row", bound=SQLModel)


@dataclass(frozen=True)
class Actor:
    """Who the audit trail names."""

    id: uuid.UUID | None
    name: str


SYSTEM = Actor(None, "system")


class Db(Session):
    """One transaction, with who acts in it."""

    def __init__(self, database: "Database", *, writes: bool, actor: Actor = SYSTEM) -> None:
        super().__init__(database.engines[writes], expire_on_commit=False)
        self.database = database
        self.settings = database.settings
        self.writes = writes
        self.actor = actor
        self.language: Language = "en"
        self.customer_id: uuid.UUID | None = None
        """When set, every query sees only this customer's rows."""
        self.finishers: list[Callable[[], BaseModel | None]] = []
        """Run after the commit, with no lock held. A model returned becomes the response."""

    def fetch(self, table: type[Row], record_id: uuid.UUID, field: str | None = None) -> Row:
        """The record, or a 404; a 422 that names `field` when the id came in that field."""
        record = self.get(table, record_id)
        if record is None:
            raise Refusal("record-unknown", field) if field else NotFound("record-not-found")
        return record

    def save(self, record: Row) -> Row:
        self.add(record)
        self.flush()
        return record


class Database:
    def __init__(self, settings: Settings) -> None:
        features.modules("models")
        features.modules("listeners")
        self.settings = settings
        self.engine = _connect(settings)
        self.engines = {
            writes: self.engine.execution_options(menisco_writes=writes) for writes in (False, True)
        }

    @contextmanager
    def reading(self) -> Iterator[Db]:
        with Db(self, writes=False) as db:
            yield db

    @contextmanager
    def writing(self, actor: Actor = SYSTEM) -> Iterator[Db]:
        """Commits on success. Never open one inside another: it would wait for itself."""
        with Db(self, writes=True, actor=actor) as db:
            yield db
            db.commit()
        for finish in db.finishers:
            finish()

    def close(self) -> None:
        self.engine.dispose()


def _connect(settings: Settings) -> Engine:
    if settings.database_url:
        url = make_url(settings.database_url.get_secret_value())
    else:
        settings.data_dir.mkdir(parents=True, exist_ok=True, mode=0o700)
        url = make_url("sqlite://").set(database=str(settings.data_dir.resolve() / "menisco.db"))
    sqlite = url.get_backend_name() == "sqlite"
    engine = create_engine(
        url if sqlite else url.set(drivername="postgresql+psycopg"),
        # Room for each request to open a second connection, and for background work.
        pool_size=CONCURRENT_REQUESTS,
        max_overflow=2 * CONCURRENT_REQUESTS,
        pool_pre_ping=not sqlite,
        hide_parameters=True,
        json_serializer=lambda value: json.dumps(value, allow_nan=False, separators=(",", ":")),
        connect_args={"timeout": LOCK_WAIT_S} if sqlite else {},
    )
    if sqlite:
        event.listen(engine, "connect", _configure_sqlite)
    event.listen(engine, "begin", _begin_sqlite if sqlite else _begin_postgresql)
    return engine


def _configure_sqlite(connection: sqlite3.Connection, _record: Any) -> None:
    # The driver would start no transaction on SELECT; `_begin_sqlite` starts them all.
    connection.isolation_level = None
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def _writes(connection: Connection) -> bool:
    return bool(connection.get_execution_options().get("menisco_writes"))


def _begin_sqlite(connection: Connection) -> None:
    connection.exec_driver_sql("BEGIN IMMEDIATE" if _writes(connection) else "BEGIN")


def _begin_postgresql(connection: Connection) -> None:
    connection.exec_driver_sql(
        f"SELECT pg_advisory_xact_lock({WRITE_LOCK})"
        if _writes(connection)
        else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
    )
