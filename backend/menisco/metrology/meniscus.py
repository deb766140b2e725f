"""The uncertainty of setting or reading a meniscus."""

from collections.abc import Sequence
from math import pi
from typing import Annotated, Self

from pydantic import BeforeValidator, StrictBool, model_validator

from menisco.core.errors import invalid
from menisco.metrology.estimates import Estimate, bare_number
from menisco.metrology.schema import Positive
from menisco.metrology.sources import Source

__all__ = ["Meniscus", "MeniscusField"]


class Meniscus(Estimate):
    """An estimate in the worksheet's unit, a scale `division`, or the geometry of a neck.

    With `half_range`, it is instead half the range of each point's own measurements.
    """

    division: Positive | None = None
    neck_diameter_mm: Positive | None = None
    line_thickness_mm: Positive | None = None
    half_range: StrictBool = False

    def forms(self) -> list[str]:
        own = ("division", "neck_diameter_mm", "half_range")
        return super().forms() + [name for name in own if getattr(self, name)]

    def has_shape(self) -> bool:
        return super().has_shape() or bool(
            self.division or self.neck_diameter_mm or self.half_range
        )

    @model_validator(mode="after")
    def _has_whole_geometry(self) -> Self:
        if (self.neck_diameter_mm is None) != (self.line_thickness_mm is None):
            names = ["neck_diameter_mm", "line_thickness_mm"]
            given, missing = names if self.neck_diameter_mm else reversed(names)
            raise invalid("field-needs", missing, given=given, missing=missing)
        return self

    def in_unit(self, unit: str, per_ml: float, volumes: Sequence[float] = (0.0,)) -> Source:
        """Half a division (RELACRE 24, 6.3.7.1), half the line across the neck (6.3.7.2), or half
        the range of the measured `volumes` (Cgcre C-3.2.9).

        The term is in `unit`, of which `per_ml` make one millilitre.
        """
        half_width = self.half_width
        if self.half_range:
            half_width = (max(volumes) - min(volumes)) / 2
        elif self.division:
            half_width = self.division / 2
        elif self.neck_diameter_mm and self.line_thickness_mm:
            cubic_mm = self.line_thickness_mm / 2 * pi * self.neck_diameter_mm**2 / 4
            half_width = cubic_mm / 1000 * per_ml
        return self.model_copy(update={"half_width": half_width}).source("meniscus", unit)


MeniscusField = Annotated[
    Meniscus, BeforeValidator(bare_number, json_schema_input_type=Meniscus | float | str)
]
