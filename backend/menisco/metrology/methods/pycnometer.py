"""`pycnometer-density`: the density of a liquid, from the mass that fills a known volume."""

from typing import Annotated, Any, Literal

from pydantic import Field

from menisco.metrology.estimates import Certified, Expansion, between
from menisco.metrology.liquids import LiquidDensity, Temperature
from menisco.metrology.weighing import MOST_WEIGHINGS, LiquidWeighing, mass_source, net_mass
from menisco.metrology.worksheet import Outcome

__all__ = ["PycnometerDensity"]


class PycnometerDensity(LiquidDensity):
    """`volume_ml` holds at `volume_at_c`, by default the reference temperature."""

    method: Literal["pycnometer-density"]
    volume_ml: Annotated[Certified, between(0.001, 100_000, "mL")]
    volume_at_c: Temperature | None = None
    expansion_per_c: Expansion
    weighings: list[LiquidWeighing] = Field(min_length=2, max_length=MOST_WEIGHINGS)

    def density(self, mass: Any, t: Any, rho_a: Any, rho_b: Any, volume: Any, gamma: Any) -> Any:
        """Cgcre B-1.2.

        `mass` is the net indication in g, and `t` the liquid's temperature in °C. `rho_a` and
        `rho_b` are the densities of the air and the weights. `volume` and `gamma` are the
        pycnometer's volume in mL and its cubic expansion per °C.
        """
        t_0 = self.reference_temperature_c if self.volume_at_c is None else self.volume_at_c
        return mass * (1 - rho_a / rho_b) / (volume * (1 + gamma * (t - t_0))) + rho_a

    def compute(self) -> Outcome:
        series = [
            (
                net_mass(self.balance, weighing, self.tare_load_g, f"weighings.{i}"),
                self.thermometer.corrected(weighing.liquid_c, f"weighings.{i}.liquid_c"),
            )
            for i, weighing in enumerate(self.weighings)
        ]
        masses = [mass for mass, _ in series]
        return self._outcome(
            self.density,
            mass=mass_source("mass", self.balance, self.weighings, self.tare_load_g, masses),
            indications=[weighing.liquid_c for weighing in self.weighings],
            runs=[series],
            standard=[
                self.volume_ml.source("pycnometer-volume", "mL"),
                self.expansion_per_c.source("expansion", "/°C"),
            ],
        )
