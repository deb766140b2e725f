"""Writing the audit trail. Each row's hash covers its content and the previous row's hash."""

import json
import uuid
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pydantic_core import to_jsonable_python
from sqlalchemy import insert, inspect
from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.records import Record
from menisco.core.sealing import digest
from menisco.core.search import search_text
from menisco.records.audit.models import AuditRow

FIRST_HASH = "0" * 64
HASHED = (
    *("sequence", "at", "actor_id", "actor_name", "action", "record_type", "record_id"),
    *("record_label", "before", "after", "reason", "previous_hash"),
)

NEWEST = select(AuditRow.sequence, AuditRow.hash).order_by(col(AuditRow.sequence).desc()).limit(1)
_INSERT = insert(AuditRow)

Values = dict[str, Any]


class Subject(NamedTuple):
    """What a row is about."""

    type: str
    id: uuid.UUID
    label: str | None


class Event(NamedTuple):
    subject: Subject
    action: str
    before: Values | None
    after: Values | None
    reason: str | None


def canonical_sha256(value: Any) -> str:
    """The hash of a JSON value, whatever the order of its keys."""
    return digest(json.dumps(to_jsonable_python(value), sort_keys=True, separators=(",", ":")))


def row_hash(row: Mapping[str, Any]) -> str:
    return canonical_sha256({name: row[name] for name in HASHED})


def record_type(table: type[Record]) -> str:
    return str(table.__tablename__).replace("_", "-")


def explain(record: Record, action: str, reason: str | None = None) -> None:
    """Name the change about to be flushed, and say why. Call it before changing the record."""
    inspect(record, raiseerr=True).info["audit"] = (action, reason)


def subject_of(record: Record) -> Subject:
    return Subject(record_type(type(record)), record.id, record.audit_label())


def append(
    db: Db,
    record: Record,
    action: str,
    before: Values | None = None,
    after: Values | None = None,
    reason: str | None = None,
) -> None:
    """Add a row. Changes to records come here by themselves; call it for other events."""
    append_about(db, subject_of(record), action, before, after, reason)


def append_about(
    db: Db,
    subject: Subject,
    action: str,
    before: Values | None = None,
    after: Values | None = None,
    reason: str | None = None,
) -> None:
    """As `append`, for an event that no record need stand behind."""
    append_all(db, [Event(subject, action, before, after, reason)])


def append_all(db: Db, events: Sequence[Event]) -> None:
    """In one statement: the write lock is held meanwhile."""
    if not events:
        return
    connection, rows = db.connection(), []
    last, previous_hash = connection.execute(NEWEST).first() or (0, FIRST_HASH)
    for sequence, (subject, action, before, after, reason) in enumerate(events, last + 1):
        row: Values = {
            "sequence": sequence,
            "at": clock.now(),
            "actor_id": db.actor.id,
            "actor_name": db.actor.name,
            "action": action,
            "record_type": subject.type,
            "record_id": subject.id,
            "record_label": subject.label,
            "before": before,
            "after": after,
            "reason": reason,
            "search_text": search_text(db.actor.name, subject.label, reason),
            "previous_hash": previous_hash,
        }
        previous_hash = row_hash(row)
        rows.append(row | {"hash": previous_hash})
    connection.execute(_INSERT, rows)
