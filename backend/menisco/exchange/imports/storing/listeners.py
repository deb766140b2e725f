"""Keeps a customer from being deleted while accepted rows may need it."""

from typing import Any

from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.exchange.imports.storing.slices import waiting
from menisco.records.customers.models import Customer


def keep_customers(db: Db, _context: Any, _instances: Any) -> None:
    if any(isinstance(record, Customer) for record in db.deleted) and waiting(db) is not None:
        raise Conflict("import-under-way")
