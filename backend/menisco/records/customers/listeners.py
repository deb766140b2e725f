"""A customer's instruments and calibrations are found by its new name once a rename is answered."""

from contextlib import suppress
from typing import Any

from sqlalchemy import inspect
from sqlalchemy.exc import OperationalError

from menisco.core import search_upkeep
from menisco.core.database import Db
from menisco.records.customers.models import Customer


def follow_renames(db: Db, _context: Any) -> None:
    changed = (inspect(one, raiseerr=True) for one in db.dirty if isinstance(one, Customer))
    if any(one.attrs.search_text.history.has_changes() for one in changed):

        def finish() -> None:
            # The rename is committed. The server takes up whatever is left here.
            with suppress(OperationalError):
                search_upkeep.refresh_all(db.database)

        if search_upkeep.refresh_some(db):
            db.finishers.append(finish)
