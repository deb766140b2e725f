"""What differs between SQLite and PostgreSQL: connecting, and starting a transaction."""

import json
import os
import sqlite3
import stat
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, make_url

from menisco.core import turnstile
from menisco.core.errors import Refusal
from menisco.core.settings import Settings

CONCURRENT_REQUESTS = 8
WRITE_LOCK = 0x4D454E49
LOCK_WAIT_S = 30
APPLICATION_NAME = "menisco"

_POSTGRESQL_DEFAULTS = {
    "application_name": APPLICATION_NAME,
    "client_encoding": "utf8",
    "connect_timeout": "5",
    # A server that vanishes without closing its connections is noticed within half a minute.
    "keepalives_idle": "15",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "30000",
}


def url_of(settings: Settings) -> URL:
    if settings.database_url is None:
        return URL.create("sqlite", database=str(settings.data_dir.resolve() / "menisco.db"))
    malformed = Refusal("database-url-invalid", "MENISCO_DATABASE_URL")
    try:
        url = make_url(settings.database_url.get_secret_value())
    except (exc.ArgumentError, ValueError):
        raise malformed from None
    if url.get_backend_name() == "sqlite" and url.database:
        return url
    # An @ left in the host is the rest of a password, which an error message would then show.
    if url.get_backend_name() not in ("postgresql", "postgres") or "@" in (url.host or ""):
        raise malformed
    return url.set(drivername="postgresql+psycopg", query=_POSTGRESQL_DEFAULTS | dict(url.query))


def is_sqlite(url: URL) -> bool:
    return url.get_backend_name() == "sqlite"


def place_of(url: URL) -> str:
    """Where the database is, with no credentials."""
    if is_sqlite(url):
        return str(url.database)
    return URL.create("postgresql", None, None, url.host, url.port, url.database).render_as_string()


def connect(settings: Settings, kept: int = CONCURRENT_REQUESTS) -> Engine:
    """`kept` connections stay open while they are idle."""
    url = url_of(settings)
    sqlite = is_sqlite(url)
    if sqlite:
        _prepare_for_sqlite(Path(str(url.database)))
    engine = create_engine(
        url,
        # Room for each request to open a second connection, and for background work.
        pool_size=kept,
        max_overflow=3 * CONCURRENT_REQUESTS - kept,
        pool_use_lifo=True,
        pool_pre_ping=not sqlite,
        hide_parameters=True,
        json_serializer=lambda value: json.dumps(value, allow_nan=False, separators=(",", ":")),
        # A prepared statement's generic plan cannot tell a rare status or word from a common one.
        connect_args={"timeout": LOCK_WAIT_S} if sqlite else {"prepare_threshold": None},
    )
    if sqlite:
        event.listen(engine, "connect", _configure_sqlite)
    event.listen(engine, "begin", _begin_sqlite if sqlite else _begin_postgresql)
    return engine


def _prepare_for_sqlite(file: Path) -> None:
    folder = file.parent
    if sqlite3.sqlite_version_info < (3, 35):
        raise Refusal("sqlite-too-old", version=sqlite3.sqlite_version)
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise Refusal(
            "data-folder-unusable", "MENISCO_DATA_DIR", path=str(folder), reason=error.strerror
        ) from None
    _keep_private(file)


def _keep_private(file: Path) -> None:
    """A new file is its owner's alone, and SQLite gives its log the same permissions.

    An existing one is closed to everyone else, but keeps what its group was given. If any of this
    fails, SQLite says whether the file can be used.
    """
    if file.name == ":memory:" or file.name.startswith("file:"):
        return
    with suppress(OSError):
        # Never open one that exists: closing it would drop this process's locks on it.
        os.close(os.open(file, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
    for suffix in ("", "-wal", "-shm") if os.name == "posix" else ():
        with suppress(OSError):
            path = Path(f"{file}{suffix}")
            if (mode := stat.S_IMODE(path.stat().st_mode)) & stat.S_IRWXO and path.is_file():
                path.chmod(mode & ~stat.S_IRWXO)


def other_encoding(connection: Connection) -> str | None:
    """The database's, unless it is UTF-8."""
    if connection.dialect.name == "sqlite":
        return None
    encoding = str(connection.exec_driver_sql("SHOW server_encoding").scalar())
    return None if encoding == "UTF8" else encoding


def _configure_sqlite(connection: sqlite3.Connection, _record: Any) -> None:
    # The driver would start no transaction on SELECT; `_begin_sqlite` starts them all.
    connection.isolation_level = None
    use_write_ahead_log(connection)
    for pragma in ("synchronous = FULL", "foreign_keys = ON", f"journal_size_limit = {2**26}"):
        connection.execute(f"PRAGMA {pragma}")


def use_write_ahead_log(connection: sqlite3.Connection) -> None:
    deadline = time.monotonic() + LOCK_WAIT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # Two processes that find a new file collide here, where SQLite does not wait.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def _writes(connection: Connection) -> bool:
    return bool(connection.get_execution_options().get("menisco_writes"))


def _begin_sqlite(connection: Connection) -> None:
    if not _writes(connection):
        connection.exec_driver_sql("BEGIN")
        return
    wait_s = connection.get_execution_options().get("menisco_lock_wait_s")
    if wait_s is None:
        with turnstile.passing(str(connection.engine.url.database)):
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        return
    connection.exec_driver_sql(f"PRAGMA busy_timeout = {int(wait_s * 1000)}")
    try:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    finally:
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {int(LOCK_WAIT_S * 1000)}")


def _begin_postgresql(connection: Connection) -> None:
    if not _writes(connection):
        connection.exec_driver_sql(
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY;"
            # A search's estimated cost would have it compiled, which takes longer than running it.
            "SET LOCAL jit = off"
        )
        return
    wait_s = connection.get_execution_options().get("menisco_lock_wait_s", LOCK_WAIT_S)
    connection.exec_driver_sql(
        # Whatever the server's default: a writer must see what the one before it committed.
        "SET TRANSACTION ISOLATION LEVEL READ COMMITTED;"
        f"SET LOCAL lock_timeout = {int(wait_s * 1000)};"
        # A replica that freezes must not keep the lock from the others for ever.
        "SET LOCAL idle_in_transaction_session_timeout = '5min';"
        f"SELECT pg_advisory_xact_lock({WRITE_LOCK})"
    )
