"""Recording intermediate checks, and charting them."""

import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.checks import schedule
from menisco.calibrations.checks.models import Check, CheckPlan
from menisco.calibrations.checks.plans import UNITS, WATER
from menisco.calibrations.checks.schemas import CheckIn, ControlChart, ControlPoint
from menisco.calibrations.water import service as water
from menisco.calibrations.water.models import WaterBatch
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import matches, where_given
from menisco.metrology import checks as figures
from menisco.metrology.estimates import Estimate
from menisco.metrology.rounding import places
from menisco.metrology.water_comparison import against_tanaka
from menisco.records.audit.chain import explain
from menisco.records.laboratory.service import refuse_future, today
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard, StandardCertificate

# Cgcre volume guidance D-7.
LEAST_REPEATS = 5
MOST_CHARTED = 1000


@dataclass(frozen=True)
class CheckFilter:
    plan_id: uuid.UUID | None = None
    standard_id: uuid.UUID | None = None
    water_batch_id: uuid.UUID | None = None

    def query(self, q: str) -> SelectOfScalar[Check]:
        plans = where_given(select(CheckPlan.id), standard_id=self.standard_id)
        query = where_given(select(Check), plan_id=self.plan_id, water_batch_id=self.water_batch_id)
        return query.where(col(Check.plan_id).in_(plans.where(matches(CheckPlan, q))))


def judge(db: Db, given: CheckIn) -> Check:
    """The check with its figures and verdict, not yet stored."""
    plan = fetch_active(db, CheckPlan, given.plan_id, "plan_id")
    refuse_future(db, given.checked_on, "checked_on")
    if given.water_batch_id:
        db.fetch(WaterBatch, given.water_batch_id, "water_batch_id")
    if causes := list(_faults(plan, given)):
        raise Refusal.of(causes)
    check = Check(
        **given.columns(exclude={"U", "checked_on"}),
        **plan.model_dump(include={"name", "limit", "repeatability_limit"}),
        checked_on=given.checked_on or today(db),
        checked_by=db.actor.name,
        mean=figures.summarise(given.readings, None).mean,
    )
    compatible = True
    if plan.kind == WATER:
        density = Estimate.model_validate({"value": check.mean, "U": given.U, "k": 2})
        a5 = float(plan.tanaka_a5) if plan.tanaka_a5 else None
        comparison = against_tanaka(density, float(str(given.temperature_c)), a5=a5)
        check.tanaka, compatible = comparison.model_dump(), comparison.compatible
        formula = Decimal(comparison.reported.second)
        check.reference = places(formula, figures.shown_places(given.readings))
    else:
        _refer(db, plan, check)
    summary = figures.summarise(check.readings, check.reference, check.correction)
    check.deviation, check.s = summary.deviation, summary.s
    failed = {
        "deviation": figures.exceeds(check.deviation, check.limit),
        "repeatability": figures.exceeds(check.s, check.repeatability_limit),
        "tanaka": not compatible,
    }
    check.failures = [name for name, found in failed.items() if found]
    return check


def record(db: Db, given: CheckIn) -> Check:
    return db.save(judge(db, given))


def void(db: Db, check: Check, reason: str) -> Check:
    if check.void_reason is not None:
        raise Conflict("check-void")
    explain(check, "void", reason)
    check.void_reason = reason
    return db.save(check)


def chart(db: Db, plan: CheckPlan, start: date | None, end: date | None) -> ControlChart:
    query = schedule.newest_first(plan, end or date.max)
    query = query.where(Check.checked_on >= (start or date.min))
    made = db.exec(query.limit(MOST_CHARTED)).all()[::-1]
    plotted = "deviation" if plan.limit or plan.kind == WATER else "s"
    values = {check.id: value for check in made if (value := getattr(check, plotted)) is not None}
    series = list(values.values())
    control = figures.control_limits(series)
    signals = dict(zip(values, figures.signals(series, control), strict=True))
    points = [ControlPoint.of(check, signals=signals.get(check.id, [])) for check in made]
    return ControlChart.of(
        plan, unit=UNITS[plan.kind], plotted=plotted, control=control, points=points
    )


def _faults(plan: CheckPlan, given: CheckIn) -> Iterator[Cause]:
    fixed = plan.reference is not None or (plan.reference_standard_id and plan.kind == "balance")
    if plan.kind == WATER:
        needed, unwanted = ["temperature_c", "U"], ["reference_reading"]
        densities = {f"readings.{i}": reading for i, reading in enumerate(given.readings)}
        yield from water.implausible(densities, {"temperature_c": given.temperature_c})
    else:
        needed = ["reference_reading"] if plan.limit and not fixed else []
        unwanted = ["U", "water_batch_id", *(["reference_reading"] if fixed else [])]
    yield from (Cause("value-missing", name) for name in needed if getattr(given, name) is None)
    yield from (Cause("not-for-this-check", name) for name in unwanted if getattr(given, name))
    if plan.repeatability_limit and len(given.readings) < LEAST_REPEATS:
        counts = {"count": len(given.readings), "least": LEAST_REPEATS}
        yield Cause("check-too-few-readings", "readings", counts)


def _refer(db: Db, plan: CheckPlan, check: Check) -> None:
    """Set the reference value and the checked standard's correction."""
    check.reference = plan.reference or check.reference_reading
    if plan.reference_standard_id:
        standard = db.fetch(Standard, plan.reference_standard_id)
        entry = _certified(
            standard, certificates.valid_on(db, standard.id, check.checked_on), check
        )
        check.reference_certificate_id = entry.id
        if entry.mass_g:
            check.reference = entry.mass_g["value"]
        elif read := check.reference_reading:
            correction = _correction(standard, entry, read, "reference_reading")
            check.reference = places(Decimal(read) + correction, figures.shown_places([read]))
    if plan.apply_correction and plan.standard_id:
        standard = db.fetch(Standard, plan.standard_id)
        entry = _certified(standard, certificates.latest(db, standard.id, check.checked_on), check)
        correction = _correction(standard, entry, check.mean, "readings")
        check.correction = places(correction, figures.shown_places(check.readings))


def _certified(
    standard: Standard, entry: StandardCertificate | None, check: Check
) -> StandardCertificate:
    if entry is None:
        raise Refusal("standard-expired", "checked_on", name=standard.label, day=check.checked_on)
    return entry


def _correction(standard: Standard, entry: StandardCertificate, at: str, field: str) -> Decimal:
    return Decimal(repr(certificates.as_indicator(standard, entry).correction(float(at), field)))
