"""Findings on checks, water and time out of service. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from sqlmodel import and_, col, or_, select

from menisco.calibrations.methods import registered
from menisco.calibrations.models import CalibrationSession, StandardUse
from menisco.calibrations.setup import InUse, Setup
from menisco.control import outages, schedule, water
from menisco.control.models import Check, CheckPlan
from menisco.control.plans import UNITS, WATER
from menisco.core.database import Db, remembered
from menisco.core.errors import Conflict
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Severity
from menisco.quality.water_models import WaterBatch
from menisco.standards import corrections
from menisco.standards.models import Standard, StandardCertificate

# Clause 20 asks for checks of these. Any other standard is checked only if it has a plan.
ALWAYS_CHECKED = ("balance", "liquid_thermometer")
# Water's own ions give this much at 10 °C, and 0.055 µS/cm at 25 °C.
PUREST_WATER_US_PER_CM = 0.02


def check_overdue(db: Db, setup: Setup) -> Iterator[Finding]:
    return _check_findings(db, setup.session, setup.standards, setup.day)


def out_of_service(db: Db, setup: Setup) -> Iterator[Finding]:
    return _outage_findings(db, setup.session, setup.standards, setup.day)


def water_quality(db: Db, setup: Setup) -> Iterator[Finding]:
    """A laboratory is held to its batches from the day it prepared the first."""
    if not _uses_water(setup.session):
        return
    warn = partial(finding, "water-quality", "warning", field="water_batch_id")
    batch, by_formula = setup.water_batch, setup.settings.water_formula != "measured"
    if not by_formula and "water_density" not in setup.standards:
        yield warn(key="water-density-untraced", clause="12.6", field="standards.water_density")
    if batch is None:
        if by_formula and _keeps_batches(db, setup.day):
            yield warn(key="water-batch-not-chosen", clause="E-3")
        return
    warn = partial(warn, batch=batch.code)
    conductivity, limit = batch.conductivity_us_per_cm, setup.settings.rules.conductivity_us_per_cm
    if by_formula and conductivity is None:
        yield warn(key="water-conductivity-unknown", clause="E-1", limit=limit)
    elif by_formula and conductivity and float(conductivity) >= limit:
        yield warn(key="water-conductivity-high", clause="E-1", value=conductivity, limit=limit)
    elif by_formula and conductivity and float(conductivity) < PUREST_WATER_US_PER_CM:
        key = "water-conductivity-impossible"
        yield warn(key=key, clause="E-1", value=conductivity, least=PUREST_WATER_US_PER_CM)
    if not batch.prepared_on <= setup.day <= batch.use_until:
        days = {"day": setup.day, "first": batch.prepared_on, "last": batch.use_until}
        yield warn(key="water-out-of-period", clause="E-3", **{n: str(d) for n, d in days.items()})
    if not by_formula:
        return
    comparison = water.compared(batch, setup.settings)
    if comparison and not comparison.compatible:
        yield warn(key="water-unlike-tanaka", clause="E-5", **comparison.reported.model_dump())
    elif not comparison and not _was_checked(db, batch):
        yield warn(key="water-never-compared", clause="E-5")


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


@remembered
def _keeps_batches(db: Db, day: date) -> bool:
    return bool(db.exec(select(WaterBatch.id).where(WaterBatch.prepared_on <= day)).first())


def _was_checked(db: Db, batch: WaterBatch) -> bool:
    """By a check of water that names this batch, or names none and falls in its period of use."""
    during = col(Check.checked_on).between(batch.prepared_on, batch.use_until)
    of_batch = or_(
        Check.water_batch_id == batch.id, and_(col(Check.water_batch_id).is_(None), during)
    )
    checks = select(Check.id).join(CheckPlan).where(CheckPlan.kind == WATER, of_batch)
    return bool(db.exec(checks.where(col(Check.void_reason).is_(None)).limit(1)).first())


def _uses_water(session: CalibrationSession) -> bool:
    return registered()[session.method].uses_water


def _fault(db: Db, session: CalibrationSession, used: InUse) -> Severity:
    """A fault must not stop the very amendment that corrects it: there the signatory decides."""
    return "warning" if corrections.is_corrected(db, session, used.certificate) else "error"


def _outage_findings(
    db: Db, session: CalibrationSession, standards: dict[str, InUse], day: date
) -> Iterator[Finding]:
    out = outages.on_day(db, day)
    for role, used in standards.items():
        if outage := out.get(used.standard.id):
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
