"""Findings on the records that a calibration draws on."""

from collections.abc import Iterator
from datetime import date

from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions import own_fields
from menisco.calibrations.sessions.inputs import Inputs
from menisco.core.database import Db, remembered
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.screening import screen
from menisco.records.customers.models import Customer
from menisco.records.instruments import expected as instrument_figures
from menisco.records.laboratory import address
from menisco.records.laboratory import service as laboratories
from menisco.records.procedures import expected as procedure_figures
from menisco.records.procedures.models import Procedure, ProcedureRevision
from menisco.records.standards import expected as standard_figures


def figures_unexpected(_db: Db, setup: Inputs) -> Iterator[Finding]:
    """Every figure on its way from a record to the worksheet passes here."""
    item, settings = setup.instrument, setup.settings
    of_item = instrument_figures.figures(
        item,
        resolution=settings.instrument_resolution,
        meniscus=settings.meniscus == "record",
        limits=setup.session.conformity,
    )
    yield from screen(of_item, "instrument.", item.identification)
    method = method_of(setup.session)
    yield from screen(method.figures(setup))
    bench = method.bench_for(item, settings)
    yield from screen(own_fields.figures(bench, setup.readings, item.unit))
    yield from screen(procedure_figures.figures(settings, setup.session.method), "procedure.")
    # One thermometer may take two roles.
    for role, used in {u.standard.id: (r, u) for r, u in setup.standards.items()}.values():
        yield from standard_figures.findings(used.standard, used.certificate, f"standards.{role}.")


def record_archived(db: Db, setup: Inputs) -> Iterator[Finding]:
    """An amendment repeats old work, whose records may well be archived by now."""
    if setup.session.amends_id:
        return
    revision = db.fetch(ProcedureRevision, setup.session.procedure_revision_id)
    records = {
        "procedure_id": db.fetch(Procedure, revision.procedure_id),
        "instrument_id": setup.instrument,
        "instrument.customer_id": db.fetch(Customer, setup.instrument.customer_id),
    }
    for field, record in records.items():
        if record.archived:
            key, name = "archived-meanwhile", record.audit_label()
            yield finding("record-archived", "warning", key=key, field=field, name=name)


def address_local(db: Db, _setup: Inputs | None = None) -> Iterator[Finding]:
    if not laboratories.current(db).example and address.is_local(url := address.link(db)):
        yield finding("public-address-local", "warning", url=url)


def clock_behind(db: Db, _setup: Inputs) -> Iterator[Finding]:
    """Only a warning: it may be the earlier certificate whose date is wrong."""
    today, last = laboratories.today(db), _last_issued(db)
    if last and today < last[1]:
        days = {"today": str(today), "day": str(last[1])}
        yield finding("clock-behind", "warning", key="clock-behind-issue", number=last[0], **days)


@remembered
def _last_issued(db: Db) -> tuple[str, date] | None:
    newest = select(col(Certificate.number), col(Certificate.issued_on))
    return db.exec(newest.order_by(col(Certificate.created_at).desc()).limit(1)).first()
