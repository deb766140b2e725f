"""Taking a standard out of service, and bringing it back."""

import uuid
from datetime import date

from sqlalchemy import bindparam
from sqlmodel import col, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.checks.models import Outage
from menisco.calibrations.checks.schemas import ServiceChange
from menisco.core.database import Db, remembered
from menisco.core.errors import Conflict, NotFound, Refusal
from menisco.records.audit.chain import explain
from menisco.records.laboratory.service import refuse_future, today
from menisco.records.standards import quantities
from menisco.records.standards.models import Standard

_COVERING = select(Outage).where(
    col(Outage.void_reason).is_(None),
    col(Outage.out_on) <= bindparam("day"),
    or_(col(Outage.back_on).is_(None), col(Outage.back_on) > bindparam("day")),
)


@remembered
def on_day(db: Db, day: date) -> dict[uuid.UUID, Outage]:
    """The outage of each standard that was out of service on that day, by its `whole_id`."""
    return {outage.standard_id: outage for outage in db.exec(_COVERING, params={"day": day})}


def take_out(db: Db, standard: Standard, given: ServiceChange) -> Outage:
    """The date may lie in the past: a fault is often found after it began."""
    if not standard.in_service:
        raise Conflict("standard-already-out", name=standard.label)
    outage = Outage(
        standard_id=standard.whole_id,
        name=standard.identification,
        out_on=_day(db, given),
        out_reason=given.reason,
    )
    return _store(db, standard, outage, "take-out-of-service", given.reason)


def bring_back(db: Db, standard: Standard, given: ServiceChange) -> Outage:
    outage = db.exec(_of(standard.whole_id).filter_by(back_on=None)).first()
    if outage is None:
        raise Conflict("standard-already-in", name=standard.label)
    if (day := _day(db, given)) < outage.out_on:
        raise Refusal("standard-back-before-out", "on", day=outage.out_on)
    outage.back_on, outage.back_reason = day, given.reason
    return _store(db, standard, outage, "return-to-service", given.reason)


def void(db: Db, standard: Standard, outage_id: uuid.UUID, reason: str) -> Outage:
    """For one entered by mistake. If it was still open, the standard is in service again."""
    outage = db.fetch(Outage, outage_id)
    if outage.standard_id != standard.whole_id:
        raise NotFound("record-not-found")
    if outage.void_reason is not None:
        raise Conflict("outage-void")
    explain(outage, "void", reason)
    outage.void_reason = reason
    if outage.back_on is None:
        _set_service(db, standard, "return-to-service", reason)
    return db.save(outage)


def _of(standard_id: uuid.UUID) -> SelectOfScalar[Outage]:
    return select(Outage).filter_by(standard_id=standard_id, void_reason=None)


def _day(db: Db, given: ServiceChange) -> date:
    refuse_future(db, given.on, "on")
    return given.on or today(db)


def _store(db: Db, standard: Standard, outage: Outage, action: str, reason: str) -> Outage:
    _set_service(db, standard, action, reason)
    return db.save(outage)


def _set_service(db: Db, standard: Standard, action: str, reason: str) -> None:
    """An instrument goes out and comes back with all its quantities."""
    for each in quantities.of(db, standard):
        explain(each, action, reason)
        each.in_service = action == "return-to-service"
