"""The scales in which a hydrometer is graduated, and a density may be stated."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from menisco.metrology import ethanol

__all__ = ["SCALES", "Scale", "ScaleUnit", "StrengthUnit"]

StrengthUnit = Literal["% vol", "% m/m"]
ScaleUnit = Literal["g/cm³", "kg/m³", StrengthUnit]


@dataclass(frozen=True)
class Scale:
    """A density, `per_g_cm3` to the g/cm³, or else an alcoholic strength on that `basis`."""

    quantity: str
    span: tuple[float, float]
    """Where the marks of any hydrometer lie."""
    per_g_cm3: float = 1.0
    basis: ethanol.Basis | None = None

    def per_density(self, g_per_cm3: float, t: float) -> float:
        """How much of the scale one g/cm³ makes, near `g_per_cm3` at `t` °C."""
        if self.basis:
            return ethanol.Strength(self.basis, g_per_cm3, t).per_g_cm3
        return self.per_g_cm3

    def near(self, g_per_cm3: float, t: float) -> Callable[[Any], Any]:
        """A model that gives the reading for a density near `g_per_cm3` at `t` °C."""
        if not self.basis:
            return lambda density: density * self.per_g_cm3
        strength = ethanol.Strength(self.basis, g_per_cm3, t)
        return lambda density: strength.of(density, t)

    def density(self, reading: float, t: float) -> float:
        """In g/cm³ at `t` °C, for which a mark at `reading` stands."""
        if not self.basis:
            return reading / self.per_g_cm3
        fraction = reading / 100
        p = ethanol.mass_fraction_of_volume(fraction) if self.basis == "volume" else fraction
        return ethanol.density(p, t) / 1000


SCALES: dict[str, Scale] = {
    "g/cm³": Scale("density", (0.4, 4)),
    "kg/m³": Scale("density", (400, 4000), 1000.0),
    "% vol": Scale("strength-by-volume", (0, 100), basis="volume"),
    "% m/m": Scale("strength-by-mass", (0, 100), basis="mass"),
}
