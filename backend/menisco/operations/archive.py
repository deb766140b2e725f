"""The backup file: gzip around one JSON value a line, the same from either database.

    {"format": "menisco-backup", "format_version": 1, "revisions": [...], ...}
    {"table": "customers", "columns": ["id", ...]}
    ["0f3c...", ...]                                  one line a row
    {"sha256": "..."}                                 of all the lines above

Tables are read by reflection, not from the models, so a backup of any version can be taken before
an upgrade and restored after it. `encryption` may wrap the whole file.
"""

import base64
import gzip
import hashlib
import json
import zlib
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC, date, datetime
from pathlib import Path
from typing import IO, Any

import sqlalchemy as sa

from menisco.core.errors import Refusal
from menisco.core.search_index import INDEX_NAMES, UNTYPED
from menisco.core.version import __version__
from menisco.operations import encryption

FORMAT, FORMAT_VERSION = "menisco-backup", 1
LONGEST_HEADER = 65536

Line = dict[str, Any] | list[Any]


def tables(connection: sa.Connection) -> dict[str, sa.Table]:
    """The tables that hold data. The search indexes are filled by triggers as the rows arrive."""
    metadata = sa.MetaData()
    metadata.reflect(
        connection,
        only=lambda name, _: name != "alembic_version" and not name.startswith(INDEX_NAMES),
    )
    return dict(sorted(metadata.tables.items()))


def write(file: IO[bytes], lines: Iterable[Line]) -> None:
    running = hashlib.sha256()
    # Most of a backup is PDF, which stronger compression would not shrink.
    with gzip.GzipFile("", "wb", 1, file, mtime=0) as packed:
        for line in lines:
            encoded = _encoded(line)
            running.update(encoded)
            packed.write(encoded)
        packed.write(_encoded({"sha256": running.hexdigest()}))


def _encoded(line: Line) -> bytes:
    return json.dumps(line, separators=(",", ":")).encode() + b"\n"


def _opened(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except OSError as error:
        raise Refusal("backup-unreadable", path=str(path), reason=error.strerror) from None


def is_encrypted(path: Path) -> bool:
    with _opened(path) as file:
        return file.read(len(encryption.MAGIC)) == encryption.MAGIC


def read(path: Path, passphrase: str | None = None) -> Iterator[bytes]:
    """The header, then each line. A damaged file raises before its last line is given."""
    running = hashlib.sha256()
    with _opened(path) as file:
        try:
            with gzip.GzipFile(fileobj=encryption.decrypting(file, passphrase)) as packed:
                held = packed.readline(LONGEST_HEADER)
                _check_header(held, path)
                for line in packed:
                    running.update(held)
                    yield held
                    held = line
        except (OSError, EOFError, zlib.error):
            held = b""
    if held != _encoded({"sha256": running.hexdigest()}):
        raise Refusal("backup-damaged", path=str(path))


def _check_header(line: bytes, path: Path) -> None:
    try:
        header = json.loads(line)
        ours, newer = header["format"] == FORMAT, header["format_version"] > FORMAT_VERSION
    except (ValueError, TypeError, KeyError, RecursionError):
        ours = newer = False
    if not ours:
        raise Refusal("backup-damaged", path=str(path))
    if newer:
        raise Refusal("backup-newer", version=__version__)


def selected(column: sa.Column[Any]) -> sa.ColumnElement[Any]:
    """JSON and ids travel as their text, so that no digit passes through a float."""
    if isinstance(column.type, sa.JSON | sa.Uuid):
        return sa.cast(column, sa.Text)
    return column


def encoder(column: sa.Column[Any]) -> Callable[[Any], Any]:
    """From what `selected` gives, if not null, to JSON."""
    if isinstance(column.type, sa.Uuid):
        return lambda text: text.replace("-", "")
    if isinstance(column.type, sa.DateTime):
        return lambda at: (at.astimezone(UTC) if at.tzinfo else at.replace(tzinfo=UTC)).isoformat()
    if isinstance(column.type, sa.Date):
        return date.isoformat
    if isinstance(column.type, sa.LargeBinary):
        return lambda content: base64.b64encode(content).decode()
    return lambda value: value


def decoder(column: sa.Column[Any]) -> Callable[[Any], Any]:
    if isinstance(column.type, sa.DateTime):
        return datetime.fromisoformat
    if isinstance(column.type, sa.Date):
        return date.fromisoformat
    if isinstance(column.type, sa.LargeBinary):
        return base64.b64decode
    return lambda value: value


def inserted(column: sa.Column[Any]) -> sa.ColumnClause[Any]:
    """The counterpart of `selected`."""
    as_text = isinstance(column.type, sa.JSON | sa.Uuid)
    return sa.column(column.name, UNTYPED if as_text else column.type)
