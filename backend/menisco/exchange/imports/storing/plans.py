"""Carries out the plan of an import of records."""

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.progress import counted
from menisco.core.records import Record
from menisco.exchange.imports.records import Entry, Given, ImportedRecords, at_row, carry_out
from menisco.exchange.imports.storing import slices
from menisco.exchange.imports.storing.kinds import KINDS, Kind
from menisco.exchange.imports.table import Table


def store_plan(db: Db, table: Table, entries: list[Entry[Given]], kind: str) -> ImportedRecords:
    """`db` must be only reading."""
    new = [entry for entry in entries if not (entry.existing or entry.first)]
    records = [_record(db, table, entry, KINDS[kind]) for entry in counted(new)]
    answer = carry_out(db, table, entries, None)
    stored = zip(records, slices.store(db, kind, records), strict=True)
    forestalled = {record.id: other for record, other in stored if other != record.id}
    for row in answer.rows:
        if row.id in forestalled:
            row.id = forestalled[row.id]
            row.status = "existing" if row.status == "new" else row.status
    answer.new -= len(forestalled)
    answer.existing += len(forestalled)
    answer.stored = True
    return answer


def _record(db: Db, table: Table, entry: Entry[Given], kind: Kind) -> Record:
    record = kind.table(**entry.given.columns())
    try:
        kind.settle(db, record)
    except Refusal as refusal:
        causes = (at_row(table, entry.row, one, db.language) for one in refusal.causes)
        raise Refusal.of(causes) from None
    entry.id = record.id
    return record
