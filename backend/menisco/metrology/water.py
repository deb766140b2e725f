"""The water that was weighed: its temperature and density."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictBool, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.metrology import type_a
from menisco.metrology import water_formulas as formulas
from menisco.metrology.estimates import Estimated, between
from menisco.metrology.schema import NUMERIC, NonNegative, Schema
from menisco.metrology.sources import Source, derived, normal, rectangular, total
from menisco.metrology.standards import Standard

__all__ = ["IAPWS_HALF_WIDTH", "TANAKA_U", "Water", "WaterModel", "liquid_temperature"]

# RELACRE 24, 6.3.3.
TANAKA_U = 4.5e-7
# The guides give no figure. This one is a little above Tanaka's expanded uncertainty.
IAPWS_HALF_WIDTH = 1e-6


class Water(Schema):
    """A `formula` (Tanaka's by default), or a `density` in g/mL measured at `at_c`."""

    thermometer: Standard
    gradient_c: NonNegative | None = None
    formula: Literal["tanaka", "iapws-95"] | None = None
    a5: Annotated[float, Field(ge=0.9999, le=1.0001), NUMERIC] | None = None
    purity: Annotated[Estimated, between(-0.001, 0.001, "g/mL")] | None = None
    air_saturated: StrictBool = False
    compressibility: StrictBool = False
    pressure_hpa: Annotated[float, Field(ge=300, le=1500), NUMERIC] | None = None
    density: Annotated[Estimated, between(0.9, 1.1, "g/mL")] | None = None
    at_c: Annotated[float, Field(ge=0, le=40), NUMERIC] | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        if self.density and self.formula:
            raise invalid("fields-exclusive", "density", first="formula", second="density")
        if (self.density is None) != (self.at_c is None):
            given, missing = ("density", "at_c") if self.density else ("at_c", "density")
            raise invalid("field-needs", missing, given=given, missing=missing)
        if not self.density:
            self.formula = self.formula or "tanaka"
        for name in ("a5", "air_saturated", "compressibility"):
            if getattr(self, name) and self.formula != "tanaka":
                raise invalid("only-with-tanaka", name)
        if self.pressure_hpa and not self.compressibility:
            raise invalid(
                "field-needs", "compressibility", given="pressure_hpa", missing="compressibility"
            )
        return self

    def under(self, air_pressure_hpa: float | None) -> "WaterModel":
        """This water at its own `pressure_hpa` if it has one, or else at `air_pressure_hpa`."""
        pressure = self.pressure_hpa or air_pressure_hpa
        if self.compressibility and pressure is None:
            raise Refusal("compressibility-needs-pressure", "water.pressure_hpa")
        return WaterModel(self, pressure if self.compressibility else None)

    def corrected(self, indication: float, field: str | None = None) -> float:
        """The water's temperature at `indication`. Where its density is unknown, `field` is
        refused.
        """
        t = self.thermometer.corrected(indication, field)
        low, high = formulas.IAPWS_RANGE if self.formula == "iapws-95" else formulas.TANAKA_RANGE
        if not low <= round(t, 9) <= high:
            code = "water-outside-iapws" if self.formula == "iapws-95" else "water-outside-tanaka"
            raise Refusal(code, field, value=t, low=low, high=high)
        return t

    def temperature(self, indications: Sequence[float]) -> Source:
        """The mean temperature from `indications` (RELACRE 24, 6.3.2)."""
        return liquid_temperature(
            "water-temperature", self.thermometer, indications, self.gradient_c
        )


@dataclass(frozen=True)
class WaterModel:
    water: Water
    pressure_hpa: float | None

    def density_at(self, t: float) -> float:
        """The density at `t` °C, in g/mL."""
        water = self.water
        base = water.density.mean if water.density else 0.0
        return float(self._density(t, base, water.purity.mean if water.purity else 0.0))

    def density(self, temperature: Source) -> Source:
        """The density at a measured `temperature`, with its terms (RELACRE 24, 6.3.3)."""
        water = self.water
        if water.density:
            own = water.density.source("measured-density", "g/mL")
        elif water.formula == "iapws-95":
            own = rectangular("formula", "g/mL", IAPWS_HALF_WIDTH)
        else:
            own = normal("formula", "g/mL", TANAKA_U)
        purity = [water.purity.source("purity", "g/mL")] if water.purity else []
        return derived("water-density", "g/mL", self._density, [temperature, own, *purity])

    def _density(self, t: Any, own: Any, purity: Any = 0.0) -> Any:
        """`own` is the measured density, or else the formula's error."""
        water = self.water
        if water.at_c is not None:
            return own * formulas.tanaka(t) / formulas.tanaka(water.at_c) + purity
        if water.formula == "iapws-95":
            return formulas.iapws_95(t) + own + purity
        density = formulas.tanaka(t, water.a5 or formulas.SMOW_A5)
        if water.air_saturated:
            density = density + formulas.dissolved_air(t)
        if self.pressure_hpa is not None:
            density = density * formulas.compression(t, self.pressure_hpa)
        return density + own + purity


def liquid_temperature(
    name: str, thermometer: Standard, indications: Sequence[float], gradient_c: float | None
) -> Source:
    """The source `name`: the mean of `indications`, corrected by the `thermometer`'s certificate.

    `gradient_c` is a span within the liquid.
    """
    terms = thermometer.terms(indications, "°C")
    terms.append(rectangular("gradient", "°C", (gradient_c or 0.0) / 2))
    return total(name, type_a.mean([thermometer.corrected(t) for t in indications]), "°C", terms)
