from pydantic import Field

from menisco.calibrations.bench import Liquid, Rows, SeriesAre
from menisco.core.schemas import Output
from menisco.records.instruments.kinds import Kind
from menisco.records.procedures.offers import MethodName
from menisco.records.procedures.terms import TermUnit
from menisco.records.standards.kinds import StandardKind, StandardRole


class Named(Output):
    name: str
    label: str


class ColumnOut(Named):
    unit: str | None = Field(description="Null for the item's own, when there is no item")


class RowValue(Output):
    label: str
    unit: str | None = Field(description="Null for the item's own, when there is no item")


class BenchOut(Output):
    rows: Rows = Field(description="The field of a series that holds its readings")
    columns: list[ColumnOut] = Field(description="The cells of each of `rows`")
    series: SeriesAre = Field(description="Nominal values, repeated runs, or one series only")
    media: bool = Field(description="Each series is weighed either in air or in water")
    air: bool = Field(description="The air is read")
    hanging: bool = Field(description="A body hangs from the balance")
    liquid: Liquid | None = Field(description="What the rows' temperature is that of")
    row_value: RowValue = Field(description="What one row gives")
    evaporation_below: str | None = Field(
        description="Points below this, in the item's unit, need their evaporation measured"
    )
    grams_per_unit: str | None = Field(
        description="Roughly what one of the item's unit weighs, to tell a load from a disturbance"
    )
    shared_water: bool = Field(description="The channels of a point may share their water")
    tips: bool = Field(description="Tips, their changes and pre-wetting can be recorded")
    delivery_time: bool = Field(description="A delivery time can be recorded")
    stages: bool = Field(description="Series may be as found and as left")
    conformity: bool = Field(description="It can state conformity")
    calibration_line: bool = Field(description="It can print a calibration line")
    liquid_expansion: bool = Field(description="It takes the liquid's expansion coefficient")
    comparison: bool = Field(description="Its result can be compared with another density")
    reference_temperature: bool = Field(description="Its results hold at a chosen temperature")


class MethodOut(Output):
    name: MethodName
    label: str
    kinds: list[Kind]
    roles: list[StandardRole]
    substitution_roles: list[StandardRole]
    uses_water: bool
    term_units: list[TermUnit] = Field(description="Those that a procedure's own terms may have")
    settings: list[str] = Field(description="The procedure's settings that it reads")
    certifies: list[StandardKind] = Field(description="Own standards that it can certify")
    bench: BenchOut


class ServiceOut(Named):
    units: list[str]


class StandardKindOut(Named):
    unit: str
    interval_months: int
    certified: list[str] = Field(description="An artefact's values; empty if it has points")
    point_units: list[str]


class RoleOut(Named):
    kinds: list[StandardKind]


class VocabularyOut(Output):
    methods: list[Named]
    kinds: list[Named]
    quantities: list[Named]
    services: list[ServiceOut]
    standard_kinds: list[StandardKindOut]
    roles: list[RoleOut]
