from typing import Literal

from pydantic import Field

from menisco.core.fields import Line
from menisco.core.schemas import Input, Patch, RecordOut
from menisco.exchange.imports.layout.schemas import SheetLayout
from menisco.exchange.imports.numbers import DecimalSign

ImportKind = Literal["readings", "air", "customers", "instruments", "certificate-points"]


class SavedChoices(Input):
    """Answers that hold for every file of a layout. A request's own parameter outranks one."""

    decimal: DecimalSign | None = None
    mass_unit: Literal["g", "mg", "kg"] | None = None
    blank_temperatures: Literal["leave", "repeat"] | None = None
    date_order: Literal["day-first", "month-first"] | None = None
    temperature_unit: Literal["°C", "°F", "K"] | None = None
    pressure_unit: Literal["hPa", "kPa", "Pa", "bar", "mmHg", "inHg", "psi"] | None = None
    points_are: Literal["error", "correction"] | None = None


class SavedLayoutFields(Input):
    name: Line = Field(description="Unique within its kind; an import's `layout_name`")
    layout: SheetLayout = Field(description="As an import's answer gave it, with its `origin`")
    choices: SavedChoices = Field(default_factory=SavedChoices)
    archived: bool = False


class SavedLayoutIn(SavedLayoutFields):
    kind: ImportKind


class SavedLayoutPatch(Patch, SavedLayoutFields):
    pass


class SavedLayoutOut(RecordOut):
    kind: ImportKind
    name: str
    layout: SheetLayout
    choices: SavedChoices
    archived: bool


class FittingLayout(SavedLayoutOut):
    certain: bool = Field(description="It alone fits, and by its labels: use it without asking")
