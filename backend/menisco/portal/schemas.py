import uuid
from datetime import date, datetime
from typing import Literal

from pydantic import Field

from menisco.calibrations.certificates.schemas import CertificateOut, CertificateRef
from menisco.core.fields import Day, Text
from menisco.core.schemas import Input, Output, RecordOut
from menisco.orders.schemas import OrderOut
from menisco.records.customers.schemas import CustomerRef
from menisco.records.instruments.schemas import InstrumentOut, InstrumentRef

WorkState = Literal["in-progress", "in-review", "issued", "cancelled"]
RequestStatus = Literal["open", "accepted", "declined", "cancelled"]
ChangeType = Literal["instrument", "certificate", "work", "calibration-request", "work-order"]


class WorkOut(Output):
    """Where a calibration stands. It holds no reading and no result."""

    id: uuid.UUID
    state: WorkState
    instrument: InstrumentRef | None = Field(description="Null if it has changed owner")
    received_on: date | None
    amendment: bool
    certificate: CertificateRef | None


class CalibrationRequestIn(Input):
    instrument_ids: list[uuid.UUID] = Field(min_length=1, max_length=500)
    wanted_by: Day | None = None
    note: Text | None = None


class Answer(Input):
    reply: Text | None = Field(None, description="Shown to the customer; needed to decline")


class CalibrationRequestOut(RecordOut):
    customer: CustomerRef
    instruments: list[InstrumentRef]
    requested_by: str
    wanted_by: date | None
    note: str | None
    status: RequestStatus
    reply: str | None
    awaited_ids: list[uuid.UUID] = Field(
        description="Instruments neither received nor started since"
    )


class ChangeOut(Output):
    """The field named by `type` holds the record as it is now, unless it is `removed`."""

    type: ChangeType
    id: uuid.UUID
    at: datetime
    removed: bool
    instrument: InstrumentOut | None = None
    certificate: CertificateOut | None = None
    work: WorkOut | None = None
    calibration_request: CalibrationRequestOut | None = None
    work_order: OrderOut | None = None


class ChangeFeed(Output):
    items: list[ChangeOut]
    cursor: str = Field(description="Keep it, and send it as `since` next time")
    more: bool = Field(description="Ask again at once")


class ShareLinkIn(Input):
    expires_in_days: int = Field(30, ge=1, le=365)


class ShareLinkOut(RecordOut):
    certificate_id: uuid.UUID
    created_by: str
    expires_at: datetime
    revoked_at: datetime | None


class NewShareLink(ShareLinkOut):
    url: str = Field(description="Shown only this once")
