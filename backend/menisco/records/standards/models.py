import uuid
from datetime import date
from typing import Any

from sqlalchemy import CheckConstraint, UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Archivable, Record, json_column


class Standard(Archivable, table=True):
    """Figures are decimal strings as typed, in the unit of its kind.

    An instrument with several quantities has a row for each. See `quantities.py`.
    """

    __tablename__ = "standards"
    __table_args__ = (UniqueConstraint("identification", "kind"),)

    kind: str
    name: str
    identification: str
    part_of_id: uuid.UUID | None = Field(default=None, foreign_key="standards.id")
    manufacturer: str | None = None
    model: str | None = None
    serial_number: str | None = None
    resolution: str | None = None
    drift: str | None = None
    range_min: str | None = None
    range_max: str | None = None
    beyond_points: str | None = None
    multichannel: bool = False
    expansion: list[str] = json_column(default_factory=list)
    interval_months: int | None = None
    in_service: bool = True
    search_text: str = ""

    @property
    def whole_id(self) -> uuid.UUID:
        """The same for every quantity of one instrument."""
        return self.part_of_id or self.id

    @property
    def label(self) -> str:
        return f"{self.name} ({self.identification})"


class StandardCertificate(Record, table=True):
    """Its figures are never edited: a wrong entry is voided, or replaced by a corrected one."""

    __tablename__ = "standard_certificates"
    __table_args__ = (CheckConstraint("valid_until >= calibrated_on", "validity"),)

    standard_id: uuid.UUID = Field(foreign_key="standards.id", index=True)
    issuer: str
    number: str
    calibrated_on: date
    valid_until: date
    points_are: str | None = None
    points: list[dict[str, Any]] = json_column(default_factory=list)
    as_typed: dict[str, Any] | None = json_column(default=None)
    """The points as the certificate prints them, when that is in other units."""
    weights_class: str | None = None
    mass_g: dict[str, Any] | None = json_column(default=None)
    volume_ml: dict[str, Any] | None = json_column(default=None)
    artefact: dict[str, Any] | None = json_column(default=None)
    correlation: str | None = None
    reference_temperature_c: str | None = None
    pdf: str | None = None
    source_certificate_id: uuid.UUID | None = Field(
        default=None, foreign_key="certificates.id", index=True
    )
    replaces_id: uuid.UUID | None = Field(default=None, foreign_key="standard_certificates.id")
    void_reason: str | None = None


class CorrectedUse(Record, table=True):
    """An amendment that computes with this entry, in place of the one valid on its day."""

    __tablename__ = "corrected_uses"
    __table_args__ = (UniqueConstraint("session_id", "standard_id"),)

    session_id: uuid.UUID = Field(foreign_key="calibration_sessions.id")
    standard_id: uuid.UUID = Field(foreign_key="standards.id")
    standard_certificate_id: uuid.UUID = Field(foreign_key="standard_certificates.id")
    number: str
