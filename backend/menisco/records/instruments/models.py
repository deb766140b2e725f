import uuid
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import CheckConstraint, Index, UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Archivable, json_column
from menisco.records.instruments.kinds import ML_IN, TRAITS, Service, Traits


class Instrument(Archivable, table=True):
    """Figures are decimal strings as typed; volumes are in `unit`."""

    __tablename__ = "instruments"
    __table_args__ = (
        UniqueConstraint("customer_id", "identification"),
        CheckConstraint("channels >= 1", "channels"),
        Index(None, "created_at", "id"),
        Index(None, "search_text", "id"),
        Index(None, "customer_id", "search_text", "id"),
        Index(None, "kind", "search_text", "id"),
    )

    customer_id: uuid.UUID = Field(foreign_key="customers.id")
    kind: str
    identification: str
    description: str | None = None
    manufacturer: str | None = None
    model: str | None = None
    serial_number: str | None = None
    lot: str | None = None
    sampled_on: date | None = None
    material: str | None = None
    expansion_per_c: str | None = None
    expansion_half_width_per_c: str | None = None
    use: str | None = None
    accuracy_class: str | None = None
    unit: str | None = None
    range_min: str | None = None
    range_max: str | None = None
    division: str | None = None
    intervals: list[dict[str, str]] | None = json_column(default=None)
    channels: int = 1
    neck_diameter_mm: str | None = None
    line_thickness_mm: str | None = None
    meniscus_half_width: str | None = None
    error_limit: str | None = None
    random_error_limit: str | None = None
    limits_source: str | None = None
    further_limits: list[dict[str, Any]] | None = json_column(default=None)
    volume_per_pct: str | None = None
    interval_months: int | None = None
    search_text: str = ""

    @property
    def traits(self) -> Traits:
        return TRAITS[self.kind]

    @property
    def nominal_ml(self) -> Decimal:
        return Decimal(self.range_max or 0) * Decimal(ML_IN[self.unit or "mL"])

    @property
    def service(self) -> Service:
        """A syringe of less than 1 mL is a microsyringe (Cgcre volume guidance 8.9.1.4)."""
        micro = self.kind == "syringe" and self.nominal_ml < 1
        return "microvolume" if micro else self.traits.service

    @property
    def variable(self) -> bool:
        """Graduated, or adjustable over a range."""
        if self.range_min is None or self.range_max is None:
            return self.traits.graduated
        return Decimal(self.range_min) < Decimal(self.range_max)
