import uuid
from datetime import date
from typing import Literal

from pydantic import Field

from menisco.core.fields import Day, Figure, Line, NotNegative, Positive, Text
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.asked import Answers
from menisco.records.standards.kinds import StandardKind
from menisco.records.standards.units import PointUnit

PointsAre = Literal["error", "correction"]
WeightsClass = Literal["E1", "E2", "F1", "F2", "M1", "M2", "M3"]


class QuantityFigures(Input):
    resolution: Positive | None = Field(None, description="Needed by an indicating instrument")
    drift: NotNegative | None = Field(None, description="A rectangular half-width")
    range_min: Figure | None = Field(None, description="It is not used below this")
    range_max: Figure | None = Field(None, description="Nor above this, such as its capacity")
    beyond_points: NotNegative | None = Field(
        None, description="How far outside its certificate's points it may be read. Default: 0"
    )


class QuantityIn(QuantityFigures):
    kind: StandardKind
    version: int | None = Field(None, description="In an edit: refused if it has changed since")


class StandardFields(QuantityFigures):
    """Figures are in g, °C, hPa, %, g/cm³ or mL, by kind."""

    name: Line
    identification: Line
    manufacturer: Line | None = None
    model: Line | None = None
    serial_number: Line | None = None
    quantities: list[QuantityIn] = Field(
        default_factory=list,
        max_length=2,
        description="What else it measures, among thermometer, hygrometer and barometer",
    )
    multichannel: bool = Field(False, description="A balance that weighs several channels at once")
    expansion: list[Figure] = Field(
        default_factory=list,
        max_length=6,
        description="Aᵢ in V(t) = V·(1 + Σ Aᵢ(t − t₀)ⁱ); a pycnometer has one, its γ",
    )
    interval_months: int | None = Field(None, ge=1, le=240)
    archived: bool = False


class StandardIn(StandardFields):
    kind: StandardKind


class StandardPatch(Patch, StandardFields):
    pass


class CertifiedValue(Input):
    value: Figure
    U: Positive
    k: Positive = "2"
    dof: Positive | None = None


class CertificatePoint(CertifiedValue):
    """`value` is the error or the correction at the indication `at`."""

    at: Figure


class QuantityPoints(Input):
    """What the same certificate states for another quantity of the standard."""

    kind: StandardKind
    points_are: PointsAre | None = None
    points: list[CertificatePoint] = Field(default_factory=list, max_length=200)
    at_unit: PointUnit | None = None
    value_unit: PointUnit | None = None


class Artefact(Input):
    """The values that `GET /vocabulary` lists as `stated` for the standard's kind."""

    pieces: list[Answers] = Field(min_length=1, max_length=200, description="One, unless a set")
    units: dict[str, PointUnit] = Field(
        default_factory=dict,
        max_length=20,
        description="Of a value, by its name, and of its uncertainty, by `name.U`",
    )


class StandardCertificateIn(Input):
    issuer: Line
    number: Line
    calibrated_on: Day
    valid_until: Day | None = Field(None, description="Default: after the standard's interval")
    points_are: PointsAre | None = Field(
        None, description="An error is indication − reference; a correction is the opposite"
    )
    points: list[CertificatePoint] = Field(default_factory=list, max_length=200)
    at_unit: PointUnit | None = Field(None, description="Of each `at`. Default: the standard's")
    value_unit: PointUnit | None = Field(None, description="Of each `value` and `U`; the same")
    quantities: list[QuantityPoints] = Field(default_factory=list, max_length=2)
    weights_class: WeightsClass | None = Field(
        None, description="Of the weights with which a balance was calibrated"
    )
    mass_g: CertifiedValue | None = None
    volume_ml: CertifiedValue | None = None
    artefact: Artefact | None = None
    correlation: Figure | None = Field(None, description="Between a sinker's mass and volume")
    reference_temperature_c: Figure | None = Field(None, description="Of the volume; default 20")
    replaces_id: uuid.UUID | None = Field(None, description="The entry that this one corrects")
    reason: Text | None = Field(None, description="Why it is corrected")


class OwnCertificateIn(Input):
    certificate_id: uuid.UUID
    valid_until: Day | None = None


class StandardCertificateRef(Output):
    id: uuid.UUID
    issuer: str
    number: str
    calibrated_on: date
    valid_until: date


class TypedPoints(Output):
    at_unit: PointUnit
    value_unit: PointUnit
    points: list[CertificatePoint]


class StandardCertificateOut(StandardCertificateRef, RecordOut):
    standard_id: uuid.UUID
    points_are: PointsAre | None
    points: list[CertificatePoint] = Field(description="In the standard's unit")
    as_typed: TypedPoints | None = Field(description="When they were entered in other units")
    weights_class: WeightsClass | None
    mass_g: CertifiedValue | None
    volume_ml: CertifiedValue | None
    artefact: Artefact | None = Field(description="As it was entered")
    correlation: str | None
    reference_temperature_c: str | None
    pdf: str | None = Field(description="The attached file's SHA-256")
    source_certificate_id: uuid.UUID | None = Field(description="When we issued it")
    replaces_id: uuid.UUID | None
    void_reason: str | None


class AddedStandardCertificate(StandardCertificateOut):
    cmc_warnings: list[str] = Field(description="Each CMC that its budget now exceeds")


class StandardRef(Output):
    id: uuid.UUID
    kind: StandardKind
    name: str
    identification: str


class QuantityOut(RecordOut):
    kind: StandardKind
    unit: str
    resolution: str | None
    drift: str | None
    range_min: str | None
    range_max: str | None
    beyond_points: str | None
    certificate: StandardCertificateRef | None = Field(description="The one valid today")


class StandardOut(StandardRef, QuantityOut):
    part_of_id: uuid.UUID | None = Field(description="The standard of which this is a quantity")
    quantities: list[QuantityOut] = Field(description="What else the same instrument measures")
    manufacturer: str | None
    model: str | None
    serial_number: str | None
    multichannel: bool
    expansion: list[str]
    interval_months: int | None
    in_service: bool
    archived: bool
