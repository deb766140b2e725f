from pydantic import Field

from menisco.calibrations.bench import Liquid, Rows, SeriesAre
from menisco.core.schemas import Output
from menisco.records.asked import AskedOut
from menisco.records.instruments.kinds import Kind
from menisco.records.procedures.offers import MethodName
from menisco.records.procedures.terms import TermUnit
from menisco.records.standards.kinds import StandardKind, StandardRole


class Named(Output):
    name: str
    label: str


class ColumnOut(Named):
    unit: str | None = Field(description="Null for the item's own, when there is no item")
    optional: bool = Field(False, exclude_if=lambda optional: not optional)
    weighed: bool = Field(
        False, exclude_if=lambda weighed: not weighed, description="It is read on a balance"
    )


class SideTableOut(Named):
    help: str | None = Field(description="How its rows are filled in")
    columns: list[ColumnOut]
    rows: int = Field(description="Of a blank series")
    row_names: list[str] = Field(description="Of its fixed rows, if it has any")
    nominal: bool = Field(description="Each series has a nominal value")
    repeatable: bool = Field(description="It may have several series")
    optional: bool
    gives: str | None = Field(description="The name of each series' `value`, if it has one")
    fields: list[AskedOut] = Field(description="Asked of each series, and kept in its `own`")


class RowValue(Output):
    label: str
    unit: str | None = Field(description="Null for the item's own, when there is no item")


class BenchOut(Output):
    rows: Rows = Field(description="The field of a series that holds its readings")
    columns: list[ColumnOut] = Field(description="The cells of each of `rows`")
    help: str | None = Field(description="How the rows are filled in")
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
    fields: list[AskedOut] = Field(description="Asked once, and kept in `readings.own`")
    series_fields: list[AskedOut] = Field(
        description="Asked of each main series, kept in its `own`"
    )
    tables: list[SideTableOut] = Field(description="Further series, which name it in `table`")
    signed: bool = Field(description="A nominal value may be zero or negative")
    listed: str | None = Field(description="The title of one table with a line for each point")
    directions: bool = Field(description="Each point has a rising and a falling series")
    gives_error: bool = Field(description="A point's result is itself the error")


class MethodOut(Output):
    name: MethodName
    label: str
    kinds: list[Kind]
    roles: list[StandardRole]
    substitution_roles: list[StandardRole]
    uses_water: bool
    term_units: list[TermUnit] = Field(description="Those that a procedure's own terms may have")
    settings: list[str] = Field(description="The procedure's settings that it reads")
    own_settings: list[AskedOut] = Field(description="Further ones, kept in `settings.own`")
    optional_roles: list[StandardRole]
    certifies: list[StandardKind] = Field(description="Own standards that it can certify")
    bench: BenchOut


class ServiceOut(Named):
    units: list[str]


class StandardKindOut(Named):
    unit: str
    interval_months: int
    certified: list[str] = Field(description="An artefact's values; empty if it has points")
    point_units: list[str]
    stated: list[AskedOut] = Field(description="In place of `certified`: those of each piece")
    is_set: bool = Field(description="Its certificate lists several pieces")
    stated_units: list[str] = Field(description="For the stated values that are in its `unit`")


class RoleOut(Named):
    kinds: list[StandardKind]


class VocabularyOut(Output):
    methods: list[Named]
    kinds: list[Named]
    quantities: list[Named]
    services: list[ServiceOut]
    standard_kinds: list[StandardKindOut]
    roles: list[RoleOut]
