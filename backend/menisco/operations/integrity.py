"""Checks that what is on record is what was recorded. Each check yields what it finds wrong."""

import json
import re
import uuid
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import sqlalchemy as sa
from sqlmodel import SQLModel, col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.outcome import verdict_as_found, verdict_of
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.core.models import StoredFile
from menisco.core.records import Record
from menisco.core.sealing import digest
from menisco.metrology.results import Result
from menisco.records.audit.chain import FIRST_HASH, NEWEST, Values, record_type, row_hash
from menisco.records.audit.models import AuditRow
from menisco.records.audit.replay import differing_columns
from menisco.records.laboratory.models import NumberSeries

GUARDED = (
    "audit_rows", "stored_files", "certificates", "calibration_sessions", "procedure_revisions",
    "budget_revisions", "deliveries",
)  # fmt: skip
AT_ONCE = 200
# A value that is not of its column's type, which SQLite allows, fails as the row is read.
UNREADABLE = (ValueError, TypeError, AttributeError)


@dataclass(frozen=True)
class Checkpoint:
    """An audit row's number and hash. Kept elsewhere, it vouches for every row up to it."""

    sequence: int
    hash: str

    @classmethod
    def read(cls, text: str) -> "Checkpoint":
        if not (found := re.fullmatch(r"([0-9]{1,9}):([0-9a-f]{64})", text.strip().lower())):
            raise Refusal("checkpoint-invalid", "--checkpoint")
        return cls(int(found[1]), found[2])

    def __str__(self) -> str:
        return f"{self.sequence}:{self.hash}"


def totals(db: Db) -> dict[str, Any]:
    def count(table: type[SQLModel], *conditions: Any) -> int:
        return db.exec(select(sa.func.count()).select_from(table).where(*conditions)).one()

    return {
        "audit_rows": count(AuditRow),
        "files": count(StoredFile),
        "certificates": count(Certificate),
        "pending": count(Certificate, col(Certificate.sha256).is_(None)),
        "checkpoint": str(Checkpoint(*db.exec(NEWEST).first() or (0, FIRST_HASH))),
    }


def problems(db: Db, checkpoint: Checkpoint | None = None) -> Iterator[Cause]:
    yield from _chain(db)
    if checkpoint and checkpoint != Checkpoint(0, FIRST_HASH):
        kept = select(AuditRow.hash).where(AuditRow.sequence == checkpoint.sequence)
        if db.exec(kept).first() != checkpoint.hash:
            yield _found("checkpoint", sequence=checkpoint.sequence)
    classes = (mapper.class_ for mapper in SQLModel._sa_registry.mappers)
    for table in sorted((c for c in classes if issubclass(c, Record)), key=record_type):
        yield from _records(db, table)
        yield from _vanished(db, table)
    yield from _files(db)
    yield from _numbering(db)
    yield from _sessions_without_certificate(db)
    yield from _guards(db)


def _found(what: str, **params: Any) -> Cause:
    return Cause(f"tampered-{what}", None, params)


def _rows(db: Db, table: type[SQLModel], key: Any) -> Iterator[list[tuple[Any, Any]]]:
    """In batches of (key, row), where a row that cannot be read is None."""
    query = select(key).order_by(key).limit(AT_ONCE)
    keys = db.exec(query).all()
    while keys:
        try:
            rows: list[Any] = list(db.exec(select(table).where(key.in_(keys)).order_by(key)))
        except UNREADABLE:
            rows = [_row(db, table, each) for each in keys]
        yield list(zip(keys, rows, strict=True))
        keys = db.exec(query.where(key > keys[-1])).all()


def _row(db: Db, table: type[SQLModel], key: Any) -> Any:
    try:
        return db.get(table, key)
    except UNREADABLE:
        return None


def _chain(db: Db) -> Iterator[Cause]:
    last, last_hash = 0, FIRST_HASH
    for batch in _rows(db, AuditRow, AuditRow.sequence):
        for sequence, row in batch:
            if sequence != last + 1:
                yield _found("rows-missing", first=last + 1, last=sequence - 1)
            elif row and last_hash and row.previous_hash != last_hash:
                yield _found("link-broken", sequence=sequence, previous=last)
            intact = row and row_hash(vars(row)) == row.hash
            if not intact:
                yield _found("row-changed", sequence=sequence)
            last, last_hash = sequence, row.hash if intact else ""


def _records(db: Db, table: type[Record]) -> Iterator[Cause]:
    """Also notices audit rows cut off the end, unless their changes were undone as well."""
    for batch in _rows(db, table, table.id):
        changes = _changes(db, [key for key, _ in batch])
        for key, record in batch:
            named = {"table": record_type(table), "id": str(key)}
            if record is None:
                yield _found("record-unreadable", **named)
                continue
            named["label"] = record.audit_label() or "-"
            if key not in changes:
                yield _found("record-unaudited", **named)
            elif columns := differing_columns(record, changes[key]) + _inconsistent(record):
                yield _found("record-changed", **named, columns=", ".join(columns))


