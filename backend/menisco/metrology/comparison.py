"""Two results for the same quantity, compared by their difference and normalised error."""

from decimal import Decimal
from math import hypot
from typing import Any, Self

from pydantic import BaseModel

from menisco.core.errors import Refusal
from menisco.metrology.coverage import coverage_factor
from menisco.metrology.estimates import Estimate
from menisco.metrology.findings import finding
from menisco.metrology.liquids import Temperature
from menisco.metrology.results import Finding, PointResult
from menisco.metrology.rounding import decimal, places, plain, significant, to_match
from menisco.metrology.schema import NonNegative, Number, Schema
from menisco.metrology.sources import total
from menisco.metrology.standards import Standard

__all__ = ["Comparison", "Measured", "ReportedComparison", "compare", "indicated"]

# A typical organic liquid's relative change of density per °C; water's is a fifth of it.
_TYPICAL_EXPANSION = 1e-3


class Measured(Schema):
    """A value with its expanded uncertainty, and the temperature at which it holds."""

    value: Number
    U: NonNegative
    temperature_c: Temperature | None = None

    @classmethod
    def of(cls, result: PointResult) -> Self:
        """`result` as its certificate prints it."""
        fields = {"value", "U", "temperature_c"}
        return cls.model_validate(result.reported.model_dump(include=fields))


class ReportedComparison(BaseModel):
    """`second` is at the first's temperature, if it was carried there."""

    first: str
    first_U: str
    second: str
    second_U: str
    difference: str
    U: str
    en: str


class Comparison(BaseModel):
    """`difference` is first − second, and `U` its expanded uncertainty."""

    difference: float
    U: float
    en: float
    compatible: bool
    reported: ReportedComparison
    findings: list[Finding]


def indicated(instrument: Standard, reading: float, field: str) -> dict[str, float]:
    """The `value` and `U` of one `reading`, corrected by the certificate of `instrument`.

    `field` is named if the reading is outside that certificate.
    """
    source = total("", instrument.corrected(reading, field), "", instrument.terms([reading], ""))
    expanded = significant(coverage_factor(source.dof) * source.u)
    return {"value": float(to_match(source.estimate, expanded)), "U": float(expanded)}


def compare(first: Measured, second: Measured, expansion: Estimate | None = None) -> Comparison:
    """Eₙ = (x₁ − x₂)/√(U₁² + U₂²) for the independent results `first` and `second`.

    They are compatible if the printed Eₙ is within ±1. With a liquid's `expansion` coefficient, the
    second density is carried to the first's temperature.

    >>> compare(Measured(value=1.20267, U=3e-5), Measured(value=1.20270, U=4e-5)).reported.en
    '-0.60'
    """
    value, expanded, warmer = second.value, second.U, 0.0
    if first.temperature_c is not None and second.temperature_c is not None:
        warmer = round(second.temperature_c - first.temperature_c, 9)
    elif expansion:
        raise Refusal("comparison-needs-temperatures", "liquid_expansion_per_c")
    if expansion:
        alpha = expansion.source("liquid-expansion", "/°C")
        value *= 1 + alpha.estimate * warmer
        expanded = hypot(expanded, 2 * alpha.u * warmer * second.value)
    combined = hypot(first.U, expanded)
    difference = float(decimal(first.value) - decimal(value))
    if combined <= abs(difference) * 1e-15:
        raise Refusal("comparison-without-uncertainty")
    findings = []
    if not expansion and abs(warmer * value) * _TYPICAL_EXPANSION > combined / 10:
        temperatures: dict[str, Any] = {
            "first": first.temperature_c,
            "second": second.temperature_c,
        }
        findings.append(finding("comparison-temperatures-differ", "warning", **temperatures))
    en = difference / combined
    return Comparison(
        difference=difference,
        U=combined,
        en=en,
        compatible=abs(Decimal(places(en, 2))) <= 1,
        reported=ReportedComparison(
            first=to_match(first.value, significant(first.U)),
            first_U=plain(significant(first.U)),
            second=to_match(value, significant(expanded)),
            second_U=plain(significant(expanded)),
            difference=to_match(difference, significant(combined)),
            U=plain(significant(combined)),
            en=places(en, 2),
        ),
        findings=findings,
    )
