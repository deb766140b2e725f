"""Batches of purified water (Cgcre volume guidance, annex E)."""

import uuid
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from sqlmodel import select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.water.models import WaterBatch
from menisco.calibrations.water.schemas import WaterBatchIn, WaterBatchOut, WaterBatchPatch
from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.fields import Day
from menisco.core.search import matches, search_text
from menisco.core.uncertain import Uncertain
from menisco.metrology.comparison import Comparison
from menisco.metrology.estimates import Estimate
from menisco.metrology.water_comparison import against_tanaka
from menisco.metrology.water_formulas import TANAKA_RANGE
from menisco.records.laboratory.service import refuse_future, today
from menisco.records.procedures.service import check_standard
from menisco.records.procedures.settings import ProcedureSettings

_DENSITY_RANGE = (0.9, 1.1)


@dataclass(frozen=True)
class WaterBatchFilter:
    usable_on: Day | None = None
    archived: bool = False

    def query(self, q: str) -> SelectOfScalar[WaterBatch]:
        query = select(WaterBatch).filter_by(archived=self.archived).where(matches(WaterBatch, q))
        if day := self.usable_on:
            query = query.where(WaterBatch.prepared_on <= day, WaterBatch.use_until >= day)
        return query


def show(db: Db, batch: WaterBatch) -> WaterBatchOut:
    usable = not batch.archived and batch.prepared_on <= today(db) <= batch.use_until
    return WaterBatchOut.of(batch, usable=usable, tanaka=compared(batch))


def compared(batch: WaterBatch, settings: ProcedureSettings | None = None) -> Comparison | None:
    """Its measured density against Tanaka's, as a procedure applies it or else as published."""
    if batch.density is None or batch.density_at_c is None:
        return None
    settings = settings or ProcedureSettings()
    return against_tanaka(
        Estimate.model_validate(Uncertain.read(batch.density).estimate()),
        float(batch.density_at_c),
        a5=float(settings.tanaka_a5) if settings.tanaka_a5 else None,
        air_saturated=settings.water_air_saturated,
        purity_half_width=float(settings.water_purity_half_width or 0),
    )


def create(db: Db, given: WaterBatchIn) -> WaterBatch:
    refuse_future(db, given.prepared_on, "prepared_on")
    _check_instrument(db, given.density_standard_id)
    return _store(db, WaterBatch(**given.columns()))


def update(db: Db, batch: WaterBatch, patch: WaterBatchPatch) -> WaterBatch:
    refuse_future(db, patch.prepared_on, "prepared_on")
    if patch.density_standard_id != batch.density_standard_id:
        _check_instrument(db, patch.density_standard_id)
    patch.apply(batch)
    return _store(db, batch)


def implausible(
    densities: Mapping[str, str | None], temperatures: Mapping[str, str | None]
) -> Iterator[Cause]:
    """Figures, by field, that cannot be water's in g/mL or lie outside Tanaka's range."""
    for figures, (low, high), unit in (
        (densities, _DENSITY_RANGE, "g/mL"),
        (temperatures, TANAKA_RANGE, "°C"),
    ):
        for field, figure in figures.items():
            if figure is not None and not low <= float(figure) <= high:
                span = {"value": Decimal(figure), "low": low, "high": high, "unit": unit}
                yield Cause("water-figure-outside", field, span)


def _check_instrument(db: Db, standard_id: uuid.UUID | None) -> None:
    if standard_id:
        check_standard(db, "water_density", standard_id, "density_standard_id")


def _store(db: Db, batch: WaterBatch) -> WaterBatch:
    if causes := list(_faults(batch)):
        raise Refusal.of(causes)
    if taken := twins.rivals(db, batch, "code"):
        raise Conflict("water-batch-code-taken", "code", code=taken[0].code)
    batch.search_text = search_text(batch.code, batch.description)
    return db.save(batch)


def _faults(batch: WaterBatch) -> Iterator[Cause]:
    if batch.use_until < batch.prepared_on:
        yield Cause("water-use-before-preparation", "use_until")
    density = batch.density or {}
    if bool(density) != (batch.density_at_c is not None):
        yield Cause("value-missing", "density_at_c" if density else "density")
    yield from implausible(
        {"density.value": density.get("value")}, {"density_at_c": batch.density_at_c}
    )
    if density.get("k") and not 1 <= Decimal(density["k"]) <= 20:
        yield Cause("coverage-factor-implausible", "density.k")
    if density.get("dof") and Decimal(density["dof"]) < 1:
        yield Cause("value-greater-than-equal", "density.dof", {"ge": 1})
    for name in ("u", "U", "half_width"):
        if Decimal(density.get(name) or 0) > 1:
            yield Cause("value-less-than-equal", f"density.{name}", {"le": 1})
