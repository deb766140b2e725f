"""Findings on a weighing instrument's readings. The bounds are wide: they catch slips."""

from collections.abc import Iterator
from statistics import median_low

from menisco.metrology.findings import finding
from menisco.metrology.methods.weighing_instrument.readings import (
    GRAMS_IN,
    Eccentricity,
    Repeatability,
    Tested,
)
from menisco.metrology.methods.weighing_instrument.tables import as_read
from menisco.metrology.results import Finding, Result
from menisco.metrology.rounding import decimal, plain

__all__ = ["findings"]

LEAST_REPEATS = 5
LEAST_HEAVY_REPEATS = 3
HEAVY_G = 100_000
# A share of the load. No weighing instrument in use is this far off.
IMPOSSIBLE_ERROR = 0.04
# A share of Max. A third is asked for, less what a round load needs.
LEAST_ECCENTRIC_LOAD = 0.3

Read = tuple[str, float, float]
"""The field of an indication, the indication, and its load."""


def findings(sheet: Tested, result: Result) -> Iterator[Finding]:
    """Those on `sheet` and on its `result`."""
    yield from _off_their_loads(sheet)
    yield from _stray_readings(sheet)
    yield from _finer_than_the_scale(sheet)
    yield from _weights_unlike_nominal(sheet)
    yield from _slight_tests(sheet)
    least = (section for section in result.sections if section.name == "minimum-weight")
    if any("minimum-weight" not in section.rows[0].figures for section in least):
        yield finding("no-minimum-weight", "warning", field="in_use.tolerance_pct")


def _series(sheet: Tested) -> Iterator[list[Read]]:
    """Each test of repeatability, then that of eccentricity."""
    paths = (f"further_repeatability.{i}.readings" for i in range(len(sheet.further_repeatability)))
    tests: list[Repeatability | Eccentricity] = [*sheet.repeatability_tests, sheet.eccentricity]
    for path, test in zip(("repeatability", *paths, "eccentricity.readings"), tests, strict=True):
        yield [(f"{path}.{i}", reading, test.load) for i, reading in enumerate(test.readings)]


def _of_points(sheet: Tested) -> list[Read]:
    return [(f"points.{i}.indication", p.indication, p.nominal) for i, p in enumerate(sheet.points)]


def _usual(load: float, d: float) -> float:
    """The lesser of a bound for scales of few intervals and one for fine balances."""
    return min(0.002 * load + 20 * d, 2e-5 * load + 200 * d)


def _possible(load: float, d: float) -> float:
    return max(IMPOSSIBLE_ERROR * load, 20 * d) if load else 1000 * d


def _off(sheet: Tested, read: Read, expected: float, key: str) -> Iterator[Finding]:
    field, indication, load = read
    d, difference = sheet.resolution_at(load), abs(indication - expected)
    impossible = difference > _possible(load, d)
    if impossible or difference > _usual(load, d):
        yield finding(
            "indication-implausible" if impossible else "indication-unusual",
            "error" if impossible else "warning",
            key=key,
            field=field,
            indication=as_read(indication, d),
            expected=plain(expected),
            unit=sheet.unit,
        )


def _off_their_loads(sheet: Tested) -> Iterator[Finding]:
    for read in _of_points(sheet):
        yield from _off(sheet, read, read[2], "indication-off-load")
    for series in _series(sheet):
        field, indication, load = median_low([(read[1], read) for read in series])[1]
        # These tests need no certified load, and eccentricity may be tared at the centre.
        tared = field.startswith("eccentricity") and series[0][1] == 0
        off = _off(sheet, (field, indication, load), 0.0 if tared else load, "indication-off-load")
        yield from (found for found in off if found.severity == "error")


def _stray_readings(sheet: Tested) -> Iterator[Finding]:
    for series in _series(sheet):
        middle = median_low(indication for _, indication, _ in series)
        for read in series:
            yield from _off(sheet, read, middle, "indication-off-others")


def _finer_than_the_scale(sheet: Tested) -> Iterator[Finding]:
    """Against the finest interval, since a net reading may be shown with it under any load."""
    step = decimal(sheet.resolution)
    reads = [*_of_points(sheet), *(read for series in _series(sheet) for read in series)]
    for field, indication, _ in reads:
        steps = decimal(indication, 14) / step
        if steps != steps.to_integral_value():
            yield finding(
                "indication-finer-than-d", "warning", field=field, indication=plain(indication),
                d=plain(step), unit=sheet.unit,
            )  # fmt: skip
            return


def _weights_unlike_nominal(sheet: Tested) -> Iterator[Finding]:
    """The bound on buoyancy holds only for a weight that keeps to its class."""
    told = set()
    for i, point in enumerate(sheet.points):
        for j, weight in enumerate(point.weights):
            mass, piece = weight.mass.mean, (weight.name, weight.nominal, weight.mass.mean)
            off = abs(decimal(mass) - decimal(weight.nominal))
            if off > decimal(weight.mpe) and piece not in told:
                told.add(piece)
                yield finding(
                    "weight-out-of-class",
                    "error" if off > max(0.01 * weight.nominal, 10 * weight.mpe) else "warning",
                    field=f"points.{i}.weights.{j}.mass",
                    name=sheet.name_of(weight),
                    mass=plain(mass),
                    mpe=plain(weight.mpe),
                    unit=sheet.unit,
                )


def _slight_tests(sheet: Tested) -> Iterator[Finding]:
    tests = sheet.repeatability_tests
    for test, series in zip(tests, _series(sheet), strict=False):
        heavy = test.load * GRAMS_IN[sheet.unit] >= HEAVY_G
        if len(series) < (least := LEAST_HEAVY_REPEATS if heavy else LEAST_REPEATS):
            field = series[0][0].rpartition(".")[0]
            yield finding("few-loadings", "warning", field=field, count=len(series), least=least)
    tested = {sheet.resolution_at(test.load) for test in tests}
    for d in sorted({sheet.resolution_at(point.nominal) for point in sheet.points} - tested):
        yield finding(
            "interval-untested", "warning", field="repeatability", d=plain(d), unit=sheet.unit
        )
    load = sheet.eccentricity.load
    if sheet.max and load < LEAST_ECCENTRIC_LOAD * sheet.max:
        yield finding(
            "eccentric-load-light", "warning", field="eccentricity.load", load=plain(load),
            max=plain(sheet.max), unit=sheet.unit,
        )  # fmt: skip
