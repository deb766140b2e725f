from decimal import Decimal
from typing import Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.core.fields import Line, NotNegative, Positive
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.instruments.kinds import Kind, VolumeUnit


class LimitRow(Input):
    """Fits nominal volumes from `nominal_from` to `nominal_to`, ends included; the first wins."""

    nominal_from: NotNegative | None = None
    nominal_to: Positive | None = None
    division: Positive | None = Field(None, description="Only for instruments with this division")
    limit: Positive
    random_limit: Positive | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        low = Decimal(self.nominal_from or 0)
        if self.nominal_to and Decimal(self.nominal_to) < low:
            raise invalid("value-greater-than-equal", "nominal_to", ge=low)
        return self


class LimitTableIn(Input):
    name: Line
    source: Line = Field(description="Printed beside the statement of conformity")
    kinds: list[Kind] = Field(min_length=1, max_length=20)
    accuracy_class: Line | None = Field(None, description="Default: any class")
    unit: VolumeUnit
    relative: bool = Field(False, description="Limits are % of the nominal volume, not `unit`")
    rows: list[LimitRow] = Field(min_length=1, max_length=200)
    archived: bool = False


class LimitTablePatch(Patch, LimitTableIn):
    pass


class LimitTableOut(RecordOut):
    name: str
    source: str
    kinds: list[Kind]
    accuracy_class: str | None
    unit: VolumeUnit
    relative: bool
    rows: list[LimitRow]
    confirmed_by: str
    archived: bool


class LimitPreset(Output):
    key: str
    table: LimitTableIn


class LimitsOut(Output):
    """In the instrument's unit; all null when no limits are known."""

    limit: str | None = None
    random_limit: str | None = None
    source: str | None = None
