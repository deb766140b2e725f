"""Instruments' due dates follow every change that they depend on, in the same transaction."""

from typing import Any

from sqlalchemy import inspect

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.due_dates import instrument_dates
from menisco.core.database import Db
from menisco.core.records import Record
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument


def follow_changes(db: Db, _context: Any) -> None:
    instruments = {row.instrument_id for row in db.new if isinstance(row, Certificate)}
    customers = set()
    for row in db.dirty:
        if isinstance(row, Certificate) and _changed(row, "status"):
            instruments.add(row.instrument_id)
        elif isinstance(row, Instrument):
            instruments.add(row.id)
        elif isinstance(row, Customer) and _changed(row, "agreed_interval_months", "archived"):
            customers.add(row.id)
    instrument_dates.refresh_some(db.connection(), instruments, customers)


def _changed(record: Record, *names: str) -> bool:
    return any(inspect(record, raiseerr=True).attrs[name].history.has_changes() for name in names)
