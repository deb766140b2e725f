"""Brings a database up to this program's version."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text

from menisco.core import engines, sealing
from menisco.core.database import Database
from menisco.core.errors import Conflict, NotFound, Refusal
from menisco.core.paths import MIGRATIONS
from menisco.core.settings import Settings
from menisco.core.version import __version__

MIGRATION_WAIT_S = 3600


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


@cache
def _scripts() -> ScriptDirectory:
    return ScriptDirectory.from_config(alembic_config())


def known_revisions() -> set[str]:
    return {script.revision for script in _scripts().walk_revisions()}


def revisions_of(connection: Connection) -> set[str]:
    """Empty for a new database. One that a later version has migrated is refused."""
    found = set(MigrationContext.configure(connection).get_current_heads())
    if found - known_revisions():
        raise Conflict("database-newer", version=__version__)
    return found


def open_database(settings: Settings | None = None) -> Database:
    """Connect, and make or migrate the tables if need be."""
    settings = settings or Settings()
    sealing.require_key(settings)
    database = Database(settings)
    try:
        bring_up_to_date(database)
    except BaseException:
        database.close()
        raise
    return database


@contextmanager
def existing_database(settings: Settings) -> Iterator[Database]:
    """As it stands. A mistyped folder is an error, not a new and empty laboratory."""
    url = engines.url_of(settings)
    missing = NotFound("database-missing", place=engines.place_of(url))
    if engines.is_sqlite(url) and not Path(str(url.database)).is_file():
        raise missing
    database = Database(settings)
    try:
        with database.engine.begin() as connection:
            if not revisions_of(connection):
                raise missing
        yield database
    finally:
        database.close()


def bring_up_to_date(database: Database) -> None:
    with database.engine.begin() as connection:
        found = revisions_of(connection)
        if found == set(_scripts().get_heads()):
            return
        if not found:
            require_utf8(connection)
    with changing_schema(database) as connection:
        revisions_of(connection)  # a newer replica may have been first to the lock
        upgrade(connection)


def require_utf8(connection: Connection) -> None:
    """Of a new database. One that holds records already must still open, to be moved."""
    if encoding := engines.other_encoding(connection):
        raise Refusal("database-encoding", "MENISCO_DATABASE_URL", encoding=encoding)


def upgrade(connection: Connection, revisions: Iterable[str] | None = None) -> None:
    """To this version's newest, by default."""
    for revision in revisions or ["heads"]:
        command.upgrade(alembic_config(connection), revision)


@contextmanager
def changing_schema(database: Database) -> Iterator[Connection]:
    """One transaction under the write lock, for which it waits as long as a migration may take.

    SQLite alters a table by rebuilding it, so its foreign keys are checked at the end instead.
    """
    with database.engines[True].connect() as connection:
        connection.execution_options(menisco_lock_wait_s=MIGRATION_WAIT_S)
        sqlite = engines.is_sqlite(database.engine.url)
        try:
            if sqlite:
                cursor = connection.connection.cursor()
                cursor.execute("PRAGMA foreign_keys = OFF")
                cursor.execute(f"PRAGMA busy_timeout = {MIGRATION_WAIT_S * 1000}")
                cursor.close()
            with connection.begin():
                yield connection
                if sqlite and (table := connection.scalar(text("PRAGMA foreign_key_check"))):
                    raise Conflict("references-broken", table=table)
        finally:
            connection.invalidate()
