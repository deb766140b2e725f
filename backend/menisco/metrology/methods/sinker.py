"""`sinker-calibration`: the volume and mass of a sinker, from weighings in air and in water."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from menisco.core.errors import Refusal
from menisco.metrology import type_a
from menisco.metrology.air import AirRecord, InAir
from menisco.metrology.conditions import condition
from menisco.metrology.estimates import Certified
from menisco.metrology.evaluation import add_repeats, evaluate
from menisco.metrology.measurand import Correlation, Measurand
from menisco.metrology.propagation import correlation, propagate
from menisco.metrology.results import ResultCorrelation
from menisco.metrology.rounding import places, plain
from menisco.metrology.schema import NUMERIC, NonNegative
from menisco.metrology.sinkers import (
    VOLUME_AT_C,
    Coefficients,
    expansion_factor,
    linear_coefficient,
)
from menisco.metrology.sources import Source, repeatability
from menisco.metrology.water import Water
from menisco.metrology.weighing import (
    MOST_WEIGHINGS,
    Suspension,
    WaterWeighing,
    Weighing,
    check_runs,
)
from menisco.metrology.worksheet import Outcome, WeighingWorksheet

__all__ = ["DryWeighing", "SinkerCalibration", "SinkerInAir", "SinkerInWater", "WaterRun"]

WaterRun = Annotated[list[WaterWeighing], Field(min_length=1, max_length=MOST_WEIGHINGS)]


class DryWeighing(Weighing):
    """Of the sinker in air."""


class SinkerInAir(InAir):
    """With `reference_weights_g`, the weighing is by substitution."""

    reference_weights_g: Certified | None = None
    weighings: list[DryWeighing] = Field(min_length=2, max_length=MOST_WEIGHINGS)


class SinkerInWater(InAir):
    """`runs` are lists of cycles. With `reference_weights_g`, the weighing is by substitution."""

    reference_weights_g: Certified | None = None
    runs: Annotated[list[WaterRun], Field(max_length=200), AfterValidator(check_runs)]


class SinkerCalibration(WeighingWorksheet):
    """The results are the volume, to which `reporting.cmc` applies, and the mass."""

    method: Literal["sinker-calibration"]
    water: Water
    expansion: Coefficients
    reference_temperature_c: Annotated[float, Field(ge=0, le=40), NUMERIC] = VOLUME_AT_C
    mass_cmc: NonNegative | None = None
    in_air: SinkerInAir
    in_water: SinkerInWater

    def air_records(self) -> dict[str, AirRecord]:
        """What was read of the air, by its path in the worksheet."""
        return {
            f"{name}.{path}": record
            for name, part in (("in_air", self.in_air), ("in_water", self.in_water))
            for path, record in part.air_records().items()
        }

    def volume_and_mass(self, *inputs: Any) -> tuple[Any, Any]:
        """Ramalho (2007), equations 2.5 and 2.3."""
        w_air, w_water, t, rho_w, rho_a1, rho_a2, rho_b, linear, air_scatter, scatter = inputs
        in_air = (w_air + air_scatter) * (1 - rho_a1 / rho_b)
        factor = expansion_factor(t, self.reference_temperature_c, linear, self.expansion)
        at_t = (in_air - w_water * (1 - rho_a2 / rho_b)) / (rho_w - rho_a1) + scatter * factor
        return at_t / factor, in_air + at_t * rho_a1

    def compute(self) -> Outcome:
        first = self.in_air.evaluate_air("in_air.")
        second = self.in_water.evaluate_air("in_water.")
        water = self.water.under(second.pressure_hpa)
        in_air, air_masses = self._in_air()
        in_water, runs = self._in_water()
        temperature = self.water.temperature([c.water_c for run in self.in_water.runs for c in run])
        airs = [
            first.density.named("air-density-in-air"),
            second.density.named("air-density-in-water"),
        ]
        constants = [
            *airs,
            self.weights_density.source("weights-density", "g/mL"),
            linear_coefficient(self.expansion),
        ]

        def single(w_air: float, w_water: float, t: float) -> tuple[float, float]:
            estimates = (source.estimate for source in constants)
            return self.volume_and_mass(w_air, w_water, t, water.density_at(t), *estimates, 0, 0)

        groups = [[single(in_air.estimate, w, t)[0] for w, t in run] for run in runs]
        volumes = [volume for group in groups for volume in group]
        masses = [single(w, in_water.estimate, temperature.estimate)[1] for w in air_masses]
        if min(volumes) <= 0:
            raise Refusal("sinker-heavier-in-water", "in_water.runs")
        sources = [
            *(in_air, in_water, temperature, water.density(temperature), *constants),
            repeatability("g", [air_masses]).named("repeatability-in-air"),
            repeatability("cm³", groups).named("repeatability-in-water"),
        ]
        shared = self.in_air.air.correlation_with(self.in_water.air)
        outcome = self._outcome(
            sources, Correlation(airs[0].name, airs[1].name, shared, joint=True), volumes, masses
        )
        liquid = condition("liquid-temperature", temperature, [t for run in runs for _, t in run])
        outcome.findings = first.findings + second.findings
        outcome.conditions = [
            *(c.model_copy(update={"during": "in-air"}) for c in first.conditions),
            *(c.model_copy(update={"during": "in-water"}) for c in [*second.conditions, liquid]),
        ]
        volume, t_0 = outcome.results[0], self.reference_temperature_c
        volume.temperature_c, volume.reported.temperature_c = t_0, plain(t_0)
        volume.water_density_at_reference = water.density_at(t_0)
        volume.reported.water_density_at_reference = places(water.density_at(t_0), 6)
        return outcome

    def _in_air(self) -> tuple[Source, list[float]]:
        suspension = Suspension(self.balance, self.tare_load_g, self.in_air.reference_weights_g)
        weighings = self.in_air.weighings
        masses = [suspension.mass(w, f"in_air.weighings.{i}") for i, w in enumerate(weighings)]
        return suspension.source("weighing-in-air", weighings, masses), masses

    def _in_water(self) -> tuple[Source, list[list[tuple[float, float]]]]:
        """The mean weighing, and each cycle's mass and corrected temperature."""
        suspension = Suspension(self.balance, self.tare_load_g, self.in_water.reference_weights_g)
        runs = [
            [
                (
                    suspension.mass(cycle, f"in_water.runs.{i}.{j}"),
                    self.water.corrected(cycle.water_c, f"in_water.runs.{i}.{j}.water_c"),
                )
                for j, cycle in enumerate(run)
            ]
            for i, run in enumerate(self.in_water.runs)
        ]
        cycles = [cycle for run in self.in_water.runs for cycle in run]
        masses = [mass for run in runs for mass, _ in run]
        return suspension.source("weighing-in-water", cycles, masses), runs

    def _outcome(
        self, sources: list[Source], airs: Correlation, volumes: list[float], masses: list[float]
    ) -> Outcome:
        both = self.volume_and_mass
        volume = Measurand(
            "volume", "cm³", lambda *x: both(*x)[0], sources, type_a.mean(volumes), [airs]
        )
        mass = replace(
            volume,
            quantity="mass",
            unit="g",
            model=lambda *x: both(*x)[1],
            value=type_a.mean(masses),
            cmc=self.mass_cmc or 0.0,
        )
        results = evaluate([volume, mass], self)
        add_repeats(results[0], volumes)
        add_repeats(results[1], masses)
        # The runs in water were analysed as volumes.
        results[1].anova = None
        r = correlation(volume, mass)
        if self.other_terms:
            # They are independent, so they add to each variance and not to the covariance.
            for measurand, result in zip((volume, mass), results, strict=True):
                r *= propagate(measurand).u / result.u if result.u else 1.0
        between = ResultCorrelation(quantities=("volume", "mass"), r=r, reported=places(r, 3))
        return Outcome(results, correlations=[between])
