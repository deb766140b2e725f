"""What is expected of the figures of a standard and of its certificate.

The bounds are wide. They are there to catch a figure typed in another unit.
"""

from collections.abc import Iterator
from math import inf

from menisco.metrology.results import Finding
from menisco.metrology.screening import ANY, Expected, around_zero, screen
from menisco.records.standards import artefacts
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard, StandardCertificate

# An error of one digit, typed in a unit a thousand times smaller, reads as a thousand digits.
MOST_DIGITS = 300
LONGEST_VALIDITY_YEARS = 11


def findings(
    standard: Standard, entry: StandardCertificate | None, prefix: str = ""
) -> list[Finding]:
    return list(screen(figures(standard, entry), prefix, standard.identification))


def figures(standard: Standard, entry: StandardCertificate | None) -> Iterator[Expected]:
    if entry is None:
        return
    if entry.artefact:
        yield from artefacts.figures(standard, entry)
    else:
        yield from _indicator(standard, entry) if entry.points else _artefact(standard, entry)
    years = round((entry.valid_until - entry.calibrated_on).days / 365.25)
    usual = (0, LONGEST_VALIDITY_YEARS)
    yield Expected("valid_until", "validity-years", years, usual=usual, advice="dates")


def _indicator(standard: Standard, entry: StandardCertificate) -> Iterator[Expected]:
    unit, bounds = STANDARD_TRAITS[standard.kind].unit, STANDARD_TRAITS[standard.kind].bounds
    digit, last = float(standard.resolution or 0), float(entry.points[-1]["at"])
    if bounds is None:
        largest = max(MOST_DIGITS * digit, 2e-5 * last)
        # No balance shows less than a thousandth of its range in one digit.
        coarsest, farthest = abs(last) / 1000, abs(last) / 10
    else:
        coarsest, farthest = bounds.largest_error, bounds.farthest_beyond
        largest = min(coarsest, max(MOST_DIGITS * digit, coarsest / 5))
    finest = min(float(point["U"]) for point in entry.points) * 200
    usual = (0, min(coarsest or inf, finest))
    yield Expected("resolution", "resolution", standard.resolution, unit, usual=usual)
    yield Expected("drift", "drift", standard.drift, unit, usual=(0, largest))
    yield Expected(
        "beyond_points", "beyond-points", standard.beyond_points, unit, possible=(0, farthest),
        advice="beyond-points", clause="D-6",
    )  # fmt: skip
    for index, point in enumerate(entry.points):
        path, span = f"points.{index}", bounds.indications if bounds else ANY
        yield Expected(f"{path}.at", "certified-point", point["at"], unit, usual=span)
        name, span = f"certified-{entry.points_are}", around_zero(largest)
        yield Expected(f"{path}.value", name, point["value"], unit, usual=span)
        yield Expected(f"{path}.U", "certified-U", point["U"], unit, usual=(0, largest))


def _artefact(standard: Standard, entry: StandardCertificate) -> Iterator[Expected]:
    mass, volume = (
        float((stated or {}).get("value", 0)) for stated in (entry.mass_g, entry.volume_ml)
    )
    largest_g, largest_ml = max(1e-4 * mass, 1e-4), 2e-3 * volume
    if entry.mass_g:
        yield Expected("mass_g.U", "certified-U", entry.mass_g["U"], "g", usual=(0, largest_g))
    if not entry.volume_ml:
        yield Expected("drift", "drift", standard.drift, "g", usual=(0, largest_g))
        return
    yield Expected("volume_ml.U", "certified-U", entry.volume_ml["U"], "mL", usual=(0, largest_ml))
    yield Expected("drift", "drift", standard.drift, "mL", usual=(0, largest_ml))
    if entry.mass_g:
        # From a hollow glass body to platinum.
        usual = (0.8 * volume, 23 * volume)
        yield Expected("mass_g.value", "certified-mass", entry.mass_g["value"], "g", usual=usual)
    at_c = entry.reference_temperature_c
    yield Expected("reference_temperature_c", "certified-temperature", at_c, "°C", usual=(4, 40))
    yield Expected(
        "expansion", "expansion", standard.expansion[0], "/°C", zero="warning",
        usual=(1e-6, 1e-4), advice="cubic",
    )  # fmt: skip
