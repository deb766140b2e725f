"""Findings on the water. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from sqlmodel import and_, col, or_, select

from menisco.calibrations.checks.models import Check, CheckPlan
from menisco.calibrations.checks.plans import WATER
from menisco.calibrations.sessions.inputs import Inputs
from menisco.calibrations.water import service as water
from menisco.calibrations.water.models import WaterBatch
from menisco.core.database import Db, remembered
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding

# Water's own ions give this much at 10 °C, and 0.055 µS/cm at 25 °C.
PUREST_WATER_US_PER_CM = 0.02


def water_quality(db: Db, setup: Inputs) -> Iterator[Finding]:
    """Once a laboratory has recorded a batch of water, every later calibration must name one."""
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
