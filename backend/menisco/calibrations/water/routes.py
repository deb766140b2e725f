import uuid
from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.water import service as water
from menisco.calibrations.water.models import WaterBatch
from menisco.calibrations.water.schemas import WaterBatchIn, WaterBatchOut, WaterBatchPatch
from menisco.core.lifecycle import delete_unused
from menisco.core.pagination import Page, paginate
from menisco.records.accounts.guards import CanRead, CanRegister

router = routing.router("/water-batches", "water")


@router.get("")
def list_water_batches(
    db: Tx, _: CanRead, paging: PageQuery, only: Annotated[water.WaterBatchFilter, Depends()]
) -> Page[WaterBatchOut]:
    """The most recently prepared first."""
    by = ("prepared_on", "created_at", "id")
    return paginate(db, only.query(paging.q), paging, lambda row: water.show(db, row), by=by)


@router.post("", status_code=201)
def create_water_batch(db: Tx, _: CanRegister, given: WaterBatchIn) -> WaterBatchOut:
    return water.show(db, water.create(db, given))


@router.get("/{id}")
def get_water_batch(db: Tx, _: CanRead, id: uuid.UUID) -> WaterBatchOut:
    return water.show(db, db.fetch(WaterBatch, id))


@router.patch("/{id}")
def update_water_batch(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: WaterBatchPatch, if_match: IfMatch
) -> WaterBatchOut:
    return water.show(db, water.update(db, if_match.require(db.fetch(WaterBatch, id)), patch))


@router.delete("/{id}", status_code=204)
def delete_water_batch(db: Tx, _: CanRegister, id: uuid.UUID, if_match: IfMatch) -> None:
    """Only one that nothing refers to."""
    delete_unused(db, if_match.check(db.fetch(WaterBatch, id)))
