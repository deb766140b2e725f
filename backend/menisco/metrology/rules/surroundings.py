"""Rules on the air and the water, judged on corrected readings. Clauses: Cgcre guidance."""

from collections.abc import Iterator, Sequence

from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.rules.facts import Facts
from menisco.metrology.type_a import mean
from menisco.metrology.water_comparison import against_tanaka

__all__ = [
    "DISSOLVED_AIR_AND_ISOTOPES",
    "NO_PURIFIED_WATER",
    "ambient_drift",
    "ambient_humidity",
    "ambient_temperature",
    "temperatures_apart",
    "water_drift",
    "water_unlike_pure",
]

# Finer than any sensor here reads, and coarse enough to drop binary noise at a limit.
_PLACES = 3
# In g/mL. The first is the most by which pure water's density differs from Tanaka's formula.
DISSOLVED_AIR_AND_ISOTOPES = 1e-5
NO_PURIFIED_WATER = 5e-4


def ambient_temperature(facts: Facts) -> Iterator[Finding]:
    """Air in `facts` that was too cold or too warm."""
    limits = facts.limits
    span = limits.air_min_c, limits.air_max_c
    return _outside(facts, "ambient-temperature", "temperature_c", *span)


def ambient_humidity(facts: Facts) -> Iterator[Finding]:
    """Air in `facts` that was too dry or too damp."""
    limits = facts.limits
    span = limits.humidity_min_pct, limits.humidity_max_pct
    return _outside(facts, "ambient-humidity", "humidity_pct", *span)


def ambient_drift(facts: Facts) -> Iterator[Finding]:
    """Air in `facts` whose temperature changed too much."""
    limits = facts.limits
    limit = limits.microvolume_air_drift_c if facts.microvolume else limits.air_drift_c
    for path, air in facts.airs.items():
        field = f"{path}.readings"
        if len(air.readings or []) < 2:
            yield finding(
                "ambient-drift", "warning", key="air-read-once", clause="15.2", field=field
            )
        elif (span := _span(air.corrected("temperature_c", path))) > limit:
            yield finding(
                "ambient-drift", "warning", clause="11", field=field, value=span, limit=limit
            )


def water_drift(facts: Facts) -> Iterator[Finding]:
    """Liquid in `facts` whose temperature changed too much."""
    limit = facts.limits.water_drift_c
    temperatures = [facts.thermometer.corrected(t) for t in facts.liquid_indications]
    if (span := _span(temperatures)) > limit:
        yield finding("water-drift", "warning", clause="13.2.2", value=span, limit=limit)
    if facts.water and (at := facts.water.at_c) is not None:
        gap = round(max(abs(t - at) for t in temperatures), _PLACES)
        if gap > limit:
            yield finding(
                "water-drift",
                "warning",
                key="water-far-from-measured",
                clause="13.2.2",
                field="water.at_c",
                value=gap,
                limit=limit,
                at=at,
            )


def temperatures_apart(facts: Facts) -> Iterator[Finding]:
    """Water in `facts` that is far from the air or the reference temperature (15.2 c, 15.3.2)."""
    if (reference := facts.reference_temperature_c) is None:
        return
    limits = facts.limits
    water = mean([facts.thermometer.corrected(t) for t in facts.liquid_indications])
    others: list[tuple[str, float, float, str | None]] = [
        ("reference", reference, limits.water_reference_gap_c, "reference_temperature_c")
    ]
    for path, air in facts.airs.items():
        room = mean(air.corrected("temperature_c", path))
        # A room outside its own limits has a finding already.
        if limits.air_min_c <= round(room, _PLACES) <= limits.air_max_c:
            others.append(("air", room, limits.water_air_gap_c, None))
    for name, other, limit, field in others:
        if round(abs(water - other), _PLACES) > limit:
            yield finding(
                "temperatures-apart",
                "warning",
                key=f"water-far-from-{name}",
                clause="15.3.2",
                field=field,
                water=round(water, 2),
                other=round(other, 2),
                limit=limit,
            )


def water_unlike_pure(facts: Facts) -> Iterator[Finding]:
    """A measured density of water in `facts`, against Tanaka's formula (12.6, E-5)."""
    water = facts.water
    if not water or not water.density or water.at_c is None:
        return
    purity = water.purity.half_width if water.purity else None
    found = against_tanaka(water.density, water.at_c, purity_half_width=purity or 0.0)
    if not found.compatible and abs(found.difference) > DISSOLVED_AIR_AND_ISOTOPES:
        impossible = abs(found.difference) > NO_PURIFIED_WATER
        yield finding(
            "implausible" if impossible else "water-quality",
            "error" if impossible else "warning",
            key="water-density-impossible" if impossible else "water-density-unlike-tanaka",
            clause="12.6",
            field="water.density",
            at=water.at_c,
            **found.reported.model_dump(include={"first", "second", "en"}),
        )


def _outside(facts: Facts, code: str, name: str, low: float, high: float) -> Iterator[Finding]:
    """The reading that lies farthest outside."""
    for path, air in facts.airs.items():
        values = [round(value, _PLACES) for value in air.corrected(name, path)]
        worst = max(values, key=lambda value: max(low - value, value - high))
        if not low <= worst <= high:
            field = f"{path}.readings.{values.index(worst)}.{name}"
            yield finding(
                code, "warning", clause="11", field=field, value=worst, low=low, high=high
            )


def _span(values: Sequence[float]) -> float:
    return round(max(values) - min(values), _PLACES)
