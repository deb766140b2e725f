"""One list, soonest first, of standards, checks and customers' instruments."""

import uuid
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from pydantic import TypeAdapter
from sqlmodel import col, select

from menisco.calibrations.certificates.outcome import FAILING
from menisco.calibrations.certificates.queries import without_content
from menisco.calibrations.checks import schedule
from menisco.calibrations.checks.models import CheckPlan
from menisco.calibrations.due_dates.models import InstrumentDueDate
from menisco.calibrations.due_dates.schemas import DueDate, DueKind
from menisco.calibrations.sessions import ordering
from menisco.calibrations.sessions.models import StandardUse
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.fields import Day
from menisco.core.folding import fold
from menisco.core.i18n import translate
from menisco.core.pagination import Page, Paging, paginate
from menisco.core.search import where_found, where_given
from menisco.core.search_index import INSTRUMENTS
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard

_PLACE = TypeAdapter(tuple[date, uuid.UUID])


@dataclass(frozen=True)
class DueFilter:
    kind: DueKind | None = None
    customer_id: uuid.UUID | None = None
    due_from: Day | None = None
    due_to: Day | None = None

    def admits(self, due: DueDate) -> bool:
        within = (self.due_from or date.min) <= due.due_on <= (self.due_to or date.max)
        return within and self.kind in (None, due.kind)


def page(db: Db, only: DueFilter, paging: Paging, *, staff: bool) -> Page[DueDate]:
    """Standards' and checks' dates are few, so they are computed here. Instruments' are paged."""
    day, after = today(db), _after(paging.cursor)
    found: Page[DueDate] = Page(items=[], next=None)
    if only.kind in (None, "instrument"):
        found = _instruments(db, only, paging, day)
    items = found.items
    if staff and only.kind != "instrument" and only.customer_id is None:
        words = fold(paging.q).split()
        items += [
            due
            for due in _laboratory(db, day)
            if only.admits(due)
            and _place(due) > after
            and all(word in fold(due.name) for word in words)
        ]
    shown = sorted(items, key=_place)[: paging.limit]
    more = found.next or len(items) > len(shown)
    cursor = urlsafe_b64encode(_PLACE.dump_json(_place(shown[-1]))).decode() if more else None
    return Page(items=shown, next=cursor)


def of_instrument(db: Db, row: InstrumentDueDate, day: date) -> DueDate:
    """A new owner sees the date, but not the certificate issued to the former one."""
    instrument = db.fetch(Instrument, row.id)
    reason = ordering.orders().not_calibrated(db, row.id)
    failed = reason or row.verdict in FAILING
    return _entry(
        day,
        **row.model_dump(include={"id", "due_on", "basis", "verdict"}),
        state="failed" if failed else schedule.due_state(row.due_on, day),
        not_calibrated_reason=reason,
        kind="instrument",
        name=instrument.identification,
        last_on=row.calibrated_on,
        instrument=instrument,
        customer=db.fetch(Customer, row.customer_id),
        certificate=db.exec(without_content().filter_by(id=row.certificate_id)).first(),
    )


def _entry(day: date, *, due_on: date, **fields: Any) -> DueDate:
    left = {"due_on": due_on, "days_left": (due_on - day).days}
    return DueDate.model_validate({"state": schedule.due_state(due_on, day)} | left | fields)


def _place(due: DueDate) -> tuple[date, uuid.UUID]:
    return due.due_on, due.id


def _after(cursor: str | None) -> tuple[date, uuid.UUID]:
    if not cursor:
        return date.min, uuid.UUID(int=0)
    try:
        return _PLACE.validate_json(urlsafe_b64decode(cursor))
    except ValueError:
        raise Refusal("cursor-invalid", "cursor") from None


def _instruments(db: Db, only: DueFilter, paging: Paging, day: date) -> Page[DueDate]:
    query = where_given(select(InstrumentDueDate), customer_id=only.customer_id).where(
        col(InstrumentDueDate.due_on).between(only.due_from or date.min, only.due_to or date.max)
    )
    query = where_found(query, paging.q, INSTRUMENTS, id=Instrument, customer_id=Customer)
    by = ("due_on", "id")
    return paginate(
        db, query, paging, lambda row: of_instrument(db, row, day), by=by, descending=False
    )


def _laboratory(db: Db, day: date) -> Iterator[DueDate]:
    planned = set(db.exec(select(CheckPlan.standard_id).filter_by(archived=False)))
    yield from _checks(db, None, day)
    listed = set()
    active = db.exec(select(Standard).filter_by(archived=False)).all()
    latest = [(standard, certificates.latest(db, standard.id, day)) for standard in active]
    # The quantities of one standard share a certificate, which is listed once.
    latest.sort(key=lambda one: (one[1].valid_until if one[1] else day, bool(one[0].part_of_id)))
    for standard, entry in latest:
        if entry and (key := (standard.whole_id, entry.issuer, entry.number)) not in listed:
            listed.add(key)
            yield _entry(
                day,
                id=standard.id,
                kind="standard",
                name=standard.label,
                due_on=entry.valid_until,
                last_on=entry.calibrated_on,
                basis="certificate",
                standard=standard,
            )
        if standard.in_service and (standard.id in planned or _needs_checks(db, standard)):
            yield from _checks(db, standard, day)


def _needs_checks(db: Db, standard: Standard) -> bool:
    """Balances, and thermometers that are used in the liquid (Cgcre volume guidance 20)."""
    if standard.kind != "thermometer":
        return standard.kind == "balance"
    # A few of a thermometer's uses are enough to tell whether it is used in the liquid.
    roles = select(StandardUse.role).filter_by(standard_id=standard.id).limit(20)
    return "liquid_thermometer" in db.exec(roles).all()


def _checks(db: Db, standard: Standard | None, day: date) -> Iterator[DueDate]:
    subject_id = standard.id if standard else None
    for standing in schedule.of_subject(db, subject_id, day):
        plan = standing.plan
        name = plan.name if plan else translate("check-unplanned-name", db.language)
        yield _entry(
            day,
            id=plan.id if plan else uuid.uuid5(uuid.NAMESPACE_OID, str(subject_id)),
            kind="check",
            name=f"{standard.label}: {name}" if standard else name,
            due_on=standing.due_on,
            state=standing.state(day),
            last_on=standing.last.checked_on if standing.last else None,
            basis="plan" if plan else "no-plan",
            standard=standard,
            plan=plan,
        )
