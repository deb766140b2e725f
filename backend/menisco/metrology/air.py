"""The air in which a weighing was made."""

from dataclasses import dataclass, field
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import Refusal, invalid
from menisco.metrology import air_formulas, type_a
from menisco.metrology.conditions import condition
from menisco.metrology.estimates import Estimated, between
from menisco.metrology.findings import finding
from menisco.metrology.results import Condition, Finding
from menisco.metrology.schema import NUMERIC, Schema
from menisco.metrology.sources import Model, Source, derived, normal, rectangular, total
from menisco.metrology.standards import Standard

__all__ = [
    "DENSEST",
    "Air",
    "AirFormula",
    "AirObservation",
    "AirRecord",
    "Ambient",
    "EvaluatedAir",
    "InAir",
    "Readings",
    "Span",
]

AirFormula = Literal["cipm-2007", "cipm-81/91", "cipm-simplified", "spieweck"]
DENSEST = 0.003
Span = tuple[float, float]


@dataclass(frozen=True)
class _Formula:
    """`valid` holds the spans of temperature, pressure and humidity."""

    density: Model
    valid: tuple[Span, Span, Span]
    relative_u: float = 0.0
    half_width: float = 0.0


_FORMULAS: dict[AirFormula, _Formula] = {
    "cipm-2007": _Formula(air_formulas.cipm_2007, ((15, 27), (600, 1100), (0, 100)), 22e-6),
    "cipm-81/91": _Formula(air_formulas.cipm_81_91, ((15, 27), (600, 1100), (0, 100)), 1e-4),
    "cipm-simplified": _Formula(
        air_formulas.cipm_simplified, ((15, 27), (600, 1100), (20, 80)), 2e-4
    ),
    # It holds below 80 %, and means are checked to three decimals.
    "spieweck": _Formula(
        air_formulas.spieweck, ((18, 30), (940, 1080), (0, 79.999)), half_width=5e-7
    ),
}
# The quantity, its sensor, its field in a reading, and its unit.
_SENSORS = (
    ("air-temperature", "thermometer", "temperature_c", "°C"),
    ("pressure", "barometer", "pressure_hpa", "hPa"),
    ("humidity", "hygrometer", "humidity_pct", "%"),
)


class AirObservation(Schema):
    temperature_c: Annotated[float, Field(ge=-50, le=100), NUMERIC]
    pressure_hpa: Annotated[float, Field(ge=300, le=1500), NUMERIC]
    humidity_pct: Annotated[float, Field(ge=0, le=100), NUMERIC]


Readings = Annotated[list[AirObservation], Field(min_length=1, max_length=2000)]


class AirRecord(Schema):
    """Readings of the air, with the sensors that gave them."""

    readings: Readings | None = None
    thermometer: Standard | None = None
    barometer: Standard | None = None
    hygrometer: Standard | None = None

    @model_validator(mode="after")
    def _has_its_sensors(self) -> Self:
        for _, sensor, _, _ in _SENSORS:
            if self.readings and not getattr(self, sensor):
                raise invalid("field-needs", sensor, given="readings", missing=sensor)
        return self

    def corrected(self, reading_field: str, path: str = "air") -> list[float]:
        """Each reading's corrected `reading_field`: `temperature_c`, `pressure_hpa` or
        `humidity_pct`. `path` is where this air stands in the worksheet.
        """
        sensor = next(getattr(self, s) for _, s, name, _ in _SENSORS if name == reading_field)
        return [
            sensor.corrected(getattr(each, reading_field), f"{path}.readings.{i}.{reading_field}")
            for i, each in enumerate(self.readings or [])
        ]

    def observe(self, path: str) -> tuple[list[Source], list[Condition]]:
        """The mean temperature, pressure and humidity of the air at `path`, as sources and as
        printed.
        """
        means, conditions = [], []
        for quantity, sensor, name, unit in _SENSORS:
            values = self.corrected(name, path)
            indications = [getattr(reading, name) for reading in self.readings or []]
            terms = getattr(self, sensor).terms(indications, unit)
            terms.append(rectangular("variation", unit, (max(values) - min(values)) / 2))
            means.append(total(quantity, type_a.mean(values), unit, terms))
            conditions.append(condition(quantity, means[-1], values))
        return means, conditions


class Ambient(AirRecord):
    """The room's conditions, for the record, when the air's density is a fixed value."""

    readings: Readings


@dataclass(frozen=True)
class EvaluatedAir:
    density: Source
    pressure_hpa: float | None = None
    conditions: list[Condition] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


