"""A certificate's frozen content: all that its PDF and XML are made from."""

from datetime import date, datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from menisco.calibrations.handling import Handling
from menisco.core.i18n import Language
from menisco.metrology.line import CalibrationLine
from menisco.metrology.results import Result


class Issuer(BaseModel):
    """The laboratory. Images are named by the SHA-256 of a stored PNG."""

    name: str
    address: str
    country: str
    tax_id: str | None = None
    email: str | None = None
    phone: str | None = None
    accreditation_body: str | None = None
    accreditation_number: str | None = None
    logo: str | None = None
    accreditation_symbol: str | None = None


class Client(BaseModel):
    name: str
    address: str
    country: str
    email: str | None = None
    tax_id_kind: Literal["cnpj", "cpf", "nif", "foreign"] | None = None
    tax_id: str | None = None


class Item(BaseModel):
    """What was calibrated. Figures are decimal strings in `unit`."""

    kind: str
    identification: str
    description: str | None = None
    manufacturer: str | None = None
    model: str | None = None
    serial_number: str | None = None
    lot: str | None = None
    sampled_on: date | None = None
    material: str | None = None
    use: Literal["contain", "deliver"] | None = None
    accuracy_class: str | None = None
    unit: str | None = None
    range_min: str | None = None
    range_max: str | None = None
    division: str | None = None
    intervals: list[dict[str, str]] | None = Field(None, exclude_if=lambda rows: rows is None)
    channels: int = 1
    condition: str | None = None


class MethodUsed(BaseModel):
    """`identification` is a standard with its year, or a short description (Cgcre 24)."""

    procedure_code: str
    procedure_version: int
    title: str
    identification: str
    technique: Literal["blow-out", "no-blow-out", "forward", "reverse"] | None = None


class StandardUsed(BaseModel):
    role: str
    name: str
    identification: str
    certificate_number: str
    issuer: str
    valid_until: date


class Person(BaseModel):
    name: str
    job_title: str | None = None


class Amendment(BaseModel):
    replaces_number: str
    replaces_issued_on: date
    reason: str
    changes: str


class Ordered(BaseModel):
    """The work order, and what was done to the item besides calibrating it."""

    number: str
    customer_reference: str | None = None
    adjustment: str | None = None
    repair: str | None = None
    parts: str | None = None


class Content(BaseModel):
    """A preview has no `number`, `signatory` or verification code, and is watermarked."""

    format: Literal[1] = 1
    language: Language
    number: str | None = None
    example: bool = False
    accredited: bool
    issued_at: datetime
    issued_on: date
    verification_code: str | None = None
    verification_url: str | None = None
    laboratory: Issuer
    customer: Client
    item: Item
    method: MethodUsed
    handling: Handling | None = Field(None, exclude_if=lambda handling: handling is None)
    place: str
    order: Ordered | None = None
    received_on: date | None = None
    calibrated_on: date
    next_due_on: date | None = None
    standards: list[StandardUsed]
    worksheet: dict[str, Any]
    result: Result
    limits_source: str | None = None
    """When the first statement's limits all have one source."""
    no_as_found_reason: str | None = None
    deviations: list[str] = Field(default_factory=list)
    remarks: str | None = None
    amendment: Amendment | None = None
    technician: Person
    signatory: Person | None = None
    budget_annex: bool = False
    lines: list[CalibrationLine] = Field(default_factory=list)
