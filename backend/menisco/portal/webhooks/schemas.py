import uuid
from datetime import datetime
from typing import Literal, get_args

from pydantic import Field

from menisco.core.fields import Line
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.customers.schemas import CustomerRef

Event = Literal["certificate.issued", "certificate.amended", "certificate.withdrawn"]
DeliveryStatus = Literal["pending", "delivered", "failed"]
Outcome = Literal[
    "delivered", "rejected", "redirected", "unreachable", "timed-out", "blocked", "unsigned", "gone"
]  # fmt: skip


class WebhookIn(Input):
    name: Line
    url: Line
    events: list[Event] = Field(list(get_args(Event)), min_length=1, max_length=10)
    customer_id: uuid.UUID | None = Field(None, description="Default: every customer")
    archived: bool = Field(False, description="An archived webhook is sent nothing")


class WebhookPatch(Patch, WebhookIn):
    pass


class WebhookOut(RecordOut):
    name: str
    url: str
    events: list[Event]
    customer_id: uuid.UUID | None
    customer: CustomerRef | None
    archived: bool
    overlap_until: datetime | None = Field(description="Until then, former secrets sign too")


class WebhookWithSecret(WebhookOut):
    secret: str = Field(description="Shown only this once")


class Attempt(Output):
    at: datetime
    outcome: Outcome
    http_status: int | None = None
    retry_at: datetime | None = Field(None, description="From the receiver's `Retry-After`")
    message: str = ""


class DeliveryOut(Output):
    id: uuid.UUID = Field(description="The `webhook-id` header")
    created_at: datetime
    event: Event
    number: str
    body: str
    status: DeliveryStatus
    due_at: datetime | None
    attempts: list[Attempt]
