import uuid
from datetime import datetime
from typing import Any

from sqlalchemy import Index
from sqlmodel import Field, SQLModel

from menisco.core.records import Archivable, json_column


class Webhook(Archivable, table=True):
    """A webhook that has a customer is sent only that customer's certificates."""

    __tablename__ = "webhooks"
    audit_hidden = frozenset({"sealed_secret"})

    name: str
    url: str
    events: list[str] = json_column()
    customer_id: uuid.UUID | None = Field(default=None, foreign_key="customers.id")
    sealed_secret: bytes
    search_text: str = ""


class Delivery(SQLModel, table=True):
    """The outbox. `due_at` is null once it is delivered or given up."""

    __tablename__ = "webhook_deliveries"
    __table_args__ = (Index(None, "webhook_id", "created_at", "id"),)

    id: uuid.UUID = Field(default_factory=uuid.uuid4, primary_key=True)
    webhook_id: uuid.UUID = Field(foreign_key="webhooks.id")
    created_at: datetime
    event: str
    number: str
    """The certificate's."""
    body: str
    status: str = "pending"
    due_at: datetime | None = Field(index=True)
    failures: int = 0
    attempts: list[dict[str, Any]] = json_column(default_factory=list)
