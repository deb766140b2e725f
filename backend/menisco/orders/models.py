import uuid
from datetime import date, datetime
from typing import Any

from sqlalchemy import CheckConstraint, Index, UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Record, json_column


class WorkOrder(Record, table=True):
    """Never deleted, so that its numbers have no gap. A null term was left to the procedure."""

    __tablename__ = "work_orders"
    __table_args__ = (
        UniqueConstraint("year", "sequence"),
        CheckConstraint("status IN ('open', 'delivered', 'cancelled')", "status"),
        Index(None, "created_at", "id"),
        Index(None, "customer_id", "created_at", "id"),
        Index(None, "status", "queued_for", "created_at", "id"),
    )

    number: str = Field(unique=True)
    year: int
    sequence: int
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    request_id: uuid.UUID | None = Field(
        default=None, foreign_key="calibration_requests.id", index=True
    )
    contact: str | None = None
    contact_email: str | None = None
    customer_reference: str | None = None
    received_on: date
    taken_by: str
    promised_on: date | None = None
    queued_for: date
    """`promised_on`, or else the last day there is: a page's cursor cannot hold a null."""
    conformity: bool | None = None
    decision_rule: str | None = None
    guard_band: str | None = None
    points_pct: list[str] | None = json_column(default=None)
    adjust: bool | None = None
    language: str | None = None
    note: str | None = None
    status: str = "open"
    status_reason: str | None = None
    last_position: int = 0
    """A removed item's position is not given again, since its tag may still be about."""
    search_text: str = ""


class Delivery(Record, table=True):
    """Never changed. `items` is what its note says of each item."""

    __tablename__ = "deliveries"
    __table_args__ = (UniqueConstraint("order_id", "sequence"),)
    audit_digested = frozenset({"items"})

    order_id: uuid.UUID = Field(foreign_key="work_orders.id")
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    sequence: int
    number: str
    delivered_on: date
    delivered_by: str
    received_by: str
    note: str | None = None
    items: list[dict[str, Any]] = json_column()


class WorkOrderItem(Record, table=True):
    """Its state and verdict follow from its sessions: see `progress`."""

    __tablename__ = "work_order_items"
    __table_args__ = (
        UniqueConstraint("order_id", "position"),
        Index(None, "instrument_id", "created_at"),
    )

    order_id: uuid.UUID = Field(foreign_key="work_orders.id")
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    position: int
    instrument_id: uuid.UUID = Field(foreign_key="instruments.id")
    name: str
    """The instrument's identification when it was received."""
    condition: str | None = None
    photos: list[str] = json_column(default_factory=list)
    """Stored JPEG files."""
    adjustment: str | None = None
    repair: str | None = None
    parts: str | None = None
    not_calibrated_reason: str | None = None
    not_calibrated_at: datetime | None = None
    delivery_id: uuid.UUID | None = Field(default=None, foreign_key="deliveries.id")
