"""`hydrostatic-density`: the density of a liquid, from the apparent mass of a sinker in it."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from menisco.metrology.estimates import Certified
from menisco.metrology.liquids import LiquidDensity
from menisco.metrology.measurand import Correlation
from menisco.metrology.sinkers import Sinker, expansion_factor, linear_coefficient
from menisco.metrology.weighing import MOST_WEIGHINGS, LiquidWeighing, Suspension, check_runs
from menisco.metrology.worksheet import Outcome

__all__ = ["HydrostaticDensity", "Run"]

Run = Annotated[list[LiquidWeighing], Field(min_length=1, max_length=MOST_WEIGHINGS)]


class HydrostaticDensity(LiquidDensity):
    """`runs` are lists of cycles. With `reference_weights_g`, the weighing is by substitution."""

    method: Literal["hydrostatic-density"]
    sinker: Sinker
    reference_weights_g: Certified | None = None
    runs: Annotated[list[Run], Field(max_length=200), AfterValidator(check_runs)]

    def density(
        self, weighing: Any, t: Any, rho_a: Any, rho_b: Any, mass: Any, volume: Any, linear: Any
    ) -> Any:
        """Ramalho (2007), equation 2.9.

        `weighing` is the sinker's apparent mass in the liquid in g, and `t` the liquid's
        temperature in °C. `rho_a` and `rho_b` are the densities of the air and the weights. `mass`,
        `volume` and `linear` are the sinker's mass, volume and first coefficient of expansion.
        """
        sinker = self.sinker
        volume_at_t = volume * expansion_factor(t, sinker.volume_at_c, linear, sinker.expansion)
        return (mass - weighing * (1 - rho_a / rho_b)) / volume_at_t

    def compute(self) -> Outcome:
        suspension = Suspension(self.balance, self.tare_load_g, self.reference_weights_g)
        runs = [
            [
                (
                    suspension.mass(cycle, f"runs.{i}.{j}"),
                    self.thermometer.corrected(cycle.liquid_c, f"runs.{i}.{j}.liquid_c"),
                )
                for j, cycle in enumerate(run)
            ]
            for i, run in enumerate(self.runs)
        ]
        cycles = [cycle for run in self.runs for cycle in run]
        masses = [mass for run in runs for mass, _ in run]
        mass = self.sinker.mass_g.source("sinker-mass", "g")
        volume = self.sinker.volume_cm3.source("sinker-volume", "cm³")
        return self._outcome(
            self.density,
            mass=suspension.source("weighing-in-liquid", cycles, masses),
            indications=[cycle.liquid_c for cycle in cycles],
            runs=runs,
            standard=[mass, volume, linear_coefficient(self.sinker.expansion)],
            correlations=[
                Correlation(mass.name, volume.name, self.sinker.correlation_in_use, joint=True)
            ],
        )
