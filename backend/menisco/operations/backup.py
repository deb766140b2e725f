"""Writes a backup from one snapshot, so that the server can go on working."""

import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import sqlalchemy as sa

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.errors import Conflict, Refusal
from menisco.core.migrate import revisions_of
from menisco.core.version import __version__
from menisco.operations import archive

ROWS_AT_ONCE = 200
FILES_AT_ONCE = 10


def back_up(database: Database, path: Path, *, overwrite: bool = False) -> Counter[str]:
    """Gives each table's number of rows. `path` appears only once it is whole and on disk."""
    if path.exists() and not (overwrite and _is_replaceable(path)):
        raise Conflict("backup-exists", path=str(path))
    counts: Counter[str] = Counter()
    draft = None
    try:
        handle, draft = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
        with open(handle, "wb") as file, database.engine.begin() as connection:
            archive.write(file, _lines(connection, counts))
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
        _sync_folder(path.parent)
    except OSError as error:
        raise Refusal("backup-unwritable", path=str(path), reason=error.strerror) from None
    finally:
        if draft:
            Path(draft).unlink(missing_ok=True)
    return counts


def _is_replaceable(path: Path) -> bool:
    """Only an earlier backup or an empty file may be overwritten, so a mistyped path loses
    nothing.
    """
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(2) in (b"\x1f\x8b", b"")


def _lines(connection: sa.Connection, counts: Counter[str]) -> Iterator[archive.Line]:
    yield {
        "format": archive.FORMAT,
        "format_version": archive.FORMAT_VERSION,
        "menisco": __version__,
        "made_at": clock.now().isoformat(),
        "revisions": sorted(revisions_of(connection)),
    }
    for name, table in archive.tables(connection).items():
        yield {"table": name, "columns": table.columns.keys()}
        encoders = [archive.encoder(column) for column in table.columns]
        binary = any(isinstance(column.type, sa.LargeBinary) for column in table.columns)
        query = sa.select(*map(archive.selected, table.columns)).execution_options(
            yield_per=FILES_AT_ONCE if binary else ROWS_AT_ONCE
        )
        with connection.execute(query) as rows:
            for row in rows:
                counts[name] += 1
                pairs = zip(encoders, row, strict=True)
                yield [None if value is None else encode(value) for encode, value in pairs]


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
