import uuid
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from menisco.calibrations.certificates.schemas import CertificateRef
from menisco.core.errors import invalid
from menisco.core.fields import Day, Email, Figure, Line, Text
from menisco.core.i18n import Language
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.metrology.results import DecisionRule, Verdict
from menisco.orders.progress import ItemState
from menisco.records.customers.schemas import CustomerRef
from menisco.records.instruments.schemas import InstrumentOut, InstrumentRef

MOST_ITEMS = 1000
OrderStatus = Literal["open", "delivered", "cancelled"]


def _shares(points: list[str]) -> list[str]:
    """Fractions typed for percentages, or volumes, would give a grid that nobody agreed to."""
    shares = [Decimal(each) for each in points]
    if not all(0 < each <= 100 for each in shares) or max(shares) <= 1:
        raise invalid("order-points-not-percent")
    return sorted({Decimal(each): each for each in points}.values(), key=Decimal)


def _multiple_of_u(text: str) -> str:
    if not Decimal("0.25") <= Decimal(text) <= 3:
        raise invalid("order-guard-band-unlikely")
    return text


Points = Annotated[list[Figure], Field(min_length=1, max_length=20), AfterValidator(_shares)]


class OrderItemIn(Input):
    instrument_id: uuid.UUID
    condition: Line | None = Field(None, description="On receipt; printed")


class OrderItemsIn(Input):
    items: list[OrderItemIn] = Field(min_length=1, max_length=MOST_ITEMS)


class OrderFields(Input):
    """What is not agreed is left to the procedure."""

    contact: Line | None = None
    contact_email: Email | None = Field(None, description="Default for mail: the customer's")
    customer_reference: Line | None = Field(None, description="Such as a purchase order; printed")
    received_on: Day
    promised_on: Day | None = None
    conformity: bool | None = Field(None, description="Whether to state conformity")
    decision_rule: DecisionRule | None = None
    guard_band: Annotated[Figure, AfterValidator(_multiple_of_u)] | None = Field(
        None, description="r in w = r·U. Needed by a rule that has a guard band"
    )
    points_pct: Points | None = Field(None, description="For variable instruments")
    adjust: bool | None = Field(None, description="Whether an item may be adjusted")
    language: Language | None = Field(None, description="Default: the customer's")
    note: Text | None = Field(None, description="Printed on the receipt")


class OrderIn(OrderItemsIn, OrderFields):
    customer_id: uuid.UUID


class OrderPatch(Patch, OrderFields):
    pass


class OrderItemPatch(Patch):
    """All are printed on the certificate."""

    condition: Line | None
    adjustment: Line | None
    repair: Line | None
    parts: Line | None


class Start(Input):
    procedure_id: uuid.UUID | None = Field(None, description="Default: the likeliest for the kind")


class DeliveryIn(Input):
    item_ids: list[uuid.UUID] = Field(min_length=1, max_length=MOST_ITEMS)
    received_by: Line = Field(description="The person or the carrier")
    delivered_on: Day | None = Field(None, description="Default: today")
    note: Text | None = None


class OrderRef(Output):
    id: uuid.UUID
    number: str


class OrderItemOut(RecordOut):
    order_id: uuid.UUID
    position: int
    tag: str = Field(description="The code on its tag")
    instrument_id: uuid.UUID
    instrument: InstrumentRef | None = Field(description="Null to a former owner")
    name: str = Field(description="Its identification")
    condition: str | None
    photos: list[str]
    adjustment: str | None
    repair: str | None
    parts: str | None
    state: ItemState
    verdict: Verdict | None = Field(
        description="The worst of the final points. A customer gets none before issue"
    )
    not_calibrated_reason: str | None
    session_id: uuid.UUID | None = Field(description="Under way, or else of its certificate")
    certificate: CertificateRef | None = Field(description="Its last valid one")
    delivery_id: uuid.UUID | None


class OrderDeliveryOut(Output):
    id: uuid.UUID
    number: str
    created_at: datetime
    delivered_on: date
    delivered_by: str
    received_by: str
    note: str | None
    count: int


class OrderCounts(Output):
    """`failed` and `not_calibrated` also count items that were delivered."""

    total: int
    unfinished: int
    delivered: int
    failed: int
    not_calibrated: int


class OrderSummary(RecordOut):
    number: str
    status: OrderStatus
    customer_id: uuid.UUID
    customer: CustomerRef
    customer_reference: str | None
    received_on: date
    promised_on: date | None
    counts: OrderCounts


class OrderOut(OrderSummary):
    status_reason: str | None
    request_id: uuid.UUID | None
    contact: str | None
    contact_email: str | None
    taken_by: str
    conformity: bool | None
    decision_rule: DecisionRule | None
    guard_band: str | None
    points_pct: list[str] | None
    adjust: bool | None
    language: Language | None
    note: str | None
    items: list[OrderItemOut]
    deliveries: list[OrderDeliveryOut]


class Lookup(Input):
    customer_id: uuid.UUID
    texts: list[Line] = Field(
        min_length=1,
        max_length=MOST_ITEMS,
        description="Identifications, serial numbers, or what a tag's or a label's QR code holds",
    )


class Match(Output):
    text: str
    instrument: InstrumentOut | None
    problem: str | None = Field(description="Why there is no instrument")


class InstrumentOutcome(Output):
    id: uuid.UUID = Field(description="The instrument's")
    verdict: Verdict | None = Field(description="Of its last valid certificate")
    not_calibrated_reason: str | None = Field(description="If it was not calibrated since")
    order: OrderRef | None = Field(description="While it is at the laboratory")
    item_id: uuid.UUID | None
    state: ItemState | None
