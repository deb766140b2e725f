import uuid
from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.lifecycle import delete_unused
from menisco.core.pagination import Page, paginate
from menisco.records.accounts.guards import Caller, CanRegister, CanView
from menisco.records.customers import service
from menisco.records.customers.models import Customer
from menisco.records.customers.schemas import CustomerIn, CustomerOut, CustomerPatch

router = routing.router("/customers", "customers")


@router.get("")
def list_customers(
    db: Tx, caller: CanView, paging: PageQuery, only: Annotated[service.CustomerFilter, Depends()]
) -> Page[CustomerOut]:
    """By name."""
    query, by = only.query(paging.q), ("search_text", "id")
    return paginate(db, query, paging, lambda row: _show(row, caller), by=by, descending=False)


@router.post("", status_code=201)
def create_customer(db: Tx, _: CanRegister, given: CustomerIn) -> CustomerOut:
    return CustomerOut.of(service.create(db, given))


@router.get("/{id}")
def get_customer(db: Tx, caller: CanView, id: uuid.UUID) -> CustomerOut:
    return _show(db.fetch(Customer, id), caller)


@router.patch("/{id}")
def update_customer(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: CustomerPatch, if_match: IfMatch
) -> CustomerOut:
    return CustomerOut.of(service.update(db, if_match.require(db.fetch(Customer, id)), patch))


@router.delete("/{id}", status_code=204)
def delete_customer(db: Tx, _: CanRegister, id: uuid.UUID, if_match: IfMatch) -> None:
    """Only one that nothing refers to."""
    delete_unused(db, if_match.check(db.fetch(Customer, id)))


def _show(customer: Customer, caller: Caller) -> CustomerOut:
    return CustomerOut.of(customer, notes=customer.notes if caller.can("read") else None)
