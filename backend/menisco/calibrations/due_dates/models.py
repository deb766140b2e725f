import uuid
from datetime import date

from sqlalchemy import Index
from sqlmodel import Field, SQLModel


class InstrumentDueDate(SQLModel, table=True):
    """Derived from the instrument, its owner and its certificates; `id` is the instrument's."""

    __tablename__ = "instrument_due_dates"
    __table_args__ = (Index(None, "due_on", "id"), Index(None, "customer_id", "due_on", "id"))

    id: uuid.UUID = Field(foreign_key="instruments.id", primary_key=True)
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    certificate_id: uuid.UUID = Field(foreign_key="certificates.id")
    calibrated_on: date
    due_on: date
    basis: str
    verdict: str | None = None
