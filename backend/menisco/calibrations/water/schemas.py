import uuid
from datetime import date

from pydantic import Field

from menisco.core.fields import Day, Figure, Line, NotNegative
from menisco.core.schemas import Input, Patch, RecordOut
from menisco.core.uncertain import Uncertain
from menisco.metrology.comparison import Comparison


class WaterBatchIn(Input):
    code: Line
    description: Line | None = None
    prepared_on: Day
    use_until: Day
    conductivity_us_per_cm: NotNegative | None = None
    conductivity_meter: Line | None = None
    conductivity_reference: Line | None = Field(
        None, description="The certified material with which the meter was adjusted"
    )
    density: Uncertain | None = Field(None, description="Measured, in g/mL")
    density_at_c: Figure | None = None
    density_standard_id: uuid.UUID | None = Field(
        None, description="The density meter, pycnometer or sinker that measured it"
    )
    archived: bool = False


class WaterBatchPatch(Patch, WaterBatchIn):
    pass


class WaterBatchOut(RecordOut):
    code: str
    description: str | None
    prepared_on: date
    use_until: date
    conductivity_us_per_cm: str | None
    conductivity_meter: str | None
    conductivity_reference: str | None
    density: Uncertain | None
    density_at_c: str | None
    density_standard_id: uuid.UUID | None
    archived: bool
    usable: bool = Field(description="Today")
    tanaka: Comparison | None = Field(description="The measured density less Tanaka's")
