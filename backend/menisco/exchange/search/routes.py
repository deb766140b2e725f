from typing import Annotated

from fastapi import Query

from menisco.api import routing
from menisco.api.params import Tx
from menisco.calibrations.certificates import queries as certificates
from menisco.calibrations.certificates.schemas import CertificateOut
from menisco.core.pagination import Paging, paginate
from menisco.core.schemas import Output
from menisco.orders import queries as orders
from menisco.orders.schemas import OrderSummary
from menisco.records.accounts.guards import CanView
from menisco.records.customers.schemas import CustomerRef
from menisco.records.customers.service import CustomerFilter
from menisco.records.instruments import service as instruments
from menisco.records.instruments.schemas import InstrumentOut

router = routing.router("/search", "search")


class Found(Output):
    customers: list[CustomerRef]
    instruments: list[InstrumentOut]
    certificates: list[CertificateOut]
    work_orders: list[OrderSummary]


@router.get("")
def search(
    db: Tx,
    _: CanView,
    q: Annotated[str, Query(min_length=1, max_length=200)],
    limit: Annotated[int, Query(ge=1, le=50, description="Of each kind")] = 5,
) -> Found:
    """The newest matches among customers, instruments, certificates and work orders."""
    paging = Paging(limit)
    items, issued, ordered = (
        instruments.InstrumentFilter().query(q),
        certificates.CertificateFilter().query(q),
        orders.OrderFilter().query(q),
    )
    return Found(
        customers=paginate(db, CustomerFilter().query(q), paging, CustomerRef.of).items,
        instruments=paginate(db, items, paging, lambda row: instruments.show(db, row)).items,
        certificates=paginate(db, issued, paging, lambda row: certificates.show(db, row)).items,
        work_orders=paginate(db, ordered, paging, lambda row: orders.summary(db, row)).items,
    )
