"""Writes a backup from one snapshot, so that the server can go on working, and reads it back."""

import errno
import json
import os
import shutil
import tempfile
from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO

import sqlalchemy as sa

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.errors import Conflict, Refusal
from menisco.core.migrate import revisions_of
from menisco.core.version import __version__
from menisco.operations import archive, encryption
from menisco.operations.checkpoints import Checkpoint
from menisco.operations.models import LOCAL_TABLES
from menisco.records.audit.chain import FIRST_HASH

ROWS_AT_ONCE = 200
FILES_AT_ONCE = 10
LINES_BETWEEN_LOOKS = 100


@dataclass(frozen=True)
class Contents:
    """What reading a backup from end to end has found."""

    made_at: datetime
    revisions: list[str]
    counts: Counter[str]
    checkpoint: Checkpoint


def back_up(database: Database, path: Path, *, overwrite: bool = False) -> Counter[str]:
    """Gives each table's number of rows."""
    return checked_backup(database, path, overwrite=overwrite).counts


def checked_backup(
    database: Database, path: Path, *, overwrite: bool = False, spare_bytes: int = 0
) -> Contents:
    """`path` appears only once it is whole, on disk, and has been read back.

    It gives up before it would leave less than `spare_bytes` free.
    """
    if path.exists() and not (overwrite and _is_replaceable(path)):
        raise Conflict("backup-exists", path=str(path))
    passphrase = database.settings.passphrase
    counts: Counter[str] = Counter()
    try:
        with drafting(path) as (draft, file):
            with (
                database.engine.begin() as connection,
                closing(_lines(connection, counts)) as lines,
                encryption.encrypting(file, passphrase) as plain,
            ):
                archive.write(plain, _leaving_room(lines, path.parent, spare_bytes))
            _put_on_disk(file)
            contents = _read_back(draft, passphrase)
            if contents is None or contents.counts != counts:
                raise Refusal("backup-not-read-back", path=str(path))
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise Refusal("backup-disk-full", folder=str(path.parent)) from None
        raise Refusal("backup-unwritable", path=str(path), reason=error.strerror) from None
    return contents


def contents_of(path: Path, passphrase: str | None) -> Contents:
    """Refuses a damaged file."""
    lines = map(json.loads, archive.read(path, passphrase))
    counts: Counter[str] = Counter()
    table, columns, newest = "", [], (0, FIRST_HASH)
    try:
        header = next(lines)
        for line in lines:
            if isinstance(line, dict):
                table, columns = line["table"], line["columns"]
                continue
            counts[table] += 1
            if table == "audit_rows":
                row = dict(zip(columns, line, strict=True))
                newest = max(newest, (row["sequence"], row["hash"]))
        made_at = datetime.fromisoformat(header["made_at"])
        return Contents(made_at, header["revisions"], counts, Checkpoint(*newest))
    except (ValueError, TypeError, KeyError):
        # The hash at the end would have shown it too.
        raise Refusal("backup-damaged", path=str(path)) from None


@contextmanager
def drafting(path: Path) -> Iterator[tuple[Path, IO[bytes]]]:
    """A hidden file that only its owner can read. It takes the name `path` if all goes well."""
    handle, name = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
    draft = Path(name)
    try:
        with open(handle, "wb") as file:
            yield draft, file
            _put_on_disk(file)
        os.replace(draft, path)
        _sync_folder(path.parent)
    finally:
        draft.unlink(missing_ok=True)


def _read_back(draft: Path, passphrase: str | None) -> Contents | None:
    try:
        return contents_of(draft, passphrase)
    except Refusal:
        return None


def _is_replaceable(path: Path) -> bool:
    """Only an earlier backup or an empty file may be overwritten, so a mistyped path loses
    nothing.
    """
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(len(encryption.MAGIC))
    return start in (b"", encryption.MAGIC) or start.startswith(b"\x1f\x8b")


def _lines(connection: sa.Connection, counts: Counter[str]) -> Generator[archive.Line, None, None]:
    yield {
        "format": archive.FORMAT,
        "format_version": archive.FORMAT_VERSION,
        "menisco": __version__,
        "made_at": clock.now().isoformat(),
        "revisions": sorted(revisions_of(connection)),
    }
    for name, table in archive.tables(connection).items():
        if name in LOCAL_TABLES:
            continue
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


def _leaving_room(
    lines: Iterator[archive.Line], folder: Path, spare_bytes: int
) -> Iterator[archive.Line]:
    for count, line in enumerate(lines):
        looks = spare_bytes and count % LINES_BETWEEN_LOOKS == 0
        if looks and shutil.disk_usage(folder).free < spare_bytes:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        yield line


def _put_on_disk(file: IO[bytes]) -> None:
    file.flush()
    os.fsync(file.fileno())
    if hasattr(os, "posix_fadvise"):
        # Reading it back should try the disk, and not the copy in memory.
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def _sync_folder(folder: Path) -> None:
    if os.name == "posix":
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        except OSError as error:
            # Some network shares cannot sync a folder.
            if error.errno != errno.EINVAL:
                raise
        finally:
            os.close(handle)
