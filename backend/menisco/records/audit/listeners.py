"""Audits every flushed change to a record, in its own transaction, inside or outside a request."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic_core import to_jsonable_python
from sqlalchemy import inspect

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.records import Record, changed
from menisco.records.audit.chain import Event, Values, append_all, canonical_sha256, subject_of

BOOKKEEPING = {"id", "version", "created_at", "updated_at", "search_text"}
HIDDEN = "•••"


def audit_changes(db: Db, _context: Any, _instances: Any) -> None:
    if not db.writes:
        raise RuntimeError("a reading transaction tried to write")
    events = [
        *(_whole(record, "create") for record in db.new if isinstance(record, Record)),
        *(_update(record) for record in db.dirty if isinstance(record, Record)),
        *(_whole(record, "delete") for record in db.deleted if isinstance(record, Record)),
    ]
    append_all(db, [event for event in events if event])


@cache
def _audited(table: type[Record]) -> tuple[str, ...]:
    return tuple(name for name in table.model_fields if name not in BOOKKEEPING)


def _whole(record: Record, action: str) -> Event:
    values = ((name, getattr(record, name)) for name in _audited(type(record)))
    whole = {name: shown(record, name, value) for name, value in values if value is not None}
    before, after = (None, whole) if action == "create" else (whole, None)
    return _explained(record, action, before, after)


def _update(record: Record) -> Event | None:
    before: Values = {}
    after: Values = {}
    for name, history in changed(record, _audited(type(record))).items():
        old = shown(record, name, next(iter(history.deleted), None))
        new = shown(record, name, getattr(record, name))
        changes = [(name, old, new)] if name in record.audit_hidden else differences(name, old, new)
        for path, was, now in changes:
            before[path], after[path] = was, now
    if not after:
        return None
    record.version += 1
    record.updated_at = clock.now()
    return _explained(record, "update", before, after)


def _explained(record: Record, action: str, before: Values | None, after: Values | None) -> Event:
    action, reason = inspect(record, raiseerr=True).info.pop("audit", (action, None))
    return Event(subject_of(record), action, before, after, reason)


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
