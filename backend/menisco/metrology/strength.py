"""A measured density, stated as the alcoholic strength of a mixture of ethanol and water."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from menisco.core.errors import Refusal
from menisco.metrology import type_a
from menisco.metrology.ethanol import ETHANOL_RANGE_C, Strength
from menisco.metrology.findings import finding
from menisco.metrology.hydrometer_scales import SCALES
from menisco.metrology.measurand import Measurand
from menisco.metrology.other_terms import OtherTerm, with_terms
from menisco.metrology.results import Finding, PointResult
from menisco.metrology.sources import repeatability

__all__ = ["FARTHEST_BEYOND_PCT", "Measured", "as_strength", "beyond_the_scale"]

# Scatter may put pure water or pure ethanol a little outside 0 % to 100 %.
FARTHEST_BEYOND_PCT = 0.5


@dataclass(frozen=True)
class Measured:
    """A density at the liquid's own temperature, which is its second source.

    `runs` hold the density and the temperature of each weighing.
    """

    density: Measurand
    runs: Sequence[Sequence[tuple[float, float]]]


def as_strength(
    unit: str, measured: Measured, terms: Sequence[OtherTerm], cmc: float | None
) -> tuple[Measurand, list[float]]:
    """The strength in `unit` of the `measured` liquid, and the strength from each weighing.

    It has the density's own sources, so the thermometer counts once. The laboratory's `terms` and
    its `cmc` are densities, and are carried to the strength by its sensitivity.
    """
    scale, (low, high) = SCALES[unit], ETHANOL_RANGE_C
    assert scale.basis
    pairs = [pair for run in measured.runs for pair in run]
    density, t = (type_a.mean(each) for each in zip(*pairs, strict=True))
    if not low <= t <= high:
        raise Refusal("strength-temperature", "strength", value=round(t, 2), low=low, high=high)
    strength = Strength(scale.basis, density, t)
    groups = [[strength.of(*pair) for pair in run] for run in measured.runs]
    values = [value for group in groups for value in group]
    if abs(type_a.mean(values) - 50) > 50 + FARTHEST_BEYOND_PCT:
        raise Refusal("strength-impossible", "strength", value=round(density, 5), at=round(t, 2))
    whole = with_terms(replace(measured.density, value=density), terms)

    def model(*inputs: Any) -> Any:
        return strength.of(whole.model(*inputs[:-1]), inputs[1]) + inputs[-1]

    measurand = replace(
        whole,
        quantity=scale.quantity,
        unit=unit,
        model=model,
        sources=[*whole.sources, repeatability(unit, groups)],
        value=type_a.mean(values),
        cmc=(cmc or 0.0) * abs(strength.per_g_cm3),
        operations=whole.operations + 18,
    )
    return measurand, values


def beyond_the_scale(strength: PointResult) -> list[Finding]:
    """A warning if `strength` lies outside 0 % to 100 % by more than twice its u."""
    if abs(strength.value - 50) <= 50 + 2 * strength.u:
        return []
    said = {"key": "strength-beyond-scale", "field": "strength", "unit": strength.unit}
    return [finding("implausible", "warning", value=round(strength.value, 3), **said)]
