"""Findings on checks and time out of service. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from sqlmodel import select

from menisco.calibrations.checks import outages, schedule
from menisco.calibrations.checks.plans import UNITS
from menisco.calibrations.registry import registered
from menisco.calibrations.sessions import corrections
from menisco.calibrations.sessions.inputs import Inputs, InUse
from menisco.calibrations.sessions.models import CalibrationSession, StandardUse
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Severity
from menisco.records.standards.models import Standard, StandardCertificate

# Clause 20 asks for checks of these. Any other standard is checked only if it has a plan.
ALWAYS_CHECKED = ("balance", "liquid_thermometer")


def check_overdue(db: Db, setup: Inputs) -> Iterator[Finding]:
    return _check_findings(db, setup.session, setup.standards, setup.day)


def out_of_service(db: Db, setup: Inputs) -> Iterator[Finding]:
    return _outage_findings(db, setup.session, setup.standards, setup.day)


def refuse_faults_since_submission(db: Db, session: CalibrationSession) -> None:
    """Refuses work whose standards had failed a check, or were out of service, on its day."""
    assert session.calibrated_on
    standards = {
        use.role: InUse(
            db.fetch(Standard, use.standard_id),
            db.fetch(StandardCertificate, use.standard_certificate_id),
        )
        for use in db.exec(select(StandardUse).filter_by(session_id=session.id)).all()
    }
    for found in (
        *_outage_findings(db, session, standards, session.calibrated_on),
        *_check_findings(db, session, standards, session.calibrated_on),
    ):
        if found.severity == "error":
            raise Conflict(found.key, found.field, **found.params)


def _uses_water(session: CalibrationSession) -> bool:
    return registered()[session.method].uses_water


def _fault(db: Db, session: CalibrationSession, used: InUse) -> Severity:
    """A standard's fault is only a warning in the amendment that corrects it."""
    return "warning" if corrections.is_corrected(db, session, used.certificate) else "error"


def _outage_findings(
    db: Db, session: CalibrationSession, standards: dict[str, InUse], day: date
) -> Iterator[Finding]:
    out = dict(outages.on_day(db, day))
    for role, used in standards.items():
        if outage := out.pop(used.standard.whole_id, None):
            yield finding(
                "standard-expired",
                _fault(db, session, used),
                key="standard-out-on-day",
                clause="19",
                field=f"standards.{role}",
                name=used.standard.label,
                day=str(day),
                since=str(outage.out_on),
                reason=outage.out_reason,
            )


def _check_findings(
    db: Db, session: CalibrationSession, standards: dict[str, InUse], day: date
) -> Iterator[Finding]:
    for role, used in standards.items():
        if (standard := used.standard).kind in UNITS:
            fault = _fault(db, session, used)
            for standing in schedule.of_subject(db, standard.id, day):
                if standing.plan or role in ALWAYS_CHECKED:
                    yield from _judged(standing, day, f"standards.{role}", standard.label, fault)
    if _uses_water(session):
        for standing in schedule.of_subject(db, None, day):
            yield from _judged(standing, day, "water_batch_id", None, "error")


def _judged(
    standing: schedule.Standing, day: date, field: str, subject: str | None, fault: Severity
) -> Iterator[Finding]:
    plan, last = standing.plan, standing.last
    name = ": ".join(part for part in (subject, plan.name if plan else None) if part)
    remark = partial(finding, "check-overdue", field=field, name=name, since=str(standing.since))
    if plan and last and standing.failed:
        seen = {
            "deviation": ("20", last.deviation, last.limit),
            "repeatability": ("D-7", last.s, last.repeatability_limit),
            "tanaka": ("E-5", last.tanaka["reported"]["en"] if last.tanaka else None, "1"),
        }
        for failure in last.failures:
            clause, value, limit = seen[failure]
            key, unit = f"check-failed-{failure}", UNITS[plan.kind]
            yield remark(fault, key=key, clause=clause, value=value, limit=limit, unit=unit)
    elif day > standing.due_on:
        yield remark(
            "warning",
            key="check-overdue" if plan else "check-unplanned",
            clause="20",
            days=(day - standing.since).days,
            limit=(standing.due_on - standing.since).days,
        )
