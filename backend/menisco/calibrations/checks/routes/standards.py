import uuid

from sqlmodel import select

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.calibrations.checks import drift, outages
from menisco.calibrations.checks.models import Outage
from menisco.calibrations.checks.schemas import Drift, OutageOut, ServiceChange
from menisco.core.fields import Day
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.records.accounts.guards import CanRead, CanRegister
from menisco.records.standards.models import Standard

router = routing.router("", "control")


@router.get("/standards/{id}/drift")
def get_standard_drift(db: Tx, _: CanRead, id: uuid.UUID, since: Day | None = None) -> Drift:
    """From successive certificates. To use it, set the standard's `drift` to `suggested`."""
    return drift.derive(db, db.fetch(Standard, id), since)


@router.get("/standards/{id}/outages")
def list_standard_outages(db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery) -> Page[OutageOut]:
    """Its times out of service, newest first."""
    query = select(Outage).filter_by(standard_id=db.fetch(Standard, id).whole_id)
    return paginate(db, query, paging, OutageOut.of)


@router.post("/standards/{id}/outages/{outage_id}/void")
def void_standard_outage(
    db: Tx, _: CanRegister, id: uuid.UUID, outage_id: uuid.UUID, given: Reason
) -> OutageOut:
    """For one entered by mistake."""
    return OutageOut.of(outages.void(db, db.fetch(Standard, id), outage_id, given.reason))


@router.post("/standards/{id}/take-out-of-service", status_code=201)
def take_standard_out_of_service(
    db: Tx, _: CanRegister, id: uuid.UUID, given: ServiceChange
) -> OutageOut:
    return OutageOut.of(outages.take_out(db, db.fetch(Standard, id), given))


@router.post("/standards/{id}/return-to-service")
def return_standard_to_service(
    db: Tx, _: CanRegister, id: uuid.UUID, given: ServiceChange
) -> OutageOut:
    return OutageOut.of(outages.bring_back(db, db.fetch(Standard, id), given))
