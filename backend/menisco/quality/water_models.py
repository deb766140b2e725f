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
    density: dict[str, Any] | None = json_column(default=None)
    """Measured, in g/mL, in the form of `Uncertain`."""
    density_at_c: str | None = None
    search_text: str = ""
