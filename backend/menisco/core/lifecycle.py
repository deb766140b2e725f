"""Rules shared by records that are archived, never deleted, once used."""

import uuid
from typing import TypeVar

from sqlalchemy.exc import IntegrityError

from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.records import Archivable, Record

Kept = TypeVar("Kept", bound=Archivable)


def fetch_active(db: Db, table: type[Kept], record_id: uuid.UUID, field: str) -> Kept:
    """The record that `field` names, unless it is archived."""
    record = db.fetch(table, record_id, field)
    if record.archived:
        raise Refusal("record-archived", field, name=record.audit_label())
    return record


def delete_unused(db: Db, record: Record) -> None:
    """The foreign keys know whether anything refers to it."""
    try:
        db.delete(record)
        db.flush()
    except IntegrityError:
        raise Conflict("record-in-use") from None
