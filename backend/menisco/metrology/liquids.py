"""What the methods for the density of a liquid share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from menisco.metrology import type_a
from menisco.metrology.air import EvaluatedAir, InAir
from menisco.metrology.conditions import condition
from menisco.metrology.estimates import Expansion
from menisco.metrology.evaluation import add_repeats, evaluate
from menisco.metrology.hydrometer_scales import StrengthUnit
from menisco.metrology.measurand import Correlation, Measurand
from menisco.metrology.results import PointResult
from menisco.metrology.rounding import plain
from menisco.metrology.schema import NUMERIC, NonNegative
from menisco.metrology.sources import Model, Source, repeatability
from menisco.metrology.standards import Standard
from menisco.metrology.strength import Measured, as_strength, beyond_the_scale
from menisco.metrology.water import liquid_temperature
from menisco.metrology.worksheet import Outcome, WeighingWorksheet

__all__ = ["DENSITY_UNIT", "LiquidDensity", "Temperature"]

DENSITY_UNIT = "g/cm³"
Temperature = Annotated[float, Field(ge=-100, le=300), NUMERIC]


class LiquidDensity(InAir, WeighingWorksheet):
    """The result holds at the liquid's mean temperature.

    With `liquid_expansion_per_c`, it is carried to `reference_temperature_c` instead. With
    `strength`, the liquid is ethanol and water, and a result follows for each of those units.
    """

    thermometer: Standard
    gradient_c: NonNegative | None = None
    reference_temperature_c: Temperature = 20.0
    liquid_expansion_per_c: Expansion | None = None
    strength: list[StrengthUnit] = Field(default=[], max_length=2)

    def _outcome(
        self,
        density: Model,
        *,
        mass: Source,
        indications: Sequence[float],
        runs: Sequence[Sequence[tuple[float, float]]],
        standard: Sequence[Source],
        correlations: Sequence[Correlation] = (),
    ) -> Outcome:
        """`density` takes the mass, t, ρ_a, ρ_b and the `standard`'s sources.

        `runs` hold each weighing's mass and corrected temperature; `indications` are uncorrected.
        """
        ambient = self.evaluate_air()
        temperature = liquid_temperature(
            "liquid-temperature", self.thermometer, indications, self.gradient_c
        )
        others = [
            ambient.density,
            self.weights_density.source("weights-density", "g/mL"),
            *standard,
        ]
        taken = len(others)
        if self.liquid_expansion_per_c:
            others.append(self.liquid_expansion_per_c.source("liquid-expansion", "/°C"))

        def model(mass: Any, t: Any, *inputs: Any) -> Any:
            value = density(mass, t, *inputs[:taken])
            if self.liquid_expansion_per_c:
                value = value * (1 + inputs[taken] * (t - self.reference_temperature_c))
            return value + inputs[-1]

        estimates = [source.estimate for source in others]
        groups = [[model(m, t, *estimates, 0.0) for m, t in run] for run in runs]
        values = [value for group in groups for value in group]
        sources = [mass, temperature, *others, repeatability(DENSITY_UNIT, groups)]
        measurand = Measurand(
            "density", DENSITY_UNIT, model, sources, type_a.mean(values), correlations
        )
        temperatures = [t for run in runs for _, t in run]
        outcome = self._report(measurand, values, ambient, temperature, temperatures)
        if self.strength:
            # The mixture's expansion is known, so the liquid's coefficient has no part in it.
            own = replace(measurand, model=density, sources=sources[: 2 + taken])
            pairs = [[(density(m, t, *estimates[:taken]), t) for m, t in run] for run in runs]
            strengths = self._strengths(Measured(own, pairs))
            outcome.results += strengths
            outcome.findings += beyond_the_scale(strengths[0])
        return outcome

    def _strengths(self, measured: Measured) -> list[PointResult]:
        stated = [
            as_strength(unit, measured, self.other_terms, self.reporting.cmc)
            for unit in dict.fromkeys(self.strength)
        ]
        without_terms = self.model_copy(update={"other_terms": []})
        results = evaluate([measurand for measurand, _ in stated], without_terms)
        for result, (_, values) in zip(results, stated, strict=True):
            add_repeats(result, values)
            result.cv_pct = result.reported.cv_pct = None
        return results

    def _report(
        self,
        measurand: Measurand,
        values: Sequence[float],
        ambient: EvaluatedAir,
        temperature: Source,
        temperatures: Sequence[float],
    ) -> Outcome:
        [result] = evaluate([measurand], self)
        add_repeats(result, values)
        liquid = condition("liquid-temperature", temperature, temperatures)
        if self.liquid_expansion_per_c:
            result.temperature_c = self.reference_temperature_c
            result.reported.temperature_c = plain(self.reference_temperature_c)
        else:
            result.temperature_c = temperature.estimate
            result.reported.temperature_c, result.reported.temperature_U = liquid.mean, liquid.U
        return Outcome([result], ambient.findings, [*ambient.conditions, liquid])
