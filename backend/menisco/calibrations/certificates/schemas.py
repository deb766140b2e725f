import uuid
from datetime import date, datetime
from typing import Literal

from pydantic import Field

from menisco.api.problems import ProblemCause
from menisco.core.fields import Text
from menisco.core.schemas import Input, Output, RecordOut
from menisco.metrology.results import Verdict
from menisco.records.customers.schemas import CustomerRef
from menisco.records.instruments.schemas import InstrumentRef
from menisco.records.procedures.offers import MethodName
from menisco.records.standards.schemas import StandardRef

CertificateStatus = Literal["valid", "replaced", "withdrawn"]


class CertificateRef(Output):
    id: uuid.UUID
    number: str
    status: CertificateStatus
    issued_on: date
    sha256: str | None = Field(description="Of the PDF; null until it has been rendered")
    verification_code: str
    verdict: Verdict | None = Field(
        description="The worst of the final points; null if none is stated"
    )
    verdict_as_found: Verdict | None = Field(description="Before adjustment, if it was adjusted")


class CertificateOut(CertificateRef, RecordOut):
    status_reason: str | None
    status_changed_at: datetime | None
    session_id: uuid.UUID
    customer_id: uuid.UUID
    instrument_id: uuid.UUID
    customer: CustomerRef
    instrument: InstrumentRef
    method: MethodName
    calibrated_on: date
    accredited: bool
    signed: bool
    replaces: CertificateRef | None
    replaced_by: CertificateRef | None


class AmendmentIn(Input):
    reason: Text = Field(description="Why it is amended; printed")
    changes: Text | None = Field(None, description="What changes; printed. Needed by submission")


class OwnStandardOut(StandardRef):
    entry_id: uuid.UUID | None = Field(description="If the certificate is already its own")
    obstacle: ProblemCause | None = Field(description="Why it cannot become so")
