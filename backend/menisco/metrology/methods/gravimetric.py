"""`gravimetric-volume`: the volume of an instrument, from the water that it holds or delivers."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology import type_a
from menisco.metrology.air import InAir
from menisco.metrology.conditions import condition
from menisco.metrology.conformity import Decision, Limited
from menisco.metrology.estimates import Certified, Estimated, Expansion
from menisco.metrology.evaluation import add_nominal, add_repeats, evaluate
from menisco.metrology.measurand import Measurand
from menisco.metrology.meniscus import MeniscusField
from menisco.metrology.results import PointResult, Reported, Stage
from menisco.metrology.rounding import decimal, digits, places, plain, significant, to_match
from menisco.metrology.schema import NUMERIC, WHOLE, NonNegative
from menisco.metrology.sources import Source, rectangular, repeatability, total
from menisco.metrology.water import Water, WaterModel
from menisco.metrology.weighing import (
    MOST_WEIGHINGS,
    MOST_WEIGHINGS_IN_ALL,
    Suspension,
    WaterWeighing,
)
from menisco.metrology.worksheet import Outcome, WeighingWorksheet

__all__ = ["MOST_POINTS", "PER_ML", "GravimetricVolume", "Service", "VolumePoint", "VolumeUnit"]

Service = Literal[
    "glassware", "pycnometer", "butyrometer", "microvolume", "syringe", "dispenser", "titrator",
    "special-burette", "metal-measure",
]  # fmt: skip
PER_ML = {"mL": 1.0, "µL": 1000.0, "L": 0.001}
# The micro sign, its look-alike the Greek letter, and the spelling for keyboards with neither.
VolumeUnit = Annotated[
    Literal["mL", "µL", "μL", "uL", "L"],
    AfterValidator(lambda unit: unit if unit in PER_ML else "µL"),
]
# A 96-channel head at three volumes, as found and as left.
MOST_POINTS = 600


class VolumePoint(Limited):
    """A series at one nominal volume. `nominal`, `cmc` and the limits are in the sheet's unit.

    With `from_mark`, `nominal` is the volume between that mark of the scale and a higher one.
    """

    nominal: Annotated[float, Field(ge=1e-12, le=1e12), NUMERIC]
    weighings: list[WaterWeighing] = Field(min_length=2, max_length=MOST_WEIGHINGS)
    evaporation_g: Estimated | None = None
    tare_load_g: NonNegative | None = None
    channel: Annotated[int, Field(ge=1, le=1536), WHOLE] | None = None
    stage: Stage | None = None
    cmc: NonNegative | None = None
    from_mark: NonNegative | None = None


class GravimetricVolume(InAir, WeighingWorksheet):
    """`meniscus` and `resolution` are in `unit`. A point's `tare_load_g` overrides this one.

    `volume_per_pct` is the volume of 1 % of a butyrometer's scale, in `unit`. With
    `reference_weights_g` the weighing is by substitution: `empty_g` is read with those weights on.
    """

    method: Literal["gravimetric-volume"]
    unit: VolumeUnit = "mL"
    service: Service | None = None
    reference_temperature_c: Annotated[float, Field(ge=0, le=40), NUMERIC] = 20.0
    expansion_per_c: Expansion
    meniscus: MeniscusField | None = None
    resolution: NonNegative | None = None
    volume_per_pct: Annotated[float, Field(ge=1e-12, le=1e12), NUMERIC] | None = None
    repeatability: Literal["mean", "single"] = "mean"
    reference_weights_g: Certified | None = None
    water: Water
    points: list[VolumePoint] = Field(min_length=1, max_length=MOST_POINTS)
    conformity: Decision | None = None

    @model_validator(mode="after")
    def _can_be_judged_and_computed(self) -> Self:
        if sum(len(point.weighings) for point in self.points) > MOST_WEIGHINGS_IN_ALL:
            raise invalid("too-many-weighings", "points", most=MOST_WEIGHINGS_IN_ALL)
        unlimited = [i for i, point in enumerate(self.points) if point.limit is None]
        for i in unlimited if self.conformity else []:
            if self.points[i].random_limit or len(unlimited) == len(self.points):
                raise invalid("conformity-without-limit", f"points.{i}.limit")
        return self

    def tare_load(self, point: VolumePoint) -> float:
        """The load on the pan at taring: that of `point`, or else the worksheet's."""
        return self.tare_load_g if point.tare_load_g is None else point.tare_load_g

    def compute(self) -> Outcome:
        ambient = self.evaluate_air()
        water = self.water.under(ambient.pressure_hpa)
        series = [self._series(i, water, ambient.density) for i in range(len(self.points))]
        results = evaluate([measurand for measurand, _ in series], self)
        at_reference = water.density_at(self.reference_temperature_c)
        for point, result, (_, volumes) in zip(self.points, results, series, strict=True):
            add_repeats(result, volumes)
            self._describe(point, result, at_reference)
        indications = [w.water_c for point in self.points for w in point.weighings]
        liquid = condition(
            "liquid-temperature",
            self.water.temperature(indications),
            [self.water.corrected(t) for t in indications],
        )
        return Outcome(results, ambient.findings, [*ambient.conditions, liquid])

    def volume(self, mass: Any, t: Any, rho_w: Any, rho_a: Any, rho_b: Any, gamma: Any) -> Any:
        """The volume at the reference temperature, in `unit` (Cgcre B-1.3).

        `mass` is the net indication in g, `t` the water's temperature in °C, and `gamma` the item's
        cubic expansion per °C. `rho_w`, `rho_a` and `rho_b` are the densities of the water, the air
        and the balance's weights, in g/mL.
        """
        expansion = 1 - gamma * (t - self.reference_temperature_c)
        return mass * PER_ML[self.unit] * (1 - rho_a / rho_b) / (rho_w - rho_a) * expansion

    def _series(self, index: int, water: WaterModel, air: Source) -> tuple[Measurand, list[float]]:
        point, field = self.points[index], f"points.{index}"
        weighed = Suspension(self.balance, self.tare_load(point), self.reference_weights_g)
        masses, temperatures = [], []
        for i, weighing in enumerate(point.weighings):
            path = f"{field}.weighings.{i}"
            masses.append(weighed.mass(weighing, path))
            temperatures.append(self.water.corrected(weighing.water_c, f"{path}.water_c"))

        # As in the guides, the thermometer enters the expansion and the water's density as two
        # independent terms. Their signs are opposite, so this errs on the safe side.
        temperature = self.water.temperature([w.water_c for w in point.weighings])
        constants = [
            air,
            self.weights_density.source("weights-density", "g/mL"),
            self.expansion_per_c.source("expansion", "/°C"),
        ]
        corrections = self._corrections(point)
        evaporation = (
            [point.evaporation_g.source("evaporation", "g")] if point.evaporation_g else []
        )

        def model(mass: Any, t: Any, rho_w: Any, *others: Any) -> Any:
            rho_a, rho_b, gamma, *added = others
            if evaporation:
                mass = mass + added.pop(len(corrections))
            return sum(added, self.volume(mass, t, rho_w, rho_a, rho_b, gamma))

        estimates = [source.estimate for source in (*constants, *corrections, *evaporation)]
        volumes = [
            model(mass, t, water.density_at(t), *estimates)
            for mass, t in zip(masses, temperatures, strict=True)
        ]
        if self.meniscus and self.meniscus.half_range:
            corrections = self._corrections(point, volumes)
        others = [*constants, *corrections, *evaporation]
        scatter = repeatability(self.unit, [volumes])
        if self.repeatability == "single":
            scatter.u = type_a.standard_deviation(volumes)
        mass = weighed.source("mass", point.weighings, masses)
        sources = [mass, temperature, water.density(temperature), *others, scatter]
        value = type_a.mean(volumes)
        measurand = Measurand(
            "volume",
            self.unit,
            model,
            sources,
            value,
            cmc=point.cmc,
            field=field,
            nominal=point.nominal,
        )
        return measurand, volumes

    def _corrections(self, point: VolumePoint, volumes: Sequence[float] = (0.0,)) -> list[Source]:
        """The sources that are added to the volume itself."""
        sources = []
        if self.meniscus:
            meniscus = self.meniscus.in_unit(self.unit, PER_ML[self.unit], volumes)
            if point.from_mark and not self.meniscus.half_range:
                # It is set at both marks. The measurements' own range already holds both.
                settings = [
                    replace(meniscus, name=f"meniscus-{end}", estimate=0.0)
                    for end in ("from", "to")
                ]
                meniscus = total("meniscus", meniscus.estimate, self.unit, settings)
            sources.append(meniscus)
        if self.resolution:
            sources.append(rectangular("instrument-resolution", self.unit, self.resolution / 2))
        return sources

    def _describe(self, point: VolumePoint, result: PointResult, water_density: float) -> None:
        reported = result.reported
        add_nominal(result, point.nominal)
        result.channel, result.stage = point.channel, point.stage
        result.temperature_c = self.reference_temperature_c
        result.water_density_at_reference = water_density
        reported.temperature_c = plain(self.reference_temperature_c)
        reported.water_density_at_reference = places(water_density, 6)
        reported.meniscus = next(
            (digits(r.u) for r in result.budget if r.source == "meniscus"), None
        )
        self._read_on_scale(point, reported)
        if self.conformity:
            self.conformity.state(result, point)

    def _read_on_scale(self, point: VolumePoint, reported: Reported) -> None:
        """An interval's marks and, for a butyrometer, the printed figures in % of its scale."""
        start = decimal(point.from_mark or 0.0)
        end = start + decimal(point.nominal)
        if point.from_mark:
            reported.from_mark, reported.to_mark = plain(start), plain(end.normalize())
        if self.volume_per_pct:
            each = decimal(self.volume_per_pct)
            expanded = significant(Decimal(reported.U) / each, up=True)
            reported.scale_from, reported.scale_to = (
                plain(significant(mark / each, 6).normalize()) for mark in (start, end)
            )
            reported.scale_value = to_match(Decimal(reported.value) / each, expanded)
            span = Decimal(reported.scale_to) - Decimal(reported.scale_from)
            reported.scale_deviation = to_match(Decimal(reported.scale_value) - span, expanded)
            reported.scale_U = plain(expanded)
