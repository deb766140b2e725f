import uuid
from typing import Annotated

from fastapi import Body, Path, Query, Response

from menisco.api import downloads, routing
from menisco.api.params import FileBody, IfMatch, Tx
from menisco.calibrations.sessions import views
from menisco.calibrations.sessions.schemas import SessionOut
from menisco.core.errors import NotFound
from menisco.core.pagination import Page
from menisco.core.schemas import Reason
from menisco.orders import photos, progress, queries, receiving, starting, tags, working
from menisco.orders.models import WorkOrder
from menisco.orders.schemas import InstrumentOutcome, OrderItemOut, OrderItemPatch, Start
from menisco.records.accounts.guards import CanCalibrate, CanRegister, CanView

router = routing.router("", "work orders")

ITEM = "/work-orders/{id}/items/{item_id}"


@router.get("/tags/{code}")
def get_tagged_item(db: Tx, _: CanView, code: Annotated[str, Path(max_length=300)]) -> OrderItemOut:
    if (item := tags.find(db, code)) is None:
        raise NotFound("tag-unknown")
    return queries.show_item(db, db.fetch(WorkOrder, item.order_id), item)


@router.get("/instrument-outcomes")
def list_instrument_outcomes(
    db: Tx, _: CanView, id: Annotated[list[uuid.UUID] | None, Query(max_length=200)] = None
) -> Page[InstrumentOutcome]:
    """For each instrument's `id`: how its last calibration ended, and its order if it is here."""
    return Page(items=queries.outcomes(db, id or []), next=None)


@router.get(ITEM)
def get_work_order_item(db: Tx, _: CanView, id: uuid.UUID, item_id: uuid.UUID) -> OrderItemOut:
    return queries.show_item(db, *working.fetch(db, id, item_id))


@router.patch(ITEM)
def update_work_order_item(
    db: Tx,
    _: CanRegister,
    id: uuid.UUID,
    item_id: uuid.UUID,
    patch: OrderItemPatch,
    if_match: IfMatch,
) -> OrderItemOut:
    order, item = working.fetch(db, id, item_id)
    working.update(db, order, if_match.require(item), patch)
    return queries.show_item(db, order, item)


@router.delete(ITEM, status_code=204)
def remove_work_order_item(db: Tx, _: CanRegister, id: uuid.UUID, item_id: uuid.UUID) -> None:
    """Only one to which nothing has been done."""
    receiving.remove_item(db, *working.fetch(db, id, item_id))


@router.post(ITEM + "/start")
def start_work_order_item(
    db: Tx,
    _: CanCalibrate,
    id: uuid.UUID,
    item_id: uuid.UUID,
    given: Annotated[Start | None, Body()] = None,
) -> SessionOut:
    """Its calibration under way, or else a new draft that is set up like the order's last."""
    order, item = working.fetch(db, id, item_id)
    return views.detail(db, starting.start(db, order, item, given.procedure_id if given else None))


@router.post(ITEM + "/not-calibrated")
def end_work_order_item(
    db: Tx, caller: CanRegister, id: uuid.UUID, item_id: uuid.UUID, given: Reason
) -> OrderItemOut:
    """The customer sees the reason. A calibration under way is cancelled."""
    order, item = working.fetch(db, id, item_id)
    if progress.of_item(db, item).under_way:
        caller.require("amend")
    working.end_uncalibrated(db, order, item, given.reason)
    return queries.show_item(db, order, item)


@router.post(ITEM + "/reopen")
def reopen_work_order_item(
    db: Tx, _: CanRegister, id: uuid.UUID, item_id: uuid.UUID
) -> OrderItemOut:
    """Takes back `not-calibrated`."""
    order, item = working.fetch(db, id, item_id)
    working.reopen(db, order, item)
    return queries.show_item(db, order, item)


@router.post(ITEM + "/photos", status_code=201)
@routing.read_only
def add_item_photo(
    db: Tx, _: CanRegister, id: uuid.UUID, item_id: uuid.UUID, file: FileBody
) -> OrderItemOut:
    """A JPEG, PNG or WebP file as the raw body."""
    working.require_here(*working.fetch(db, id, item_id))
    db.rollback()
    jpeg = photos.as_jpeg(file)
    with db.database.writing(db.actor) as writing:
        order, item = working.fetch(writing, id, item_id)
        photos.add(writing, order, item, jpeg)
        return queries.show_item(writing, order, item)


@router.get(ITEM + "/photos/{sha256}", **downloads.returns("image/jpeg"))
def get_item_photo(db: Tx, _: CanView, id: uuid.UUID, item_id: uuid.UUID, sha256: str) -> Response:
    item = working.fetch(db, id, item_id)[1]
    name = downloads.file_name(item.name, "jpg")
    return downloads.download(photos.load(db, item, sha256), "image/jpeg", name, inline=True)


@router.delete(ITEM + "/photos/{sha256}")
def remove_item_photo(
    db: Tx, _: CanRegister, id: uuid.UUID, item_id: uuid.UUID, sha256: str
) -> OrderItemOut:
    order, item = working.fetch(db, id, item_id)
    photos.remove(db, order, item, sha256)
    return queries.show_item(db, order, item)
