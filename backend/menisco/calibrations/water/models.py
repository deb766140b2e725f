import uuid
from datetime import date
from typing import Any

from sqlmodel import Field

from menisco.core.records import Archivable, json_column


class WaterBatch(Archivable, table=True):
    """Purified water, with its period of use (Cgcre volume guidance E-1, E-3)."""

    __tablename__ = "water_batches"

    code: str = Field(unique=True)
    description: str | None = None
    prepared_on: date
    use_until: date
    conductivity_us_per_cm: str | None = None
    conductivity_meter: str | None = None
    conductivity_reference: str | None = None
    """The certified material with which that meter was adjusted (E-2)."""
    density: dict[str, Any] | None = json_column(default=None)
    """Measured, in g/mL, in the form of `Uncertain`."""
    density_at_c: str | None = None
    density_standard_id: uuid.UUID | None = Field(default=None, foreign_key="standards.id")
    search_text: str = ""
