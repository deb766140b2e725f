from dataclasses import dataclass

from sqlmodel import select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.core.search import matches, sorting_text
from menisco.records.customers import tax_ids
from menisco.records.customers.models import Customer
from menisco.records.customers.schemas import CustomerIn, CustomerPatch
from menisco.records.laboratory import service as laboratories


@dataclass(frozen=True)
class CustomerFilter:
    archived: bool = False

    def query(self, q: str) -> SelectOfScalar[Customer]:
        return select(Customer).filter_by(archived=self.archived).where(matches(Customer, q))


def create(db: Db, given: CustomerIn) -> Customer:
    return _store(db, Customer(**given.columns()))


def update(db: Db, customer: Customer, patch: CustomerPatch) -> Customer:
    renumbered = "tax_id" in patch.model_fields_set and patch.tax_id != customer.tax_id
    if renumbered and customer.tax_id_kind != "foreign":
        customer.tax_id_kind = None
    patch.apply(customer)
    return _store(db, customer)


def _store(db: Db, customer: Customer) -> Customer:
    settle(db, customer)
    if customer.tax_id and (taken := twins.rivals(db, customer, "tax_id", "country")):
        raise Conflict("tax-id-taken", "tax_id", name=taken[0].name)
    return db.save(customer)


def settle(db: Db, customer: Customer) -> None:
    """Checks its fields, and fills in those that follow from the others. It stores nothing."""
    with db.no_autoflush:
        country: str | None = customer.country
        if customer.tax_id:
            customer.tax_id, customer.tax_id_kind, country = tax_ids.normalise(
                customer.tax_id, customer.tax_id_kind, country
            )
        else:
            customer.tax_id_kind = None
        customer.country = country or laboratories.current(db).country
    # The name comes first: lists are in this column's order.
    customer.search_text = sorting_text(customer.name, customer.tax_id, customer.contact)
