"""Rules on the air and the water, judged on corrected readings. Clauses: Cgcre guidance."""

from collections.abc import Iterator, Sequence

from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.rules.facts import Facts

# Finer than any sensor here reads, and coarse enough to drop binary noise at a limit.
_PLACES = 3


def ambient_temperature(facts: Facts) -> Iterator[Finding]:
    limits = facts.limits
    span = limits.air_min_c, limits.air_max_c
    return _outside(facts, "ambient-temperature", "temperature_c", *span)


def ambient_humidity(facts: Facts) -> Iterator[Finding]:
    limits = facts.limits
    span = limits.humidity_min_pct, limits.humidity_max_pct
    return _outside(facts, "ambient-humidity", "humidity_pct", *span)


def ambient_drift(facts: Facts) -> Iterator[Finding]:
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
