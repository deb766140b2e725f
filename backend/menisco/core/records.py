"""Base classes of the tables."""

import uuid
from collections.abc import Iterable
from datetime import datetime
from typing import Any, ClassVar

from sqlalchemy import JSON, inspect
from sqlalchemy.orm.attributes import History
from sqlmodel import Field, SQLModel

from menisco.core import clock

SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "ck": "ck_%(table_name)s_%(constraint_name)s",
    "fk": "fk_%(table_name)s_%(column_0_name)s",
    "pk": "pk_%(table_name)s",
}


class Record(SQLModel):
    """A row whose every change is audited, and counted in `version` (its ETag).

    A table with a `customer_id` column shows a customer's account that customer's rows only.
    """

    audit_hidden: ClassVar[frozenset[str]] = frozenset()
    """Secrets: the audit row says that they changed, and no more."""
    audit_digested: ClassVar[frozenset[str]] = frozenset()
    """Large values: the audit row holds their SHA-256."""
    audit_backfilled: ClassVar[frozenset[str]] = frozenset()
    """Derived values that a migration filled in, so older rows' trails do not hold them."""

    id: uuid.UUID = Field(default_factory=uuid.uuid4, primary_key=True)
    version: int = 1
    created_at: datetime = Field(default_factory=lambda: clock.now())
    updated_at: datetime = Field(default_factory=lambda: clock.now())

    def audit_label(self) -> str | None:
        """What a person calls this record."""
        names = (getattr(self, name, None) for name in ("number", "identification", "name", "code"))
        return next((str(name) for name in names if name), None)


class Archivable(Record):
    archived: bool = False


def changed(record: SQLModel, names: Iterable[str]) -> dict[str, History]:
    """Those of these columns that the next flush will write, each with its old and new value."""
    state = inspect(record, raiseerr=True)
    untouched = state.unmodified
    histories = ((name, state.attrs[name].history) for name in names if name not in untouched)
    return {name: history for name, history in histories if history.has_changes()}


def json_column(**options: Any) -> Any:
    """A JSON column. Edits in place are not seen: assign a new value."""
    return Field(sa_type=JSON(none_as_null=True), **options)
