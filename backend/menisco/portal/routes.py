import uuid
from typing import Annotated

from fastapi import Body, Depends, Query, Response
from sqlmodel import col, select

from menisco.api import downloads, routing
from menisco.api.params import PageQuery, Tx
from menisco.calibrations.certificates.queries import CertificateFilter
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.queries import SessionFilter
from menisco.core.errors import Refusal
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.orders import queries as orders
from menisco.orders.models import WorkOrder
from menisco.orders.schemas import OrderIn, OrderOut
from menisco.portal import bundles, changes, requests, work
from menisco.portal.models import CalibrationRequest
from menisco.portal.schemas import (
    Answer,
    CalibrationRequestIn,
    CalibrationRequestOut,
    ChangeFeed,
    RequestStatus,
    WorkOut,
)
from menisco.records.accounts.guards import CanRegister, CanRequest, CanView
from menisco.records.customers.models import Customer

router = routing.router("", "portal")

OptionalAnswer = Annotated[Answer | None, Body()]


@router.get("/work")
def list_work(
    db: Tx,
    _: CanView,
    paging: PageQuery,
    customer_id: uuid.UUID | None = None,
    instrument_id: uuid.UUID | None = None,
    finished: bool = False,
) -> Page[WorkOut]:
    """The work in hand; with `finished`, what was issued or cancelled."""
    query = SessionFilter(customer_id=customer_id, instrument_id=instrument_id).query(paging.q)
    statuses = ["issued", "cancelled"] if finished else ["draft", "submitted"]
    query = query.where(col(CalibrationSession.status).in_(statuses))
    return paginate(db, query, paging, lambda session: work.show(db, session))


@router.get("/changes")
def list_changes(
    db: Tx,
    caller: CanView,
    since: Annotated[str, Query(pattern="^[0-9]{1,9}$", description="The last `cursor`")] = "0",
    limit: Annotated[int, Query(ge=1, le=200)] = 100,
    customer_id: Annotated[uuid.UUID | None, Query(description="Needed by staff")] = None,
) -> ChangeFeed:
    """One customer's records that changed, oldest change first. Without `since`, all of them."""
    if (owner := customer_id or caller.user.customer_id) is None:
        raise Refusal("value-missing", "customer_id")
    return changes.since(db, db.fetch(Customer, owner).id, int(since), limit)


@router.get("/certificate-bundle", **downloads.returns("application/zip"))
def download_certificate_bundle(
    db: Tx,
    _: CanView,
    only: Annotated[CertificateFilter, Depends()],
    id: Annotated[list[uuid.UUID] | None, Query(max_length=bundles.MOST_CERTIFICATES)] = None,
    format: Annotated[list[bundles.Format] | None, Query(description="Default: pdf")] = None,
    q: Annotated[str, Query(max_length=200)] = "",
) -> Response:
    """Up to 200 certificates as a ZIP: each `id`, or else those that the filters give."""
    packed = bundles.pack(db, bundles.choose(db, id or [], only, q), format or ["pdf"])
    return downloads.download(packed, "application/zip", "certificates.zip")


@router.get("/work-orders/{id}/certificates", **downloads.returns("application/zip"))
def download_order_certificates(
    db: Tx,
    _: CanView,
    id: uuid.UUID,
    delivery_id: Annotated[uuid.UUID | None, Query(description="Only its items")] = None,
    format: Annotated[list[bundles.Format] | None, Query(description="Default: pdf")] = None,
) -> Response:
    """Its valid certificates as a ZIP, each named by identification and number."""
    order = db.fetch(WorkOrder, id)
    name = downloads.file_name(order.number, "zip")
    packed = bundles.pack_order(db, order, delivery_id, format or ["pdf"])
    return downloads.download(packed, "application/zip", name)


@router.get("/calibration-requests")
def list_calibration_requests(
    db: Tx,
    _: CanView,
    paging: PageQuery,
    status: RequestStatus | None = None,
    customer_id: uuid.UUID | None = None,
    awaited: Annotated[bool, Query(description="Open, or with instruments still to come")] = False,
) -> Page[CalibrationRequestOut]:
    query = select(CalibrationRequest).where(matches(CalibrationRequest, paging.q))
    query = where_given(query, status=status, customer_id=customer_id)
    query = query.where(requests.awaited()) if awaited else query
    return paginate(db, query, paging, lambda request: requests.show(db, request))


@router.post("/calibration-requests", status_code=201)
def request_calibration(
    db: Tx, _: CanRequest, given: CalibrationRequestIn
) -> CalibrationRequestOut:
    return requests.show(db, requests.create(db, given))


@router.get("/calibration-requests/{id}")
def get_calibration_request(db: Tx, _: CanView, id: uuid.UUID) -> CalibrationRequestOut:
    return requests.show(db, db.fetch(CalibrationRequest, id))


@router.post("/calibration-requests/{id}/accept")
def accept_calibration_request(
    db: Tx, _: CanRegister, id: uuid.UUID, given: OptionalAnswer = None
) -> CalibrationRequestOut:
    return _close(db, id, "accept", given)


@router.post("/calibration-requests/{id}/decline")
def decline_calibration_request(
    db: Tx, _: CanRegister, id: uuid.UUID, given: Answer
) -> CalibrationRequestOut:
    return _close(db, id, "decline", given)


@router.post("/calibration-requests/{id}/cancel")
def cancel_calibration_request(db: Tx, _: CanRequest, id: uuid.UUID) -> CalibrationRequestOut:
    return _close(db, id, "cancel", None)


@router.post("/calibration-requests/{id}/receive", status_code=201)
def receive_calibration_request(db: Tx, _: CanRegister, id: uuid.UUID, given: OrderIn) -> OrderOut:
    """Opens a work order for it, and accepts it if it was still open."""
    return orders.show(db, requests.receive(db, db.fetch(CalibrationRequest, id), given))


@router.post("/calibration-requests/{id}/stop-waiting")
def stop_waiting_for_request(db: Tx, _: CanRegister, id: uuid.UUID) -> CalibrationRequestOut:
    """For an accepted request whose remaining instruments will not come."""
    return requests.show(db, requests.stop_waiting(db, db.fetch(CalibrationRequest, id)))


def _close(db: Tx, id: uuid.UUID, action: str, given: Answer | None) -> CalibrationRequestOut:
    request = db.fetch(CalibrationRequest, id)
    return requests.show(db, requests.close(db, request, action, given.reply if given else None))
