import uuid
from datetime import date
from typing import Any

from sqlalchemy import CheckConstraint, Index
from sqlmodel import Field

from menisco.core.records import Archivable, Record, json_column


class CheckPlan(Archivable, table=True):
    """What is checked, how often, and against which limits (Cgcre volume guidance 20)."""

    __tablename__ = "check_plans"
    __table_args__ = (
        CheckConstraint("(kind = 'water-density') = (standard_id IS NULL)", "subject"),
        CheckConstraint("interval_days >= 1", "interval"),
    )

    kind: str
    name: str
    standard_id: uuid.UUID | None = Field(default=None, foreign_key="standards.id", index=True)
    interval_days: int
    starts_on: date
    reference: str | None = None
    reference_standard_id: uuid.UUID | None = Field(default=None, foreign_key="standards.id")
    apply_correction: bool = False
    limit: str | None = None
    repeatability_limit: str | None = None
    tanaka_a5: str | None = None
    search_text: str = ""


class Check(Record, table=True):
    """Never edited: a wrong one is voided. It keeps the limits by which it was judged."""

    __tablename__ = "checks"
    __table_args__ = (Index(None, "plan_id", "checked_on", "created_at"),)

    plan_id: uuid.UUID = Field(foreign_key="check_plans.id")
    name: str
    checked_on: date
    checked_by: str
    readings: list[str] = json_column()
    reference_reading: str | None = None
    reference_certificate_id: uuid.UUID | None = Field(
        default=None, foreign_key="standard_certificates.id"
    )
    temperature_c: str | None = None
    water_batch_id: uuid.UUID | None = Field(default=None, foreign_key="water_batches.id")
    remarks: str | None = None
    reference: str | None = None
    correction: str | None = None
    mean: str
    deviation: str | None = None
    s: str | None = None
    tanaka: dict[str, Any] | None = json_column(default=None)
    limit: str | None = None
    repeatability_limit: str | None = None
    failures: list[str] = json_column(default_factory=list)
    void_reason: str | None = None

    @property
    def passed(self) -> bool:
        return not self.failures


class Outage(Record, table=True):
    """A standard may not be used from `out_on` until the day before `back_on`."""

    __tablename__ = "outages"
    __table_args__ = (CheckConstraint("back_on >= out_on", "span"),)

    standard_id: uuid.UUID = Field(foreign_key="standards.id", index=True)
    name: str
    out_on: date
    out_reason: str
    back_on: date | None = None
    back_reason: str | None = None
    void_reason: str | None = None
