"""`volume-transfer`: the volume of a measure, from the water that a standard measure gives it."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.metrology import type_a
from menisco.metrology.air import Ambient
from menisco.metrology.conditions import condition
from menisco.metrology.conformity import Decision, Limited
from menisco.metrology.estimates import Certified, Estimated, Expansion, between
from menisco.metrology.evaluation import add_nominal, add_repeats, evaluate
from menisco.metrology.measurand import Measurand
from menisco.metrology.meniscus import MeniscusField
from menisco.metrology.methods.gravimetric import PER_ML, VolumeUnit
from menisco.metrology.neck_scale import NeckScale, scale_factor
from menisco.metrology.results import Finding, PointResult, Result, Stage
from menisco.metrology.rounding import digits, plain
from menisco.metrology.schema import NUMERIC, NonNegative, Number, Schema
from menisco.metrology.sources import Source, repeatability
from menisco.metrology.standards import Standard
from menisco.metrology.water import liquid_temperature
from menisco.metrology.water_formulas import TANAKA_RANGE, tanaka
from menisco.metrology.worksheet import BaseWorksheet, Outcome

__all__ = ["MOST_FILLS", "StandardMeasure", "TransferPoint", "TransferRun", "VolumeTransfer"]

MOST_FILLS = 200
_WaterTemperature = Annotated[float, Field(ge=0, le=40), NUMERIC]


class StandardMeasure(Schema):
    """`volume` is what it delivers at `at_c`, in the sheet's unit."""

    volume: Annotated[Certified, between(1e-9, 1e12, "")]
    at_c: _WaterTemperature
    expansion_per_c: Expansion


class TransferRun(Schema):
    """One filling of the measure. `added` is negative if water was taken out to reach the mark.

    With `reading`, the level was left that far above the mark, as the neck's scale shows it.
    """

    fills_c: list[Number] = Field(min_length=1, max_length=MOST_FILLS)
    measure_c: Number
    added: Number
    reading: Number = 0.0


class TransferPoint(Limited):
    """`nominal`, `cmc` and the limits are in the sheet's unit."""

    nominal: Annotated[float, Field(ge=1e-12, le=1e12), NUMERIC]
    runs: list[TransferRun] = Field(min_length=2, max_length=100)
    stage: Stage | None = None
    cmc: NonNegative | None = None

    @property
    def fills(self) -> int:
        return len(self.runs[0].fills_c)

    @model_validator(mode="after")
    def _repeats_one_filling(self) -> Self:
        for i, run in enumerate(self.runs):
            if (count := len(run.fills_c)) != self.fills:
                raise invalid("fills-differ", f"runs.{i}.fills_c", count=count, first=self.fills)
        return self


