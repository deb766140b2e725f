"""Accepts an import's rows, and turns them into records."""

import json
import uuid
from collections.abc import Sequence

from sqlalchemy import func, insert
from sqlmodel import col, select

from menisco.core import failures, progress
from menisco.core.database import Actor, Database, Db
from menisco.core.errors import Refusal, Unavailable
from menisco.core.records import Record
from menisco.exchange.imports.storing.kinds import KINDS, Names
from menisco.exchange.imports.storing.models import ImportSlice
from menisco.records.customers.models import Customer

ROWS_IN_A_SLICE = 50
_SET_ON_STORING = {"created_at", "updated_at"}
_FIRST = select(ImportSlice).order_by(col(ImportSlice.place)).limit(1)


def store(db: Db, kind: str, records: Sequence[Record]) -> list[uuid.UUID]:
    """Each record's id, or that of another which took its name meanwhile. `db` is only reading."""
    if not records:
        return []
    database, known = db.database, {kind: Names(db, KINDS[kind])}
    owners = {owner for one in records if (owner := getattr(one, "customer_id", None))}
    packed = [
        _packed(records[start : start + ROWS_IN_A_SLICE])
        for start in range(0, len(records), ROWS_IN_A_SLICE)
    ]
    db.rollback()
    with database.writing(db.actor) as writing:
        _require_customers(writing, owners)
        last = _accept(writing, kind, packed)
        done = len(packed) == 1 and _store_first(writing, known) == last
    try:
        while not done and (place := store_next(database, known)) is not None:
            behind = max(len(packed) - (last - place), 0)
            progress.report(min(behind * ROWS_IN_A_SLICE, len(records)), len(records))
            done = place >= last
    except Exception as error:
        if failures.refusal_for(error) is None:
            raise
        raise Unavailable("import-accepted-unfinished") from error
    progress.report(None, None)
    with database.reading() as reading:
        known[kind].catch_up(reading)
    return [known[kind].holder(one) or one.id for one in records]


def store_next(database: Database, known: dict[str, Names]) -> int | None:
    """Stores the oldest slice, whoever accepted it, and returns its place."""
    with database.writing() as db:
        return _store_first(db, known)


def waiting(db: Db) -> int | None:
    """The place of the oldest slice."""
    place: int | None = db.exec(select(func.min(ImportSlice.place))).one()
    return place


def _packed(records: Sequence[Record]) -> str:
    rows = [one.model_dump(mode="json", exclude=_SET_ON_STORING) for one in records]
    return json.dumps([{name: v for name, v in row.items() if v is not None} for row in rows])


def _require_customers(db: Db, ids: set[uuid.UUID]) -> None:
    if ids and ids - set(db.exec(select(Customer.id).filter_by(archived=False))):
        raise Refusal("import-customer-gone", "customer_id")


def _accept(db: Db, kind: str, packed: Sequence[str]) -> int:
    """Returns the place of the last slice."""
    before: int = db.exec(select(func.max(ImportSlice.place))).one() or 0
    common = {"kind": kind, "actor_id": db.actor.id, "actor_name": db.actor.name}
    slices = [common | {"place": before + n, "rows": rows} for n, rows in enumerate(packed, 1)]
    db.connection().execute(insert(ImportSlice), slices)
    return before + len(packed)


def _store_first(db: Db, known: dict[str, Names]) -> int | None:
    if (first := db.exec(_FIRST).first()) is None:
        return None
    kind = KINDS[first.kind]
    if first.kind not in known:
        known[first.kind] = Names(db, kind)
    names = known[first.kind]
    names.catch_up(db)
    records = (kind.table.model_validate(row) for row in json.loads(first.rows))
    db.actor = Actor(first.actor_id, first.actor_name)
    db.add_all([record for record in records if names.holder(record) is None])
    db.delete(first)
    db.flush()
    return first.place
