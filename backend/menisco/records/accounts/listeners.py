"""What holds for a customer's accounts, whichever route or command is at work."""

from functools import cache
from typing import Any

from sqlalchemy import inspect
from sqlalchemy.orm import ORMExecuteState, with_loader_criteria
from sqlmodel import SQLModel, select

from menisco.core.database import Db
from menisco.records.accounts import tokens
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer


@cache
def _owner_columns() -> dict[type, Any]:
    tables = [mapper.class_ for mapper in SQLModel._sa_registry.mappers]
    owned = {table: table.customer_id for table in tables if "customer_id" in table.model_fields}
    return owned | {Customer: Customer.id}


def keep_to_customer(state: ORMExecuteState) -> None:
    """The one place that keeps a customer's account to that customer's rows.

    The condition is added to every query of the transaction, subqueries and counts included, so no
    route can forget it, and another customer's record looks like one that does not exist.
    """
    db = state.session
    if isinstance(db, Db) and db.customer_id is not None and not state.is_insert:
        state.statement = state.statement.options(
            *(
                with_loader_criteria(table, owner == db.customer_id, include_aliases=True)
                for table, owner in _owner_columns().items()
            )
        )


def end_archived_customers_access(db: Db, _context: Any, _instances: Any) -> None:
    """Also on restoring one: an earlier version archived customers and ended nothing."""
    for customer in [record for record in db.dirty if isinstance(record, Customer)]:
        if inspect(customer, raiseerr=True).attrs.archived.history.has_changes():
            for user in db.exec(select(User).filter_by(customer_id=customer.id)).all():
                tokens.end_access(db, user)
