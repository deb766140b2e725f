import uuid

from pydantic import Field

from menisco.core.fields import Country, Email, Line, Text
from menisco.core.i18n import Language
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.customers.tax_ids import TaxIdKind


class CustomerIn(Input):
    name: Line
    tax_id: Line | None = None
    tax_id_kind: TaxIdKind | None = Field(None, description="Found from the number if left out")
    address: Text | None = None
    country: Country | None = Field(None, description="Default: the number's, or the laboratory's")
    contact: Line | None = None
    email: Email | None = None
    phone: Line | None = None
    language: Language | None = Field(None, description="Of its certificates")
    agreed_interval_months: int | None = Field(
        None, ge=1, le=240, description="Only when the customer agreed to a printed due date"
    )
    due_digest: bool = Field(True, description="Whether it is mailed what falls due, monthly")
    notes: Text | None = None
    archived: bool = False


class CustomerPatch(Patch, CustomerIn):
    pass


class CustomerRef(Output):
    id: uuid.UUID
    name: str


class CustomerOut(RecordOut):
    name: str
    tax_id: str | None
    tax_id_kind: TaxIdKind | None
    address: str | None
    country: str
    contact: str | None
    email: str | None
    phone: str | None
    language: Language | None
    agreed_interval_months: int | None
    due_digest: bool
    notes: str | None
    archived: bool
