"""Finding sessions."""

import uuid
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import defer
from sqlmodel import col, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.calibrations.models import CalibrationSession
from menisco.calibrations.schemas import Status
from menisco.core.search import matches, where_given
from menisco.customers.models import Customer
from menisco.instruments.models import Instrument
from menisco.procedures.settings import MethodName

_LARGE: list[Any] = [
    getattr(CalibrationSession, name) for name in ("readings", "basis", "worksheet", "result")
]


@dataclass(frozen=True)
class SessionFilter:
    status: Status | None = None
    method: MethodName | None = None
    customer_id: uuid.UUID | None = None
    instrument_id: uuid.UUID | None = None
    technician_id: uuid.UUID | None = None

    def query(self, q: str) -> SelectOfScalar[CalibrationSession]:
        query = where_given(select(CalibrationSession), **vars(self)).options(*map(defer, _LARGE))
        if q:
            items = select(Instrument.id).where(matches(Instrument, q))
            owners = select(Customer.id).where(matches(Customer, q))
            query = query.where(
                or_(
                    col(CalibrationSession.instrument_id).in_(items),
                    col(CalibrationSession.customer_id).in_(owners),
                )
            )
        return query