class VolumeTransfer(BaseWorksheet):
    """`meniscus` and `adjustment` are in `unit`. `ambient` and `drip_time_s` are only stated."""

    method: Literal["volume-transfer"]
    unit: VolumeUnit = "mL"
    thermometer: Standard
    gradient_c: NonNegative | None = None
    reference_temperature_c: _WaterTemperature = 20.0
    standard: StandardMeasure
    expansion_per_c: Expansion
    meniscus: MeniscusField | None = None
    adjustment: Estimated | None = None
    points: list[TransferPoint] = Field(min_length=1, max_length=20)
    neck_scale: NeckScale | None = None
    ambient: Ambient | None = None
    drip_time_s: NonNegative | None = None
    conformity: Decision | None = None

    @model_validator(mode="after")
    def _can_be_judged_and_computed(self) -> Self:
        if self.conformity and all(point.limit is None for point in self.points):
            raise invalid("conformity-without-limit", "points.0.limit")
        if self.adjustment and self.adjustment.mean:
            raise invalid("term-with-value", "adjustment.value")
        if self.neck_scale and self.meniscus and self.meniscus.half_range:
            raise invalid("fields-exclusive", "neck_scale", first="half_range", second="neck_scale")
        return self

    def delivered(self, t: Any, volume: Any, gamma: Any) -> Any:
        """The mass of one fill at `t` °C, as `volume` times Tanaka's density.

        `gamma` is the standard's cubic expansion per °C.
        """
        return volume * (1 + gamma * (t - self.standard.at_c)) * tanaka(t)

    def held(self, mass: Any, t: Any, gamma: Any, added: Any) -> Any:
        """The volume at the reference temperature of a measure that holds `mass` and `added`.

        It is derived from the conservation of the water's mass, and not read from a guide. `t` is
        the water's temperature in the measure, and `gamma` the measure's cubic expansion per °C.
        """
        return (mass / tanaka(t) + added) / (1 + gamma * (t - self.reference_temperature_c))

    def own_findings(self, result: Result) -> Iterable[Finding]:
        """The findings on `result`. The rules import this model, so they are imported late."""
        from menisco.metrology.rules import transfers

        return transfers.findings(self, result)

    def compute(self) -> Outcome:
        neck = self._neck()
        series = [self._series(i, neck) for i in range(len(self.points))]
        results = evaluate([measurand for measurand, _ in series], self)
        for point, result, (_, volumes) in zip(self.points, results, series, strict=True):
            add_repeats(result, volumes)
            self._describe(point, result)
        runs = [run for point in self.points for run in point.runs]
        indications = [t for run in runs for t in (*run.fills_c, run.measure_c)]
        corrected = [self.thermometer.corrected(t) for t in indications]
        water = condition("liquid-temperature", self._temperature("", indications), corrected)
        room = self.ambient.observe("ambient")[1] if self.ambient else []
        return Outcome([*results, *([neck] if neck else [])], [], [*room, water])

    def _neck(self) -> PointResult | None:
        if not self.neck_scale:
            return None
        result = scale_factor(self.neck_scale, self._meniscus(), self._adjustment(), self)
        # Moving the scale along the neck does not change it, so it goes with the last results.
        result.stage = self.points[-1].stage
        return result

    def _meniscus(self, volumes: Sequence[float] = (0.0,)) -> Source:
        if self.meniscus:
            return self.meniscus.in_unit(self.unit, PER_ML[self.unit], volumes)
        return Source("meniscus", 0.0, self.unit)

    def _adjustment(self, mean: float = 0.0) -> Source:
        known = self.adjustment
        source = known.source("added", self.unit) if known else Source("added", 0.0, self.unit)
        source.estimate = mean
        return source

    def _temperature(self, name: str, indications: Sequence[float]) -> Source:
        return liquid_temperature(name, self.thermometer, indications, self.gradient_c)

    def _corrected(self, indication: float, field: str) -> float:
        t, (low, high) = self.thermometer.corrected(indication, field), TANAKA_RANGE
        if not low <= round(t, 9) <= high:
            raise Refusal("estimate-outside", field, value=t, low=low, high=high, unit="°C")
        return t

    def _volume(self, run: TransferRun, path: str, factor: float) -> float:
        volume, gamma = self.standard.volume.mean, self.standard.expansion_per_c.mean
        mass = sum(
            self.delivered(self._corrected(t, f"{path}.fills_c.{i}"), volume, gamma)
            for i, t in enumerate(run.fills_c)
        )
        t = self._corrected(run.measure_c, f"{path}.measure_c")
        to_mark = run.added - factor * run.reading
        return float(self.held(mass, t, self.expansion_per_c.mean, to_mark))

    def _series(self, index: int, neck: PointResult | None) -> tuple[Measurand, list[float]]:
        point, field = self.points[index], f"points.{index}"
        runs, factor = point.runs, neck.value if neck else 1.0
        volumes = [self._volume(run, f"{field}.runs.{i}", factor) for i, run in enumerate(runs)]
        meniscus = self._meniscus(volumes)
        volumes = [volume + meniscus.estimate for volume in volumes]
        reading = type_a.mean([run.reading for run in runs])
        sources = [
            self.standard.volume.source("standard-measure", self.unit),
            self.standard.expansion_per_c.source("standard-expansion", "/°C"),
            self._temperature("fill-temperature", [t for run in runs for t in run.fills_c]),
            self._temperature("measure-temperature", [run.measure_c for run in runs]),
            self.expansion_per_c.source("expansion", "/°C"),
            self._adjustment(type_a.mean([run.added for run in runs])),
        ]
        if neck and reading:
            dof = neck.dof or float("inf")
            sources.append(Source("scale-factor", factor, "", neck.u, dof, "normal"))
        taken = len(sources)

        def model(*inputs: Any) -> Any:
            volume, gamma_s, t_fill, t, gamma, added, *known = inputs[:taken]
            mass = point.fills * self.delivered(t_fill, volume, gamma_s)
            to_mark = added - (known[0] if known else factor) * reading
            return sum(inputs[taken:], self.held(mass, t, gamma, to_mark))

        sources += [meniscus] if self.meniscus else []
        measurand = Measurand(
            "volume",
            self.unit,
            model,
            [*sources, repeatability(self.unit, [volumes])],
            type_a.mean(volumes),
            cmc=point.cmc,
            operations=45,
            field=field,
            nominal=point.nominal,
        )
        return measurand, volumes

    def _describe(self, point: TransferPoint, result: PointResult) -> None:
        add_nominal(result, point.nominal)
        result.stage, result.temperature_c = point.stage, self.reference_temperature_c
        result.reported.temperature_c = plain(self.reference_temperature_c)
        result.reported.meniscus = next(
            (digits(row.u) for row in result.budget if row.source == "meniscus"), None
        )
        if self.conformity:
            self.conformity.state(result, point)
