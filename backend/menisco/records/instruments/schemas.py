import uuid
from datetime import date
from typing import Annotated

from pydantic import BeforeValidator, Field

from menisco.core.fields import Day, Figure, Line, NotNegative, Positive
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.customers.schemas import CustomerRef
from menisco.records.instruments.kinds import ItemUnit, Kind, Material, Service, Technique, Use
from menisco.records.instruments.limit_fields import FurtherLimit

MOST_AT_ONCE = 500


def _usual_spelling(unit: object) -> object:
    spellings = {"ul": "µL", "µl": "µL", "μl": "µL", "ml": "mL", "l": "L"}
    spellings |= {"g/ml": "g/cm³", "g/cm3": "g/cm³", "kg/m3": "kg/m³", "% v/v": "% vol"}
    spellings |= dict.fromkeys(("% mass", "% mas", "°inpm"), "% m/m")
    return spellings.get(unit.lower(), unit) if isinstance(unit, str) else unit


Unit = Annotated[ItemUnit, BeforeValidator(_usual_spelling)]


class ScaleInterval(Input):
    """A balance's coarser `division`, for the loads that are greater than `above`."""

    above: Positive
    division: Positive


class InstrumentIn(Input):
    """A volumetric instrument needs `unit`, `range_max` and `material`. Volumes are in `unit`."""

    customer_id: uuid.UUID
    kind: Kind
    identification: Line = Field(description="Unique among this customer's items")
    description: Line | None = None
    manufacturer: Line | None = None
    model: Line | None = None
    serial_number: Line | None = None
    lot: Line | None = None
    sampled_on: Day | None = Field(None, description="Of a liquid sample")
    material: Material | None = None
    expansion_per_c: NotNegative | None = Field(None, description="Default: the material's")
    expansion_half_width_per_c: NotNegative | None = Field(None, description="Default: 5 %")
    use: Use | None = Field(None, description="Default: the usual one for the kind")
    accuracy_class: Line | None = None
    unit: Unit | None = None
    range_min: Figure | None = Field(None, description="Below zero only in a `signed` kind")
    range_max: Figure | None = Field(None, description="The nominal volume")
    division: Positive | None = None
    intervals: list[ScaleInterval] | None = Field(
        None, max_length=4, description="Rising. `division` is then the finest"
    )
    channels: int = Field(1, ge=1, le=96)
    neck_diameter_mm: Positive | None = None
    line_thickness_mm: Positive | None = None
    meniscus_half_width: NotNegative | None = None
    error_limit: Positive | None = Field(None, description="Default: from the limit tables")
    random_error_limit: Positive | None = None
    limits_source: Line | None = Field(None, description="Printed beside those two limits")
    further_limits: list[FurtherLimit] | None = Field(
        None, max_length=20, description="Judged beside the others, such as the maker's"
    )
    volume_per_pct: Positive | None = Field(None, description="Of 1 % of a butyrometer's scale")
    interval_months: int | None = Field(None, ge=1, le=240)
    archived: bool = False


class InstrumentPatch(Patch, InstrumentIn):
    pass


class Seen(Input):
    id: uuid.UUID
    version: int = Field(ge=1, le=10**9, description="As the caller last read it")


class BulkEdit(Input):
    instruments: list[Seen] = Field(min_length=1, max_length=MOST_AT_ONCE)
    changes: InstrumentPatch = Field(description="Any field but those that name one instrument")


class Copy(Input):
    identification: Line
    serial_number: Line | None = None


class Copies(Input):
    items: list[Copy] = Field(min_length=1, max_length=MOST_AT_ONCE)


class InstrumentRef(Output):
    id: uuid.UUID
    kind: Kind
    identification: str
    description: str | None
    unit: ItemUnit | None
    range_min: str | None
    range_max: str | None
    channels: int


class InstrumentOut(InstrumentRef, RecordOut):
    customer_id: uuid.UUID
    customer: CustomerRef
    manufacturer: str | None
    model: str | None
    serial_number: str | None
    lot: str | None
    sampled_on: date | None
    material: Material | None
    expansion_per_c: str | None
    expansion_half_width_per_c: str | None
    use: Use | None
    accuracy_class: str | None
    division: str | None
    intervals: list[ScaleInterval] | None
    neck_diameter_mm: str | None
    line_thickness_mm: str | None
    meniscus_half_width: str | None
    error_limit: str | None
    random_error_limit: str | None
    limits_source: str | None
    further_limits: list[FurtherLimit] | None
    volume_per_pct: str | None
    interval_months: int | None
    archived: bool


class KindOut(Output):
    kind: Kind
    service: Service
    use: Use | None
    graduated: bool
    piston: bool
    meniscus: bool
    techniques: list[Technique]
    interval_months: int | None
    units: list[ItemUnit]
    ranged: bool = Field(description="It needs `unit` and `range_max`")
    signed: bool = Field(description="Its scale may go below zero")
    scaled_from: bool = Field(description="It needs `range_min` too")
    fields: list[str] = Field(description="Fields that it takes besides those its traits imply")
