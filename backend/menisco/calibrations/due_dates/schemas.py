import uuid
from datetime import date
from typing import Literal

from pydantic import Field

from menisco.calibrations.certificates.schemas import CertificateRef
from menisco.calibrations.checks.schemas import CheckPlanRef, DueState
from menisco.core.schemas import Output
from menisco.metrology.results import Direction, Side, Stage, Verdict
from menisco.records.customers.schemas import CustomerRef
from menisco.records.instruments.schemas import InstrumentRef
from menisco.records.standards.schemas import StandardRef

DueKind = Literal["standard", "check", "instrument"]


class DueDate(Output):
    id: uuid.UUID
    kind: DueKind
    name: str
    due_on: date
    days_left: int = Field(description="Negative once overdue")
    state: DueState = Field(
        description="`failed` also for an instrument that failed, or was not calibrated"
    )
    last_on: date | None = Field(description="The last calibration or check")
    basis: Literal["certificate", "plan", "no-plan", "instrument", "agreed", "recommended"] = Field(
        description="Where the interval comes from"
    )
    standard: StandardRef | None = None
    plan: CheckPlanRef | None = None
    instrument: InstrumentRef | None = None
    customer: CustomerRef | None = None
    certificate: CertificateRef | None = None
    verdict: Verdict | None = Field(None, description="Of an instrument's last certificate")
    not_calibrated_reason: str | None = Field(
        None, description="If it came back uncalibrated since"
    )


class HistoryEntry(Output):
    certificate: CertificateRef
    calibrated_on: date
    stage: Stage | None
    value: str
    deviation: str | None
    U: str
    s: str | None
    limit: str | None
    side: Side = Field(description="Of the limit")
    verdict: Verdict | None


class HistorySeries(Output):
    """One point and channel, oldest first."""

    quantity: str
    unit: str
    nominal: str | None
    from_mark: str | None = Field(description="For the volume between two marks")
    channel: int | None
    direction: Direction | None
    entries: list[HistoryEntry]


class InstrumentHistory(Output):
    due: DueDate | None
    series: list[HistorySeries]
