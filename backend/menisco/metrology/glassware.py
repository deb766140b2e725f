"""The uncertainty of a volume as a chemist delivers it.

After Braz, Fonteles and Brandim, section 3: the glassware's tolerance or calibration, the standard
deviation of one delivery, and the liquid's expansion over the room's temperature swing.
"""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.core.i18n import Language, translate
from menisco.metrology import line
from menisco.metrology.methods.gravimetric import PER_ML, VolumeUnit
from menisco.metrology.results import Result
from menisco.metrology.rounding import decimal
from menisco.metrology.schema import (
    NUMERIC,
    WHOLE,
    CoverageFactor,
    Dof,
    NonNegative,
    Positive,
    Schema,
)
from menisco.metrology.worksheet import Reporting, Trials

__all__ = [
    "WATER_EXPANSION_PER_C",
    "Calibrated",
    "Cubic",
    "Deliveries",
    "GlasswareInUse",
    "certified",
]

WATER_EXPANSION_PER_C = 2.1e-4
Cubic = Annotated[float, Field(ge=0, le=0.005), NUMERIC]


class Calibrated(Schema):
    """The volume that a certificate states, with its expanded uncertainty."""

    value: Positive
    U: NonNegative
    k: CoverageFactor
    dof: Dof | None = None


class Deliveries(Schema):
    """The standard deviation `s` of `n` deliveries. One delivery is as uncertain as s itself."""

    s: NonNegative
    n: Annotated[int, Field(ge=2, le=10_000), WHOLE] = 10


class GlasswareInUse(Schema):
    """`volume` is the nominal volume or the reading. Give a `tolerance` or a `calibration`.

    `temperature_swing_c` is the room's largest departure, either way, from the temperature that
    the glassware is calibrated for. `expansion_per_c` is the vessel's, which offsets the liquid's.
    """

    unit: VolumeUnit = "mL"
    volume: Positive
    tolerance: Positive | None = None
    calibration: Calibrated | None = None
    repeatability: Deliveries
    temperature_swing_c: Annotated[float, Field(ge=0, le=50), NUMERIC]
    liquid_expansion_per_c: Cubic = WATER_EXPANSION_PER_C
    expansion_per_c: Cubic = 0.0
    reporting: Reporting = Field(default_factory=Reporting)
    monte_carlo: Trials | None = None

    def origins(self) -> list[str]:
        """The fields given that each say how well the volume is known."""
        return [name for name in ("tolerance", "calibration") if getattr(self, name)]

    @model_validator(mode="after")
    def _has_one_origin(self) -> Self:
        if len(self.origins()) != 1:
            raise invalid("glassware-one-origin", (self.origins() or ["tolerance"])[-1])
        return self

    def worksheet(self, language: Language) -> dict[str, Any]:
        """The same as a `budget` worksheet with labels in `language`, to be calculated or saved."""
        inputs: dict[str, dict[str, Any]] = {}
        if self.calibration:
            inputs["calibration"] = self.calibration.model_dump(exclude_none=True)
        else:
            shape = {"half_width": self.tolerance, "distribution": "triangular"}
            inputs["tolerance"] = {"value": self.volume, **shape}
        inputs["repeatability"] = {"u": self.repeatability.s, "dof": self.repeatability.n - 1}
        expansion = self.volume * (self.liquid_expansion_per_c - self.expansion_per_c)
        inputs["temperature"] = {
            "unit": "°C",
            "half_width": self.temperature_swing_c,
            "distribution": "rectangular",
            "sensitivity": float(decimal(expansion, 12)),
        }
        return {
            "method": "budget",
            "unit": self.unit,
            "inputs": [
                {"name": name, "label": translate(f"glassware-{name}", language), **estimate}
                for name, estimate in inputs.items()
            ],
            **self.model_dump(include={"reporting", "monte_carlo"}, exclude_defaults=True),
        }


def certified(result: Result, volume: float, unit: str, channel: int | None = None) -> Calibrated:
    """What the certificate's `result` says of `volume`, in `unit`, on that `channel`.

    That is its own printed point, or else its calibration line.
    """
    points = [point for point in result.results if point.nominal is not None]
    if not points:
        raise Refusal("glassware-not-a-volume", "certificate_id")
    channels = {point.channel or 1 for point in points}
    if channel not in channels and (channel or len(channels) > 1):
        listed = ", ".join(map(str, sorted(channels)))
        raise Refusal("glassware-channel", "channel", channels=listed)
    points = [point for point in points if channel in (None, point.channel or 1)]
    # After an adjustment, the volumes found before it no longer hold.
    points = [point for point in points if point.stage == "as-left"] or points

    scale = decimal(PER_ML[unit]) / decimal(PER_ML[points[0].unit])
    reading = float(decimal(volume) / scale)
    if own := [point for point in points if point.nominal == reading]:
        point = max(own, key=lambda point: float(point.reported.U))
        value, printed = point.reported.value, point.reported.model_dump()
    elif line.can_fit(points):
        try:
            (correction,) = line.fit(points, [reading]).corrections
        except Refusal as refusal:
            raise Refusal(refusal.code, "volume", **refusal.causes[0].params) from None
        value, printed = correction.reported.volume, correction.reported.model_dump()
    else:
        listed = "; ".join(f"{point.reported.nominal} {point.unit}" for point in points)
        raise Refusal("glassware-volume-not-calibrated", "volume", volumes=listed)
    return Calibrated.model_construct(
        value=float(decimal(float(value)) * scale),
        U=float(decimal(float(printed["U"])) * scale),
        k=float(printed["k"]),
        dof=None if printed["dof"] == "∞" else float(printed["dof"]),
    )
