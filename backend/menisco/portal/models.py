import uuid
from datetime import date, datetime

from sqlalchemy import CheckConstraint, Index, UniqueConstraint
from sqlmodel import Field, SQLModel

from menisco.core.records import Record, json_column


class CalibrationRequest(Record, table=True):
    __tablename__ = "calibration_requests"
    __table_args__ = (
        CheckConstraint("status IN ('open', 'accepted', 'declined', 'cancelled')", "status"),
        Index(None, "customer_id", "created_at", "id"),
    )

    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    name: str
    """Its instruments' identifications."""
    instrument_ids: list[str] = json_column()
    requested_by: str
    wanted_by: date | None = None
    note: str | None = None
    status: str = "open"
    reply: str | None = None
    search_text: str = ""


class ShareLink(Record, table=True):
    __tablename__ = "share_links"
    audit_hidden = frozenset({"sha256"})

    certificate_id: uuid.UUID = Field(foreign_key="certificates.id", index=True)
    number: str
    """The certificate's."""
    sha256: str = Field(unique=True)
    created_by: str
    expires_at: datetime
    revoked_at: datetime | None = None


class Change(SQLModel, table=True):
    """A record's latest change. Each customer has its own count, which says nothing of others."""

    __tablename__ = "changes"
    __table_args__ = (UniqueConstraint("customer_id", "sequence"),)

    customer_id: uuid.UUID = Field(primary_key=True)
    record_id: uuid.UUID = Field(primary_key=True)
    type: str
    sequence: int
    at: datetime


class AwaitedInstrument(SQLModel, table=True):
    """Asked for, and neither received nor started since. It keeps its request on Home."""

    __tablename__ = "awaited_instruments"

    request_id: uuid.UUID = Field(foreign_key="calibration_requests.id", primary_key=True)
    instrument_id: uuid.UUID = Field(primary_key=True, index=True)
