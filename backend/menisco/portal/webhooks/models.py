import uuid
from datetime import datetime

from sqlalchemy import Index
from sqlmodel import Field

from menisco.core.records import Archivable, json_column
from menisco.core.schemas import Output
from menisco.portal.outbox import Ending, Queued


class Webhook(Archivable, table=True):
    """A webhook that has a customer is sent only that customer's certificates."""

    __tablename__ = "webhooks"
    audit_hidden = frozenset({"sealed_secret", "sealed_former_secrets"})

    name: str
    url: str
    events: list[str] = json_column()
    customer_id: uuid.UUID | None = Field(default=None, foreign_key="customers.id")
    sealed_secret: bytes
    sealed_former_secrets: bytes | None = None
    """Their keys, end to end. They also sign each delivery until `overlap_until`."""
    overlap_until: datetime | None = None
    search_text: str = ""


class Delivery(Queued, table=True):
    __tablename__ = "webhook_deliveries"
    __table_args__ = (Index(None, "webhook_id", "created_at", "id"),)

    webhook_id: uuid.UUID = Field(foreign_key="webhooks.id")
    event: str
    number: str
    """The certificate's."""
    body: str
    paused_until: datetime | None = Field(default=None, index=True)
    """The receiver answered this one with `Retry-After`, so it is sent nothing until then."""

    def note(self, attempt: Output, ending: Ending | None) -> None:
        super().note(attempt, ending)
        self.paused_until = getattr(attempt, "retry_at", None)
        if self.due_at and self.paused_until:
            self.due_at = max(self.due_at, self.paused_until)