def _changes(db: Db, ids: list[uuid.UUID]) -> dict[uuid.UUID, list[tuple[Values, Values]]]:
    texts = sa.cast(AuditRow.before, sa.Text), sa.cast(AuditRow.after, sa.Text)
    query = sa.select(col(AuditRow.record_id), *texts).where(col(AuditRow.record_id).in_(ids))
    changes = defaultdict(list)
    for key, before, after in db.connection().execute(query.order_by(col(AuditRow.sequence))):
        changes[key].append((_values(before), _values(after)))
    return changes


def _values(text: str | None) -> Values:
    """The check of the chain reports a row that is not as it should be."""
    try:
        return dict(json.loads(text or "{}"))
    except UNREADABLE:
        return {}


def _inconsistent(record: Record) -> list[str]:
    """The trail hides a verification code, but holds the digest of the content that states it.

    The same goes for the verdict of a certificate from before that column.
    """
    if isinstance(record, Certificate) and isinstance(record.content, dict):
        stated = {
            "verification_code": record.content.get("verification_code"),
            **_verdicts_in(record.content),
        }
        return [name for name, value in stated.items() if value != getattr(record, name)]
    return []


def _verdicts_in(content: dict[str, Any]) -> dict[str, str | None]:
    try:
        result = Result.model_validate(content.get("result"))
    except UNREADABLE:
        return {}
    return {"verdict": verdict_of(result), "verdict_as_found": verdict_as_found(result)}


def _vanished(db: Db, table: type[Record]) -> Iterator[Cause]:
    deletion = sa.and_(col(AuditRow.before).is_not(None), col(AuditRow.after).is_(None))
    query = (
        select(AuditRow.record_id, sa.func.max(AuditRow.record_label))
        .where(AuditRow.record_type == record_type(table))
        .where(~sa.exists().where(col(table.id) == AuditRow.record_id))
        .group_by(col(AuditRow.record_id))
        .having(sa.func.count(sa.case((deletion, 1))) == 0)
    )
    for key, label in db.exec(query).all():
        yield _found("record-vanished", table=record_type(table), id=str(key), label=label or "-")


def _files(db: Db) -> Iterator[Cause]:
    content = sa.cast(StoredFile.content, sa.LargeBinary)
    stored = select(StoredFile.sha256, content).execution_options(yield_per=10)
    for sha256 in [name for name, bytes_ in db.exec(stored) if digest(bytes_) != name]:
        of = (col(Certificate.sha256) == sha256) | (col(Certificate.xml_sha256) == sha256)
        if number := db.exec(select(Certificate.number).where(of)).first():
            yield _found("certificate-file-changed", number=number, sha256=sha256)
        else:
            yield _found("file-changed", sha256=sha256)
    for column in (col(Certificate.sha256), col(Certificate.xml_sha256)):
        absent = column.is_not(None) & ~sa.exists().where(col(StoredFile.sha256) == column)
        for number, name in db.exec(select(Certificate.number, column).where(absent)).all():
            yield _found("certificate-file-missing", number=number, sha256=name)


def _numbering(db: Db) -> Iterator[Cause]:
    taken = defaultdict(list)
    for series, sequence in db.exec(select(Certificate.series, Certificate.sequence)):
        taken[series].append(sequence)
    counters = {counter.series: counter for counter in db.exec(select(NumberSeries))}
    for series in sorted(taken.keys() | counters.keys()):
        numbers, counter = sorted(taken[series]), counters.get(series)
        if counter is None or not all(counter.first <= n <= counter.last for n in numbers):
            yield _found("counter", series=series)
            continue
        for low, high in pairwise([counter.first - 1, *numbers, counter.last + 1]):
            if high == low:
                yield _found("number-repeated", series=series, sequence=low)
            elif high > low + 1:
                yield _found("numbers-missing", series=series, first=low + 1, last=high - 1)


def _sessions_without_certificate(db: Db) -> Iterator[Cause]:
    query = select(CalibrationSession.id, CalibrationSession.name).where(
        CalibrationSession.status == "issued",
        ~sa.exists().where(col(Certificate.session_id) == CalibrationSession.id),
    )
    for key, name in db.exec(query).all():
        yield _found("session-without-certificate", id=str(key), label=name)


def _guards(db: Db) -> Iterator[Cause]:
    if db.connection().dialect.name == "sqlite":
        query, third = "SELECT name FROM sqlite_master WHERE type = 'trigger'", "insert"
    else:
        query, third = "SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A')", "truncate"
    present = set(db.connection().exec_driver_sql(query).scalars())
    for table in GUARDED:
        if {f"guard_{table}_{event}" for event in ("update", "delete", third)} - present:
            yield _found("guard-missing", table=table)
