from decimal import Decimal
from typing import Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.core.fields import Line, NotNegative, Positive
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.metrology.results import Side
from menisco.records.instruments.kinds import ItemUnit, Kind
from menisco.records.instruments.limit_fields import LimitFields


class LimitRow(LimitFields):
    """Fits nominal volumes from `nominal_from` to `nominal_to`, ends included.

    A row for the very setting wins over one for every setting, and then the first wins.
    """

    nominal_from: NotNegative | None = None
    nominal_to: Positive | None = None
    division: Positive | None = Field(None, description="Only for instruments with this division")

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
    manufacturer: Line | None = Field(
        None, description="Makes it a maker's table, which is judged beside the standard's"
    )
    model: Line | None = Field(None, description="Default: any of that maker's models")
    unit: ItemUnit
    relative: bool = Field(
        False, description="Limits are % of the row's setting, or else of the nominal volume"
    )
    rows: list[LimitRow] = Field(min_length=1, max_length=200)
    archived: bool = False


class LimitTablePatch(Patch, LimitTableIn):
    pass


class LimitTableOut(RecordOut):
    name: str
    source: str
    kinds: list[Kind]
    accuracy_class: str | None
    manufacturer: str | None
    model: str | None
    unit: ItemUnit
    relative: bool
    rows: list[LimitRow]
    confirmed_by: str
    archived: bool


class LimitPreset(Output):
    key: str
    table: LimitTableIn


class StatedLimits(Output):
    """In the instrument's unit. With no source, a limit is from the instrument's own record."""

    limit: str | None = None
    random_limit: str | None = None
    source: str | None = None
    random_source: str | None = None
    side: Side = "both"


class LimitsOut(StatedLimits):
    """At the nominal volume; all null when no limits are known."""

    further: list[StatedLimits] = Field(default_factory=list, description="Judged beside them")
