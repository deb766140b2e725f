"""The lists, selected by the very filters that the API's lists use."""

import json
from collections.abc import Callable, Iterable
from datetime import datetime
from functools import cache, partial
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from sqlmodel import SQLModel, col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.exchange.exports.tables import figure, listing, term
from menisco.exchange.exports.writers import Cell, Table
from menisco.records.accounts.models import User
from menisco.records.audit.models import AuditRow
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories
from menisco.records.standards import certificates as standard_certificates
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard

MOST_ROWS = 100_000

Row = TypeVar("Row", bound=SQLModel)
Columns = dict[str, Callable[[Any], Cell] | None]


def rows_of(db: Db, query: SelectOfScalar[Row], *order: Any, most: int = 0) -> Iterable[Row]:
    """Every row, or a refusal if there are too many: a short file would pass for the whole list."""
    most = most or MOST_ROWS
    if db.exec(query.offset(most).limit(1)).first():
        raise Refusal("export-too-many", most=most)
    return db.exec(query.order_by(*order).execution_options(yield_per=500))


def newest_first(table: Any) -> tuple[Any, Any]:
    return table.created_at.desc(), table.id.desc()


def _plain(*names: str) -> Columns:
    return dict.fromkeys(names)


def _figures(*names: str) -> Columns:
    return {name: partial(lambda field, row: figure(getattr(row, field)), name) for name in names}


def _as_json(field: str, row: Any) -> Cell:
    return json.dumps(listed, ensure_ascii=False) if (listed := getattr(row, field)) else None


def _term(db: Db, prefix: str, field: str) -> Callable[[Any], Cell]:
    return lambda row: term(prefix, getattr(row, field), db.language)


def _related(db: Db, table: type[SQLModel], link: str, field: str) -> Callable[[Any], Cell]:
    """Each related record is read once. One that the caller may not see leaves a blank."""
    value: Callable[[Any], Cell] = cache(lambda key: getattr(db.get(table, key), field, None))
    return lambda row: value(getattr(row, link))


def _local(db: Db, field: str) -> Callable[[Any], Cell]:
    zone = ZoneInfo(laboratories.current(db).time_zone)

    def read(row: Any) -> Cell:
        instant: datetime | None = getattr(row, field)
        return instant and instant.astimezone(zone).replace(tzinfo=None, microsecond=0)

    return read


def customers(db: Db, query: SelectOfScalar[Customer], *, with_notes: bool) -> Table:
    columns = _plain("name", "tax_id", "address", "country", "contact", "email", "phone")
    columns |= _plain("language", "agreed_interval_months", *["notes"] * with_notes)
    rows = rows_of(db, query, Customer.search_text, Customer.id)
    return listing("customers", db.language, rows, columns)


def instruments(db: Db, query: SelectOfScalar[Instrument]) -> Table:
    columns: Columns = {
        "customer": _related(db, Customer, "customer_id", "name"),
        "customer_tax_id": _related(db, Customer, "customer_id", "tax_id"),
        "identification": None,
        "kind": _term(db, "kind", "kind"),
        **_plain("description", "manufacturer", "model", "serial_number"),
        "material": _term(db, "material", "material"),
        "use": _term(db, "export-use", "use"),
        **_plain("accuracy_class", "unit"),
        **_figures("range_min", "range_max", "division"),
        "channels": None,
        **_figures("expansion_per_c", "neck_diameter_mm", "line_thickness_mm"),
        **_figures("error_limit", "random_error_limit"),
        "interval_months": None,
        **_figures("expansion_half_width_per_c", "meniscus_half_width", "volume_per_pct"),
        **_plain("lot", "sampled_on", "limits_source"),
        **{name: partial(_as_json, name) for name in ("further_limits", "intervals")},
        "archived": _term(db, "export", "archived"),
    }
    rows = rows_of(db, query, Instrument.search_text, Instrument.id)
    return listing("instruments", db.language, rows, columns)


def standards(db: Db, query: SelectOfScalar[Standard]) -> Table:
    valid = cache(partial(standard_certificates.valid_on, db, day=laboratories.today(db)))

    def of_certificate(field: str) -> Callable[[Any], Cell]:
        return lambda standard: getattr(valid(standard.id), field, None)

    columns: Columns = {
        **_plain("identification", "name"),
        "kind": _term(db, "standard-kind", "kind"),
        **_plain("manufacturer", "model", "serial_number"),
        "unit": lambda standard: STANDARD_TRAITS[standard.kind].unit,
        **_figures("resolution", "drift"),
        "in_service": _term(db, "export", "in_service"),
        **{
            one: of_certificate(one) for one in ("number", "issuer", "calibrated_on", "valid_until")
        },
    }
    rows = rows_of(db, query, Standard.identification, Standard.kind)
    return listing("standards", db.language, rows, columns)


def sessions(db: Db, query: SelectOfScalar[CalibrationSession]) -> Table:
    issued = select(Certificate.session_id, Certificate.number)
    numbers = dict(db.exec(issued).all())
    columns: Columns = {
        "identification": lambda session: session.name,
        "customer": _related(db, Customer, "customer_id", "name"),
        "method": _term(db, "export-method", "method"),
        "status": _term(db, "export-status", "status"),
        **_plain("received_on", "calibrated_on"),
        "technician": _related(db, User, "technician_id", "name"),
        "submitted_at": _local(db, "submitted_at"),
        "number": lambda session: numbers.get(session.id),
    }
    rows = rows_of(db, query, *newest_first(CalibrationSession))
    return listing("sessions", db.language, rows, columns)


def certificates(db: Db, query: SelectOfScalar[Certificate]) -> Table:
    columns: Columns = {
        "number": None,
        "status": _term(db, "export-status", "status"),
        "customer": _related(db, Customer, "customer_id", "name"),
        "identification": _related(db, Instrument, "instrument_id", "identification"),
        "method": _term(db, "export-method", "method"),
        **_plain("calibrated_on", "issued_on"),
        "accredited": _term(db, "export", "accredited"),
        "sha256": None,
        "outcome": _term(db, "certificate-verdict", "verdict"),
    }
    rows = rows_of(db, query, *newest_first(Certificate))
    return listing("certificates", db.language, rows, columns)


def audit(db: Db, query: SelectOfScalar[AuditRow]) -> Table:
    def as_json(values: dict[str, Any] | None) -> Cell:
        return json.dumps(values, ensure_ascii=False) if values else None

    columns: Columns = {
        "sequence": None,
        "instant": _local(db, "at"),
        **_plain("actor_name", "action", "record_type", "record_label"),
        "before": lambda row: as_json(row.before),
        "after": lambda row: as_json(row.after),
        **_plain("reason", "hash"),
    }
    return listing("audit", db.language, rows_of(db, query, col(AuditRow.sequence).desc()), columns)
