"""Keeps `instrument_due_dates`, so that a page of due dates costs the same at any size."""

import uuid
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, insert, select
from sqlalchemy.orm import aliased
from sqlmodel import col

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.due_dates.models import InstrumentDueDate
from menisco.core.dates import add_months
from menisco.records.customers.models import Customer
from menisco.records.instruments.kinds import TRAITS
from menisco.records.instruments.models import Instrument


def refresh(connection: Connection, which: ColumnElement[bool]) -> None:
    """Derive again the dates of the instruments that meet a condition; `true()` for all."""
    chosen = select(col(Instrument.id)).where(which)
    connection.execute(delete(InstrumentDueDate).where(col(InstrumentDueDate.id).in_(chosen)))
    own = aliased(Certificate)
    newest = (
        select(col(own.id))
        .where(col(own.instrument_id) == Instrument.id, col(own.status) == "valid")
        .order_by(col(own.calibrated_on).desc(), col(own.created_at).desc())
        .limit(1)
        .correlate(Instrument)
        .scalar_subquery()
    )
    query = (
        select(col(Instrument.id), col(Instrument.customer_id), col(Instrument.kind))
        .add_columns(col(Instrument.interval_months), col(Customer.agreed_interval_months))
        .add_columns(col(Certificate.id).label("certificate_id"), col(Certificate.calibrated_on))
        .add_columns(col(Certificate.verdict))
        .join(Customer, col(Customer.id) == Instrument.customer_id)
        .join(Certificate, col(Certificate.id) == newest)
        .where(which, ~col(Instrument.archived), ~col(Customer.archived))
    )
    if rows := [row for found in connection.execute(query) if (row := _due(found))]:
        connection.execute(insert(InstrumentDueDate), rows)


def refresh_some(
    connection: Connection, instrument_ids: set[uuid.UUID], customer_ids: set[uuid.UUID]
) -> None:
    for column, ids in ((Instrument.id, instrument_ids), (Instrument.customer_id, customer_ids)):
        if ids:
            refresh(connection, col(column).in_(ids))


def _due(found: Any) -> dict[str, Any] | None:
    """The interval is the instrument's own, else its customer's, else the one for its kind.

    A sample of liquid has none, unless it was given one.
    """
    recommended = TRAITS[found.kind].interval_months
    intervals = {
        "instrument": found.interval_months,
        "agreed": recommended and found.agreed_interval_months,
        "recommended": recommended,
    }
    for basis, months in intervals.items():
        if months:
            kept = ("id", "customer_id", "certificate_id", "calibrated_on", "verdict")
            due = {"basis": basis, "due_on": add_months(found.calibrated_on, months)}
            return {name: getattr(found, name) for name in kept} | due
    return None
