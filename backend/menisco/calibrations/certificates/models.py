import uuid
from datetime import date, datetime
from typing import Any

from sqlalchemy import CheckConstraint, Index, UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Record, json_column


class Certificate(Record, table=True):
    """Only its status changes after issue. `sha256` and `xml_sha256` are set once."""

    __tablename__ = "certificates"
    __table_args__ = (
        UniqueConstraint("series", "sequence"),
        CheckConstraint("status IN ('valid', 'replaced', 'withdrawn')", "status"),
        Index(None, "created_at", "id"),
        Index(None, "customer_id", "created_at", "id"),
        Index(None, "status", "created_at", "id"),
        Index(None, "method", "created_at", "id"),
        Index(None, "instrument_id", "calibrated_on"),
    )
    audit_digested = frozenset({"content"})
    audit_hidden = frozenset({"verification_code"})
    audit_backfilled = frozenset({"verdict", "verdict_as_found"})

    number: str = Field(unique=True)
    series: str
    sequence: int
    session_id: uuid.UUID = Field(foreign_key="calibration_sessions.id", unique=True)
    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    instrument_id: uuid.UUID = Field(foreign_key="instruments.id")
    method: str
    calibrated_on: date
    issued_on: date
    accredited: bool
    verdict: str | None = None
    """Derived from `content`, so that a list need not read it."""
    verdict_as_found: str | None = None
    verification_code: str = Field(unique=True)
    signing_key_id: uuid.UUID | None = None
    replaces_id: uuid.UUID | None = Field(default=None, foreign_key="certificates.id", unique=True)
    status: str = "valid"
    status_reason: str | None = None
    status_changed_at: datetime | None = None
    sha256: str | None = Field(default=None, foreign_key="stored_files.sha256", index=True)
    xml_sha256: str | None = Field(default=None, foreign_key="stored_files.sha256")
    search_text: str = ""
    content: dict[str, Any] = json_column()
