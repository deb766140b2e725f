import uuid
from datetime import date, datetime
from typing import Any

from sqlalchemy import CheckConstraint, Index
from sqlmodel import Field, SQLModel

from menisco.core.records import Record, json_column


class CalibrationSession(Record, table=True):
    """`worksheet`, `result` and `basis` are frozen by submission, and cleared by a return."""

    __tablename__ = "calibration_sessions"
    __table_args__ = (
        CheckConstraint("status IN ('draft', 'submitted', 'issued', 'cancelled')", "status"),
        CheckConstraint("status NOT IN ('submitted', 'issued') OR result IS NOT NULL", "frozen"),
        Index(None, "created_at", "id"),
        Index(None, "status", "created_at", "id"),
        Index(None, "customer_id", "created_at", "id"),
        Index(None, "instrument_id", "created_at", "id"),
        Index(None, "technician_id", "created_at", "id"),
        Index(None, "method", "created_at", "id"),
    )
    audit_digested = frozenset({"result"})

    name: str
    """The item's identification when the session was last saved."""
    status: str = "draft"
    method: str
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    instrument_id: uuid.UUID = Field(foreign_key="instruments.id")
    procedure_revision_id: uuid.UUID = Field(foreign_key="procedure_revisions.id")
    technician_id: uuid.UUID = Field(foreign_key="users.id")
    worked_by: list[str] = json_column(default_factory=list)
    """Everyone who entered or submitted it, and so may not approve it."""
    received_on: date | None = None
    calibrated_on: date | None = None
    place: str | None = None
    item_condition: str | None = None
    no_as_found_reason: str | None = None
    remarks: str | None = None
    language: str | None = None
    water_batch_id: uuid.UUID | None = Field(default=None, foreign_key="water_batches.id")
    reference_temperature_c: str = "20"
    liquid_expansion_per_c: dict[str, Any] | None = json_column(default=None)
    technique: str | None = None
    conformity: bool = False
    decision_rule: str | None = None
    """With `guard_band`, what a work order agreed in place of the procedure's."""
    guard_band: str | None = None
    budget_annex: bool = False
    calibration_line: bool = False
    # No foreign key: an item is removed only while it has no session.
    work_order_item_id: uuid.UUID | None = Field(default=None, index=True)
    verdict: str | None = None
    """Frozen with `result`. An issued session's is read from its certificate."""
    # No foreign key: certificates refer back to this table, and are never deleted.
    amends_id: uuid.UUID | None = Field(default=None, index=True)
    amendment_reason: str | None = None
    amendment_changes: str | None = None
    submitted_at: datetime | None = None
    warnings: list[str] = json_column(default_factory=list)
    status_reason: str | None = None
    """Why it was returned or cancelled."""
    signatory_id: uuid.UUID | None = Field(default=None, foreign_key="users.id")
    self_approved: bool = False
    acceptances: dict[str, str] = json_column(default_factory=dict)
    standards: dict[str, str] = json_column(default_factory=dict)
    readings: dict[str, Any] = json_column()
    basis: dict[str, Any] | None = json_column(default=None)
    worksheet: dict[str, Any] | None = json_column(default=None)
    result: dict[str, Any] | None = json_column(default=None)


class StandardUse(SQLModel, table=True):
    """Which standards' certificates a submitted session relied on: an index into its `basis`."""

    __tablename__ = "standard_uses"

    session_id: uuid.UUID = Field(foreign_key="calibration_sessions.id", primary_key=True)
    role: str = Field(primary_key=True)
    standard_id: uuid.UUID = Field(foreign_key="standards.id", index=True)
    standard_certificate_id: uuid.UUID = Field(foreign_key="standard_certificates.id", index=True)
