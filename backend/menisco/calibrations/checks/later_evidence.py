"""What was learnt after the day of a calibration, and casts doubt on it (ISO/IEC 17025 7.10)."""

import uuid
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import partial

from sqlmodel import col, select

from menisco.calibrations.checks import drift, schedule
from menisco.calibrations.checks.models import Outage
from menisco.calibrations.registry import registered
from menisco.calibrations.sessions import corrections
from menisco.calibrations.sessions.inputs import Inputs, InUse
from menisco.core.database import Db, remembered
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.records.laboratory.service import today
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import StandardCertificate

_doubt = partial(finding, "later-evidence", "warning", clause="ISO/IEC 17025 7.10")


def casts_doubt(db: Db, setup: Inputs) -> Iterator[Finding]:
    """The fault may have begun at any time since the standard was last known to be sound."""
    if setup.day >= today(db):
        return
    told = []
    for role, used in {u.standard.id: (r, u) for r, u in setup.standards.items()}.values():
        # An amendment that computes with a corrected certificate is the answer to such evidence.
        if not corrections.is_corrected(db, setup.session, used.certificate):
            about = {"field": f"standards.{role}", "name": used.standard.label}
            for key, params in _against(db, used, setup.day):
                # The quantities of one standard share its time out of service.
                if (fact := (used.standard.whole_id, key, params)) not in told:
                    told.append(fact)
                    yield _doubt(key=key, **about, **params)
    if registered()[setup.session.method].uses_water:
        for check in schedule.first_after(db, None, setup.day):
            if not check.passed and check.water_batch_id in (None, setup.session.water_batch_id):
                day = str(check.checked_on)
                yield _doubt(key="later-water-failed", field="water_batch_id", day=day)


def _against(db: Db, used: InUse, day: date) -> Iterator[tuple[str, dict[str, str]]]:
    standard = used.standard
    checks = schedule.first_after(db, standard.id, day)
    failed = [check for check in checks if not check.passed]
    for check in failed:
        yield "later-check-failed", {"check": check.name, "day": str(check.checked_on)}
    outage = _next_outage(db, standard.whole_id, day)
    if outage and not failed and not any(check.checked_on < outage.out_on for check in checks):
        yield "later-outage", {"day": str(outage.out_on), "reason": outage.out_reason}
    later = _next_certificate(db, standard.id, day)
    if later and used.certificate and later.id != used.certificate.id:
        for step in drift.between(standard, used.certificate, later).steps:
            change, en = abs(Decimal(step.change)), abs(Decimal(step.en))
            # The drift that the budget allows for is no surprise.
            if change and en * (change - Decimal(standard.drift or 0)) / change > 1:
                unit = STANDARD_TRAITS[standard.kind].unit
                yield "later-drift", {"number": later.number, "change": step.change, "unit": unit}
                break


@remembered
def _next_outage(db: Db, standard_id: uuid.UUID, day: date) -> Outage | None:
    later = select(Outage).filter_by(standard_id=standard_id, void_reason=None)
    return db.exec(later.where(Outage.out_on > day).order_by(col(Outage.out_on)).limit(1)).first()


@remembered
def _next_certificate(db: Db, standard_id: uuid.UUID, day: date) -> StandardCertificate | None:
    on = col(StandardCertificate.calibrated_on)
    later = select(StandardCertificate).filter_by(standard_id=standard_id, void_reason=None)
    return db.exec(later.where(on > day).order_by(on).limit(1)).first()
