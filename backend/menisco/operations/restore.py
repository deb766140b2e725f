"""Fills an empty database from a backup, in one transaction: all of it or nothing."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from menisco.core import engines, migrate
from menisco.core.database import Database
from menisco.core.errors import Conflict, Refusal
from menisco.core.search_index import INDEX_NAMES
from menisco.core.version import __version__
from menisco.operations import archive
from menisco.operations.backup import Contents, contents_of
from menisco.operations.models import LOCAL_TABLES

BYTES_AT_ONCE = 4 * 2**20
# All that a server leaves behind when it is started and stopped with nobody setting it up.
DISPOSABLE = {"setup_codes", "rate_windows", "side_notes", *LOCAL_TABLES}


def restorable(path: Path, passphrase: str | None = None) -> Contents:
    """Reads the whole file, and refuses a damaged one or one from a later version."""
    contents = contents_of(path, passphrase)
    if set(contents.revisions) - migrate.known_revisions():
        raise Refusal("backup-newer", version=__version__)
    return contents


def revisions_in(path: Path) -> list[str]:
    return restorable(path).revisions


def restore(
    database: Database, path: Path, revisions: list[str], passphrase: str | None = None
) -> Counter[str]:
    """Builds the tables as they were at `revisions`, loads them, then migrates to this version."""
    _refuse_if_open_elsewhere(database)
    with migrate.changing_schema(database) as connection:
        migrate.require_utf8(connection)
        _clear(connection)
        migrate.upgrade(connection, revisions)
        tables = archive.tables(connection)
        with _without_foreign_keys(connection, tables):
            counts = _load(connection, tables, archive.read(path, passphrase))
        if connection.dialect.name == "postgresql":
            _finish_postgresql(connection, tables)
        migrate.upgrade(connection)
    return counts


def _refuse_if_open_elsewhere(database: Database) -> None:
    database.close()
    url = database.engine.url
    if engines.is_sqlite(url):
        in_use = Path(str(url.database)).exists() and _locked(str(url.database))
    else:
        others = sa.text(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
            " AND application_name = :name AND pid <> pg_backend_pid()"
        )
        with database.engine.begin() as connection:
            in_use = bool(connection.scalar(others, {"name": url.query["application_name"]}))
    if in_use:
        raise Conflict("restore-in-use", place=engines.place_of(url))


def _locked(path: str) -> bool:
    """In WAL mode every open connection keeps a shared lock on the file."""
    with closing(sqlite3.connect(path, timeout=0)) as connection:
        try:
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            return True
    return False


def _clear(connection: sa.Connection) -> None:
    """Drops our own tables if they are empty, as the backup's may be of an earlier version."""
    ours, tables = migrate.revisions_of(connection), archive.tables(connection)
    filled = (
        connection.scalar(sa.select(sa.literal(1)).select_from(table).limit(1))
        for name, table in tables.items()
        if name not in DISPOSABLE
    )
    if tables and (not ours or any(filled)):
        raise Conflict("restore-not-empty", place=engines.place_of(connection.engine.url))
    sqlite = connection.dialect.name == "sqlite"
    # A virtual table goes before those that it keeps its data in, whose names are longer.
    indexes = [n for n in sa.inspect(connection).get_table_names() if n.startswith(INDEX_NAMES)]
    for name in [*tables, "alembic_version", *sorted(indexes)]:
        quoted = connection.dialect.identifier_preparer.quote(name)
        connection.exec_driver_sql(f"DROP TABLE IF EXISTS {quoted}{'' if sqlite else ' CASCADE'}")


@contextmanager
def _without_foreign_keys(connection: sa.Connection, tables: dict[str, sa.Table]) -> Iterator[None]:
    """Rows may then come in any order. On SQLite, `changing_schema` has done this already."""
    keys = [key for table in tables.values() for key in table.foreign_key_constraints]
    keys = keys if connection.dialect.name == "postgresql" else []
    for key in keys:
        connection.execute(sa.schema.DropConstraint(key))
    yield
    for key in keys:
        try:
            connection.execute(sa.schema.AddConstraint(key))
        except sa.exc.IntegrityError:
            raise Conflict("references-broken", table=key.table.name) from None


def _load(
    connection: sa.Connection, tables: dict[str, sa.Table], lines: Iterator[bytes]
) -> Counter[str]:
    counts: Counter[str] = Counter()
    for name, names, rows in _batches(lines):
        if name not in tables or set(names) - set(tables[name].columns.keys()):
            raise Conflict("backup-foreign-table", table=name)
        columns = [tables[name].columns[each] for each in names]
        decoders = [archive.decoder(column) for column in columns]
        values = [
            {
                each: None if value is None else decode(value)
                for each, decode, value in zip(names, decoders, row, strict=True)
            }
            for row in rows
        ]
        connection.execute(sa.table(name, *map(archive.inserted, columns)).insert(), values)
        counts[name] += len(rows)
    return counts


def _batches(lines: Iterator[bytes]) -> Iterator[tuple[str, list[str], list[list[Any]]]]:
    heading: dict[str, Any] = {}
    rows: list[list[Any]] = []
    size = 0
    for line in lines:
        value = json.loads(line)
        if rows and (isinstance(value, dict) or size > BYTES_AT_ONCE):
            yield heading["table"], heading["columns"], rows
            rows, size = [], 0
        if isinstance(value, dict):
            heading = value
        else:
            rows.append(value)
            size += len(line)
    if rows:
        yield heading["table"], heading["columns"], rows


def _finish_postgresql(connection: sa.Connection, tables: dict[str, sa.Table]) -> None:
    """Move each serial column's counter past its rows, and give the planner its statistics."""
    for name, table in tables.items():
        if (serial := table.autoincrement_column) is not None:
            counter = sa.func.pg_get_serial_sequence(name, serial.name)
            connection.execute(sa.select(sa.func.setval(counter, sa.func.max(serial))))
        connection.exec_driver_sql(f"ANALYZE {connection.dialect.identifier_preparer.quote(name)}")
