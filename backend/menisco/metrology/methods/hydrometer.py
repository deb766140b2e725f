"""`hydrometer-cuckow`: the marks of a hydrometer, from its weight in air and in one liquid."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from math import pi
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.metrology import type_a
from menisco.metrology.air import InAir
from menisco.metrology.conditions import condition
from menisco.metrology.conformity import Decision, Limited
from menisco.metrology.estimates import Certified, Estimated, Expansion, between
from menisco.metrology.ethanol import ETHANOL_RANGE_C
from menisco.metrology.evaluation import add_nominal, add_repeats, evaluate
from menisco.metrology.hydrometer_scales import SCALES, Scale, ScaleUnit
from menisco.metrology.liquids import DENSITY_UNIT, Temperature
from menisco.metrology.measurand import Measurand
from menisco.metrology.results import Finding, PointResult, Result
from menisco.metrology.rounding import places, plain, significant, to_match
from menisco.metrology.schema import NUMERIC, NonNegative, Number, Positive, Schema
from menisco.metrology.sources import Source, repeatability, total
from menisco.metrology.standards import Standard
from menisco.metrology.water import liquid_temperature
from menisco.metrology.weighing import (
    MOST_WEIGHINGS,
    LiquidWeighing,
    Weighing,
    mass_source,
    net_mass,
)
from menisco.metrology.worksheet import Outcome, WeighingWorksheet

__all__ = [
    "GRAVITY_M_S2",
    "STEM_MM",
    "SURFACE_TENSION_MN_M",
    "HydrometerCuckow",
    "ImmersionLiquid",
    "Mark",
]

# Wide enough for any real one, and narrow enough to refuse another unit.
SURFACE_TENSION_MN_M = (10, 100)
STEM_MM = (1, 30)
GRAVITY_M_S2 = (9.76, 9.84)
MOST_MARKS = 50


class ImmersionLiquid(Schema):
    """`density` is in g/cm³, and holds at `at_c`."""

    density: Annotated[Certified, between(0.5, 3.5, DENSITY_UNIT)]
    at_c: Temperature
    expansion_per_c: Expansion
    surface_tension_mn_m: Annotated[Estimated, between(*SURFACE_TENSION_MN_M, "mN/m")]


class Mark(Limited):
    """`nominal`, `cmc` and the limits are in the sheet's unit.

    `surface_tension_mn_m` is that of the liquid for which the mark was graduated.
    """

    nominal: Number
    surface_tension_mn_m: Number
    weighings: list[LiquidWeighing] = Field(min_length=2, max_length=MOST_WEIGHINGS)
    cmc: NonNegative | None = None

    @model_validator(mode="after")
    def _has_a_liquids_tension(self) -> Self:
        _within(self.surface_tension_mn_m, SURFACE_TENSION_MN_M, "mN/m", "surface_tension_mn_m")
        return self


class HydrometerCuckow(InAir, WeighingWorksheet):
    """`mark` and `division` are in `unit`. The division enters no uncertainty."""

    method: Literal["hydrometer-cuckow"]
    unit: ScaleUnit = "g/cm³"
    thermometer: Standard
    gradient_c: NonNegative | None = None
    reference_temperature_c: Annotated[float, Field(ge=-20, le=100), NUMERIC] = 20.0
    expansion_per_c: Expansion
    stem_diameter_mm: Annotated[Estimated, between(*STEM_MM, "mm")]
    gravity_m_s2: Annotated[Estimated, between(*GRAVITY_M_S2, "m/s²")]
    liquid: ImmersionLiquid
    in_air: list[Weighing] = Field(min_length=2, max_length=MOST_WEIGHINGS)
    ballast_g: Annotated[Estimated, between(0, 1000, "g")] | None = None
    mark: Estimated | None = None
    division: Positive | None = None
    points: list[Mark] = Field(min_length=1, max_length=MOST_MARKS)
    conformity: Decision | None = None

    @model_validator(mode="after")
    def _lies_on_its_scale(self) -> Self:
        for i, point in enumerate(self.points):
            _within(point.nominal, self.scale.span, self.unit, f"points.{i}.nominal")
        if self.scale.basis:
            _within(self.reference_temperature_c, ETHANOL_RANGE_C, "°C", "reference_temperature_c")
        if self.conformity and all(point.limit is None for point in self.points):
            raise invalid("conformity-without-limit", "points.0.limit")
        return self

    @property
    def scale(self) -> Scale:
        return SCALES[self.unit]

    def net_masses(self, weighings: Iterable[Weighing], path: str) -> list[float]:
        """The corrected indications of `weighings`, which stand at `path`."""
        return [
            net_mass(self.balance, each, self.tare_load_g, f"{path}.{i}")
            for i, each in enumerate(weighings)
        ]

    def density(self, tension: float, in_liquid: Any, t: Any, *common: Any) -> Any:
        """In g/cm³, of the liquid of surface `tension` in which it would float at the mark.

        It is derived from the balance of forces in the three states, and not read from a guide.
        `in_liquid` is the indication in g at `t` °C, and `common` are the inputs of every mark.
        """
        in_air, rho_l, alpha, tension_l, rho_a, rho_b, beta, stem, g, *ballast = common
        # The pull of the meniscus on the stem, in g for each mN/m.
        pull = pi / 1000 * stem / g
        buoyancy = 1 - rho_a / rho_b
        liquid = rho_l / (1 + alpha * (t - self.liquid.at_c))
        expanded = liquid * (1 + beta * (t - self.reference_temperature_c))
        displaced = sum(ballast, in_air - in_liquid) * buoyancy + pull * tension_l
        return (expanded - rho_a) * (in_air * buoyancy + pull * tension) / displaced + rho_a

    def own_findings(self, result: Result) -> Iterable[Finding]:
        """The findings on `result`. The rules import this model, so they are imported late."""
        from menisco.metrology.rules import hydrometers

        return hydrometers.findings(self, result)

    def compute(self) -> Outcome:
        ambient = self.evaluate_air()
        common = self._common(ambient.density)
        series = [self._series(i, common) for i in range(len(self.points))]
        results = evaluate([measurand for measurand, _, _ in series], self)
        for point, result, (_, values, density) in zip(self.points, results, series, strict=True):
            add_repeats(result, values)
            self._describe(point, result, density)
        indications = [w.liquid_c for point in self.points for w in point.weighings]
        corrected = [self.thermometer.corrected(t) for t in indications]
        liquid = condition("liquid-temperature", self._temperature(indications), corrected)
        return Outcome(results, ambient.findings, [*ambient.conditions, liquid])

    def _temperature(self, indications: Sequence[float]) -> Source:
        return liquid_temperature(
            "liquid-temperature", self.thermometer, indications, self.gradient_c
        )

    def _common(self, air: Source) -> list[Source]:
        masses = self.net_masses(self.in_air, "in_air")
        for i, mass in enumerate(masses):
            if mass <= 0:
                raise Refusal("hydrometer-weightless", f"in_air.{i}.loaded_g", net=mass)
        weighed = mass_source(
            "weighing-in-air", self.balance, self.in_air, self.tare_load_g, masses
        )
        terms = [*weighed.parts, repeatability("g", [masses])]
        return [
            total(weighed.name, weighed.estimate, "g", terms),
            self.liquid.density.source("immersion-liquid", DENSITY_UNIT),
            self.liquid.expansion_per_c.source("liquid-expansion", "/°C"),
            self.liquid.surface_tension_mn_m.source("surface-tension", "mN/m"),
            air,
            self.weights_density.source("weights-density", "g/mL"),
            self.expansion_per_c.source("expansion", "/°C"),
            self.stem_diameter_mm.source("stem-diameter", "mm"),
            self.gravity_m_s2.source("gravity", "m/s²"),
            *([self.ballast_g.source("ballast", "g")] if self.ballast_g else []),
        ]

    def _series(self, index: int, common: list[Source]) -> tuple[Measurand, list[float], float]:
        """A mark's measurand, the value of each weighing, and their mean as a density."""
        point, path = self.points[index], f"points.{index}.weighings"
        masses, tension = self.net_masses(point.weighings, path), point.surface_tension_mn_m
        estimates = [source.estimate for source in common]
        unsupported = estimates[0] + (self.ballast_g.mean if self.ballast_g else 0.0)
        densities = []
        for i, (weighing, mass) in enumerate(zip(point.weighings, masses, strict=True)):
            if mass >= unsupported:
                raise Refusal("hydrometer-not-lighter", f"{path}.{i}.loaded_g", net=mass)
            t = self.thermometer.corrected(weighing.liquid_c, f"{path}.{i}.liquid_c")
            densities.append(self.density(tension, mass, t, *estimates))

        density = type_a.mean(densities)
        on_scale = self.scale.near(density, self.reference_temperature_c)
        mark = [self.mark.source("mark", self.unit)] if self.mark else []
        values = [on_scale(each) + sum(s.estimate for s in mark) for each in densities]
        sources = [
            mass_source(
                "weighing-in-liquid", self.balance, point.weighings, self.tare_load_g, masses
            ),
            self._temperature([weighing.liquid_c for weighing in point.weighings]),
            *common,
        ]
        taken = len(sources)

        def model(*inputs: Any) -> Any:
            return sum(inputs[taken:], on_scale(self.density(tension, *inputs[:taken])))

        measurand = Measurand(
            self.scale.quantity,
            self.unit,
            model,
            [*sources, *mark, repeatability(self.unit, [values])],
            type_a.mean(values),
            cmc=point.cmc,
            operations=30,
            field=f"points.{index}",
            nominal=point.nominal,
        )
        return measurand, values, density

    def _describe(self, point: Mark, result: PointResult, density: float) -> None:
        reported, t = result.reported, self.reference_temperature_c
        add_nominal(result, point.nominal)
        if self.division:
            # As the scale is numbered: 0.810 and not 0.81.
            decimals = (plain(each).partition(".")[2] for each in (self.division, point.nominal))
            reported.nominal = places(point.nominal, max(map(len, decimals)))
        # A fraction of a mark's value says nothing of a scale that does not start at zero.
        reported.deviation_pct = reported.cv_pct = result.cv_pct = None
        result.temperature_c, reported.temperature_c = t, plain(t)
        reported.surface_tension_mn_m = plain(point.surface_tension_mn_m)
        if self.scale.basis:
            per_kg_m3 = abs(self.scale.per_density(density, t)) / 1000
            expanded = significant(float(Decimal(reported.U)) / per_kg_m3)
            reported.density_kg_m3 = to_match(1000 * density, expanded)
        if self.conformity:
            self.conformity.state(result, point)


def _within(value: float, span: tuple[float, float], unit: str, field: str) -> None:
    if not span[0] <= value <= span[1]:
        raise invalid("estimate-outside", field, value=value, low=span[0], high=span[1], unit=unit)
