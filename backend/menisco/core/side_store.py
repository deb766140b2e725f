"""Storage that all processes share, and that takes a write while the write lock is held.

It keeps counters and short-lived notes, never a record. On PostgreSQL these are two tables that
are written without the advisory lock. SQLite locks a whole file, so there they are in a second one.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.schema import CreateIndex, CreateTable
from sqlmodel import SQLModel

from menisco.core import engines
from menisco.core.models import RateWindow, SideNote

CONNECTIONS = 4
TABLES = (RateWindow.__tablename__, SideNote.__tablename__)


def file_beside(database_file: Path) -> Path:
    return database_file.with_stem(f"{database_file.stem}-side")


class SideStore:
    """Each statement commits by itself, so none waits for more than one other statement."""

    def __init__(self, url: URL) -> None:
        self._url, self._sqlite = url, engines.is_sqlite(url)
        self._engine: Engine | None = None
        self._lock = threading.RLock()

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        # SQLite's own way of waiting is to sleep and try again, which is slower than a queue.
        with self._lock if self._sqlite else nullcontext(), self._opened().connect() as connection:
            yield connection

    def insert(self, table: type[SQLModel]) -> sqlite.Insert | postgresql.Insert:
        """An INSERT that can be told what to do on a conflict."""
        return sqlite.insert(table) if self._sqlite else postgresql.insert(table)

    def close(self) -> None:
        with self._lock:
            if self._engine:
                self._engine.dispose()
            self._engine = None

    def _opened(self) -> Engine:
        with self._lock:
            if self._engine is None:
                self._engine = _on_sqlite(self._url) if self._sqlite else _on_postgresql(self._url)
            return self._engine


def _engine(url: URL, **options: Any) -> Engine:
    """With its own connections, so that a request that holds one never waits for a second."""
    return create_engine(
        url,
        isolation_level="AUTOCOMMIT",
        pool_size=CONNECTIONS,
        max_overflow=0,
        pool_use_lifo=True,
        hide_parameters=True,
        **options,
    )


def _on_postgresql(url: URL) -> Engine:
    engine = _engine(url, pool_pre_ping=True, connect_args={"prepare_threshold": None})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        # At a stricter level, two counts of one key at once would fail.
        connection.execute("SET default_transaction_isolation = 'read committed'")

    return engine


def _on_sqlite(url: URL) -> Engine:
    path = file_beside(Path(str(url.database)))
    if not path.exists():
        os.close(os.open(path, os.O_CREAT | os.O_WRONLY, 0o600))
    engine = _engine(url.set(database=str(path)), connect_args={"timeout": engines.LOCK_WAIT_S})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        engines.use_write_ahead_log(connection)
        # Not flushed at each write: that would wait for the disk behind a large import.
        connection.execute("PRAGMA synchronous = NORMAL")

    with engine.connect() as connection:
        for table in (SQLModel.metadata.tables[str(name)] for name in TABLES):
            connection.execute(CreateTable(table, if_not_exists=True))
            for index in table.indexes:
                connection.execute(CreateIndex(index, if_not_exists=True))
    return engine