class Air(AirRecord):
    """Either its `density` in g/mL, or `readings` with the three sensors."""

    density: Annotated[Estimated, between(0, DENSEST, "g/mL")] | None = None
    formula: AirFormula = "cipm-2007"
    co2_fraction: Annotated[float, Field(ge=0, le=0.05), NUMERIC] | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        if self.density and self.readings:
            raise invalid("fields-exclusive", "readings", first="density", second="readings")
        if not self.density and not self.readings:
            raise invalid("field-or", "readings", first="density", second="readings")
        if self.co2_fraction is not None and self.formula not in ("cipm-2007", "cipm-81/91"):
            raise invalid("not-with-formula", "co2_fraction", formula=self.formula)
        return self

    def evaluate(self, path: str = "air") -> EvaluatedAir:
        """The density and the conditions of the air that stands at `path` in the worksheet."""
        if self.density:
            return EvaluatedAir(self.density.source("air-density", "g/mL"))
        means, conditions = self.observe(path)
        density, findings = self._density(means, path), self._out_of_range(means, path)
        return EvaluatedAir(density, means[1].estimate, conditions, findings)

    def correlation_with(self, other: "Air") -> float:
        """Between this air's density and that of `other`, through the sensors and formula they
        share.

        A sensor's calibration and drift err alike on both occasions; its reading errors do not.
        """
        if self.density or other.density:
            return 0.0
        common = {name for name, s, _, _ in _SENSORS if getattr(self, s) == getattr(other, s)}

        def shared_terms(density: Source) -> list[float]:
            fractions = []
            for part, c in zip(density.parts, density.sensitivities, strict=True):
                if part.name in common:
                    u = {term.name: term.u for term in part.parts}
                    fractions += [c * u.get(name, 0.0) for name in ("calibration", "drift")]
                elif part.name == "formula" and self.formula == other.formula:
                    fractions.append(c * part.u)
            return [fraction / density.u for fraction in fractions]

        own, others = (shared_terms(air.evaluate().density) for air in (self, other))
        return min(sum(a * b for a, b in zip(own, others, strict=True)), 1.0)

    def _density(self, means: list[Source], path: str) -> Source:
        formula = _FORMULAS[self.formula]
        in_kg_m3 = formula.density
        if self.co2_fraction is not None:
            in_kg_m3 = partial(in_kg_m3, co2=self.co2_fraction)

        def model(t: Any, p: Any, h: Any, own: Any) -> Any:
            return in_kg_m3(t, p, h) / 1000 + own

        estimate = in_kg_m3(*(mean.estimate for mean in means)) / 1000
        if not 0 < estimate <= DENSEST:
            raise Refusal(
                "estimate-outside", path, value=estimate, low=0, high=DENSEST, unit="g/mL"
            )
        if formula.half_width:
            own = rectangular("formula", "g/mL", formula.half_width)
        else:
            own = normal("formula", "g/mL", formula.relative_u * estimate)
        return derived("air-density", "g/mL", model, [*means, own])

    def _out_of_range(self, means: list[Source], path: str) -> list[Finding]:
        return [
            finding(
                "air-formula-range",
                "error",
                clause="B-1.1",
                field=f"{path}.formula",
                formula=self.formula,
                quantity=f"source-{mean.name}",
                value=round(mean.estimate, 3),
                low=low,
                high=high,
                unit=mean.unit,
            )
            for mean, (low, high) in zip(means, _FORMULAS[self.formula].valid, strict=True)
            if not low <= round(mean.estimate, 3) <= high
        ]


class InAir(Schema):
    """A worksheet, or a part of one, whose weighings were made in one air."""

    air: Air
    ambient: Ambient | None = None

    @model_validator(mode="after")
    def _has_one_record(self) -> Self:
        if self.ambient and self.air.readings:
            raise invalid("fields-exclusive", "ambient", first="air.readings", second="ambient")
        return self

    def evaluate_air(self, prefix: str = "") -> EvaluatedAir:
        """The air of this weighing. `prefix` is the weighing's path in the worksheet."""
        evaluated = self.air.evaluate(f"{prefix}air")
        if not self.ambient:
            return evaluated
        means, conditions = self.ambient.observe(f"{prefix}ambient")
        return EvaluatedAir(evaluated.density, means[1].estimate, conditions)

    def air_records(self) -> dict[str, AirRecord]:
        """What was read of the air, by its path in the worksheet."""
        records: dict[str, AirRecord | None] = {"air": self.air, "ambient": self.ambient}
        return {path: record for path, record in records.items() if record and record.readings}
