"""Audits every flushed change to a record, in its own transaction, inside or outside a request."""

from collections.abc import Iterator
from typing import Any

from pydantic_core import to_jsonable_python
from sqlalchemy import inspect

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.records import Record
from menisco.records.audit.chain import Values, append, canonical_sha256

BOOKKEEPING = {"id", "version", "created_at", "updated_at", "search_text"}
HIDDEN = "•••"


def audit_changes(db: Db, _context: Any, _instances: Any) -> None:
    if not db.writes:
        raise RuntimeError("a reading transaction tried to write")
    for record in [*db.new, *db.dirty, *db.deleted]:
        if isinstance(record, Record):
            _audit(db, record)


def _audit(db: Db, record: Record) -> None:
    state = inspect(record, raiseerr=True)
    columns = [state.attrs[name] for name in type(record).model_fields if name not in BOOKKEEPING]
    before: Values | None
    after: Values | None
    if state.pending or record in db.deleted:
        whole = {c.key: shown(record, c.key, c.value) for c in columns if c.value is not None}
        action, before, after = (
            ("create", None, whole) if state.pending else ("delete", whole, None)
        )
    else:
        action, before, after = "update", {}, {}
        for column in columns:
            if column.history.has_changes():
                old = shown(record, column.key, next(iter(column.history.deleted), None))
                new = shown(record, column.key, column.value)
                hidden = column.key in record.audit_hidden
                changes = [(column.key, old, new)] if hidden else differences(column.key, old, new)
                for path, was, now in changes:
                    before[path], after[path] = was, now
        if not after:
            return
        record.version += 1
        record.updated_at = clock.now()
    action, reason = state.info.pop("audit", (action, None))
    append(db, record, action, before, after, reason)


def shown(record: Record, name: str, value: Any) -> Any:
    if value is not None and name in record.audit_hidden:
        return HIDDEN
    if value is not None and name in record.audit_digested:
        return f"sha256:{canonical_sha256(value)}"
    return to_jsonable_python(value, bytes_mode="base64")


def differences(path: str, old: Any, new: Any) -> Iterator[tuple[str, Any, Any]]:
    """The single values that differ, so that one retyped reading makes one short entry."""
    if isinstance(old, list) and isinstance(new, list):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from differences(f"{path}.{key}", old.get(key), new.get(key))
    elif old != new:
        yield path, old, new
