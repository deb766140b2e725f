"""The records that can be imported, and the names that two of them cannot share."""

import uuid
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from sqlmodel import col, select

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.folding import fold
from menisco.core.records import Record
from menisco.records.audit.chain import record_type
from menisco.records.audit.models import AuditRow
from menisco.records.customers import service as customers
from menisco.records.customers.models import Customer
from menisco.records.instruments import service as instruments
from menisco.records.instruments.models import Instrument

_NEWEST = select(sa.func.coalesce(sa.func.max(AuditRow.sequence), 0))


@dataclass(frozen=True)
class Kind:
    table: type[Record]
    settle: Callable[[Db, Any], None]
    """Completes a new record, or refuses it. It only reads."""
    named_by: tuple[str, ...]
    name_of: Callable[[Any], Hashable]


KINDS = {
    "customers": Kind(
        Customer,
        customers.settle,
        ("name", "country", "tax_id"),
        lambda one: (one.country, twins.key(one.tax_id)) if one.tax_id else fold(one.name),
    ),
    "instruments": Kind(
        Instrument,
        instruments.settle,
        ("customer_id", "identification"),
        lambda one: (one.customer_id, twins.key(one.identification)),
    ),
}


class Names:
    """Which record has each name. It is read with no lock, and then follows the audit trail."""

    def __init__(self, db: Db, kind: Kind) -> None:
        self.kind = kind
        self._holders: dict[Hashable, set[uuid.UUID]] = {}
        self._names: dict[uuid.UUID, Hashable] = {}
        self._seen = db.exec(_NEWEST).one()
        self._note(self._read(db, sa.true()))

    def holder(self, record: Record) -> uuid.UUID | None:
        return min(self._holders.get(self.kind.name_of(record), ()), default=None)

    def catch_up(self, db: Db) -> None:
        since = select(AuditRow.record_id, AuditRow.record_type)
        rows = db.exec(since.where(AuditRow.sequence > self._seen))
        changed = {key for key, kind in rows if kind == record_type(self.kind.table)}
        self._seen = db.exec(_NEWEST).one()
        for key in changed & self._names.keys():
            self._holders[self._names.pop(key)].remove(key)
        if changed:
            self._note(self._read(db, col(self.kind.table.id).in_(changed)))

    def _read(self, db: Db, condition: Any) -> Iterable[Any]:
        columns = (getattr(self.kind.table, name) for name in ("id", *self.kind.named_by))
        return db.execute(sa.select(*columns).where(condition))

    def _note(self, rows: Iterable[Any]) -> None:
        for row in rows:
            name = self._names[row.id] = self.kind.name_of(row)
            self._holders.setdefault(name, set()).add(row.id)
