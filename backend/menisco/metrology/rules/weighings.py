"""Rules on the weighings themselves. Clauses: Cgcre guidance."""

from collections.abc import Iterator
from functools import lru_cache
from math import sqrt
from statistics import median

from menisco.metrology.findings import finding
from menisco.metrology.methods.gravimetric import PER_ML
from menisco.metrology.results import Finding, PointResult
from menisco.metrology.rules.facts import Facts, Repeats

__all__ = [
    "LEAST_OUTLIER_DIGITS",
    "POSSIBLE_DENSITIES",
    "USUAL_DENSITIES",
    "density_implausible",
    "evaporation_missing",
    "few_repeats",
    "grubbs_limit",
    "implausible",
    "outlier",
]

# Otherwise Grubbs's test flags a last digit that flickers in a series of equal readings.
LEAST_OUTLIER_DIGITS = 2
# In g/cm³: from pentane to bromine, and from liquid hydrogen to mercury.
USUAL_DENSITIES = (0.6, 3.2)
POSSIBLE_DENSITIES = (0.07, 14.0)
# Of the nominal volume. A wrong mass of the weights goes whole into the result.
_USUAL_BY_SUBSTITUTION = 0.01


def few_repeats(facts: Facts) -> Iterator[Finding]:
    """The series in `facts` that have too few weighings."""
    least = facts.limits.microvolume_repeats if facts.microvolume else facts.limits.repeats
    for repeats in facts.repeats:
        if (count := len(repeats.weighings)) < least:
            yield finding(
                "few-repeats",
                "warning",
                key="few-repeats" if repeats.fills else "few-cycles",
                clause="15.4",
                field=repeats.field,
                count=count,
                least=least,
            )


def evaporation_missing(facts: Facts) -> Iterator[Finding]:
    """The small volumes in `facts` that have no term for evaporation."""
    below = facts.limits.evaporation_below_ml
    for volume in facts.volumes:
        if volume.nominal_ml < below and volume.point.evaporation_g is None:
            yield finding(
                "evaporation-missing",
                "error",
                clause="13.6",
                field=f"{volume.field}.evaporation_g",
                value=volume.point.nominal,
                limit=float(below * PER_ML[volume.result.unit]),
                unit=volume.result.unit,
            )


@lru_cache(maxsize=512)
def grubbs_limit(n: int, significance: float) -> float:
    """The two-sided critical value of max|x − x̄|/s (Grubbs, Ann. Math. Statist. 21, 1950).

    It is for `n` values, at that level of `significance`.

    >>> round(grubbs_limit(10, 0.01), 3), round(grubbs_limit(5, 0.01), 3)
    (2.482, 1.764)
    """
    from scipy.special import stdtrit

    t = float(stdtrit(n - 2, significance / (2 * n)))
    return (n - 1) / sqrt(n) * sqrt(t * t / (n - 2 + t * t))


def outlier(facts: Facts) -> Iterator[Finding]:
    """Points out a stray weighing in `facts`. Only a person excludes one, with a reason."""
    for repeats in facts.repeats:
        result, n = repeats.result, len(repeats.weighings)
        if n < 3 or not result.s:
            continue
        mean = sum(result.values) / n
        place = max(range(n), key=lambda i: abs(result.values[i] - mean))
        gap = abs(result.values[place] - mean)
        limit = grubbs_limit(n, facts.limits.outlier_significance)
        # A mass row's sensitivity turns one digit of the balance into the result's unit.
        digit = facts.balance.resolution * max(
            abs(row.sensitivity) for row in result.budget if row.unit == "g"
        )
        if gap / result.s > limit and gap > LEAST_OUTLIER_DIGITS * digit:
            yield finding(
                "outlier",
                "warning",
                field=list(repeats.weighings)[place],
                reading=result.reported.values[place],
                unit=result.unit,
                value=round(gap / result.s, 3),
                limit=round(limit, 3),
            )


def implausible(facts: Facts) -> Iterator[Finding]:
    """The first impossible weighing of each series in `facts`: the rest usually share its slip."""
    for repeats in facts.repeats:
        slips = list(_slips(repeats, facts.limits.implausible_factor))
        yield from ([each for each in slips if each.severity == "error"] or slips)[:1]


def density_implausible(facts: Facts) -> Iterator[Finding]:
    """A density in `facts` that no usual liquid has.

    A liquid has no nominal value, so a wrong standard or unit shows only in its density.
    """
    for repeats in facts.repeats:
        result = repeats.result
        low, high = USUAL_DENSITIES
        if result.quantity == "density" and result.value > 0 and not low <= result.value <= high:
            possible = POSSIBLE_DENSITIES[0] <= result.value <= POSSIBLE_DENSITIES[1]
            yield finding(
                "implausible",
                "warning" if possible else "error",
                key="implausible-density",
                field=repeats.field,
                value=result.reported.value,
                unit=result.unit,
                low=low,
                high=high,
            )


def _leaks(result: PointResult, value: float, factor: float) -> bool:
    """As found, too little may be the truth, unless it looks like one misplaced decimal sign."""
    if result.stage != "as-found" or not result.nominal or value >= result.nominal:
        return False
    return value * factor**2 >= median(result.values)


def _by_substitution(weights_g: float, empty_g: float, ratio: float) -> str:
    """The weights make up nearly all of the mass, so readings in kg change the volume little."""
    if not weights_g:
        return ""
    if abs(ratio - 1) > _USUAL_BY_SUBSTITUTION:
        return "weights"
    return "substituted-kilograms" if 0.99 <= 1000 * empty_g / weights_g <= 10 else ""


def _slips(repeats: Repeats, factor: float) -> Iterator[Finding]:
    result = repeats.result
    rows = zip(repeats.weighings.items(), result.values, result.reported.values, strict=True)
    for (field, weighing), value, printed in rows:
        net = round(weighing.loaded_g - weighing.empty_g + repeats.weights_g, 11)
        ratio = value / result.nominal if result.nominal else 1
        if repeats.fills and net <= 0:
            slip = "swapped" if net < 0 else "no-mass"
        elif value <= 0:
            slip = "negative"
        elif 1 / factor <= ratio <= factor:
            if not (slip := _by_substitution(repeats.weights_g, weighing.empty_g, ratio)):
                continue
        elif 1 / factor <= ratio / 1000 <= factor:
            slip = "milligrams"
        else:
            slip = "kilograms" if 1 / factor <= ratio * 1000 <= factor else "volume"
        if slip == "volume" and _leaks(result, value, factor):
            slip = "leak"
        yield finding(
            "implausible",
            "warning" if slip in ("leak", "weights", "substituted-kilograms") else "error",
            key=f"implausible-{slip}",
            field=f"{field}.loaded_g",
            net=net,
            value=printed,
            nominal=result.nominal,
            unit=result.unit,
            factor=factor,
        )
