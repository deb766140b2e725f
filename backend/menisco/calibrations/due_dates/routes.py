import uuid
from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.calibrations.due_dates import history
from menisco.calibrations.due_dates import listing as due_dates
from menisco.calibrations.due_dates.schemas import DueDate, InstrumentHistory
from menisco.core.pagination import Page
from menisco.records.accounts.guards import CanView
from menisco.records.instruments.models import Instrument

router = routing.router("", "control")


@router.get("/due-dates")
def list_due_dates(
    db: Tx, caller: CanView, paging: PageQuery, only: Annotated[due_dates.DueFilter, Depends()]
) -> Page[DueDate]:
    """Soonest first. A customer's account gets its own instruments and nothing else."""
    return due_dates.page(db, only, paging, staff=caller.can("read"))


@router.get("/instruments/{id}/history")
def get_instrument_history(db: Tx, _: CanView, id: uuid.UUID) -> InstrumentHistory:
    """Deviation and U of each point, from its last 200 valid certificates, and its due date."""
    return history.of_instrument(db, db.fetch(Instrument, id))
