"""What is expected of a CMC.

A certificate's U is raised to the CMC, so one that was typed in the wrong unit, or with a
percentage for the fraction b, would be printed. One that is too small lets a U through that the
laboratory may not claim. The bounds are wide, and this program's own.
"""

from decimal import Decimal

from menisco.calibrations.scope.models import ScopeEntry
from menisco.metrology.cmc import cmc_at
from menisco.metrology.results import Finding
from menisco.metrology.rounding import decimal, plain, significant
from menisco.metrology.screening import Expected, screen
from menisco.records.units import convert, convertible


def findings(entry: ScopeEntry) -> list[Finding]:
    """The CMC is judged at the far end of the range, where it is the smallest part of the value."""
    if entry.unit == "°C":
        # The scale's zero is arbitrary, so a fraction of a temperature means nothing.
        return []
    end = max(abs(Decimal(entry.range_min)), abs(Decimal(entry.range_max)))
    cmc = cmc_at(entry.form, float(entry.a or 0), float(entry.b or 0), float(end))
    least, most = (float(end * Decimal(each)) for each in _usual_fractions(end, entry.unit))
    figure = Expected(
        "a",
        "cmc",
        plain(significant(decimal(cmc), 4).normalize()),
        entry.unit,
        usual=(least, most),
        advice="cmc-fraction" if entry.form in ("linear", "quadrature") else "cmc",
    )
    # The figure is in no field of a calibration.
    found = screen([figure], record=entry.name)
    return [each.model_copy(update={"field": None}) for each in found]


def _usual_fractions(end: Decimal, unit: str) -> tuple[str, str]:
    if convertible(unit, "mL"):
        ml = convert(end, unit, "mL")
        return "2e-6", "0.5" if ml <= Decimal("0.01") else "0.05" if ml <= 10 else "0.01"
    return ("5e-7", "0.01") if convertible(unit, "g/cm³") else ("0", "0.2")
