"""A sinker: the solid of known mass and volume that is weighed in a liquid."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from menisco.core.errors import invalid
from menisco.metrology.estimates import Certified, Estimate, Expansion, between
from menisco.metrology.schema import NUMERIC, Coefficient, Schema
from menisco.metrology.sources import Source

__all__ = ["VOLUME_AT_C", "Coefficients", "Sinker", "expansion_factor", "linear_coefficient"]

VOLUME_AT_C = 20.0


def _only_first_uncertain(coefficients: list[Estimate]) -> list[Estimate]:
    for i, coefficient in enumerate(coefficients[1:], 1):
        if coefficient.forms():
            raise invalid("only-first-coefficient-uncertain", str(i))
    return coefficients


# The Aᵢ of V(t) = V₂₀·(1 + Σ Aᵢ(t − 20)ⁱ). A₁ may be an estimate; the others are exact.
Coefficients = Annotated[
    list[Expansion], Field(min_length=1, max_length=6), AfterValidator(_only_first_uncertain)
]


class Sinker(Schema):
    """`volume_cm3` holds at `volume_at_c`. `correlation` is between the mass and the volume."""

    mass_g: Annotated[Certified, between(0.001, 100_000, "g")]
    volume_cm3: Annotated[Certified, between(0.001, 100_000, "cm³")]
    volume_at_c: Annotated[float, Field(ge=0, le=40), NUMERIC] = VOLUME_AT_C
    correlation: Coefficient = 0.0
    expansion: Coefficients

    @property
    def correlation_in_use(self) -> float:
        """Drift since the calibration is independent, and so dilutes the certified correlation."""
        return self.correlation * self.mass_g.certified_part * self.volume_cm3.certified_part


def linear_coefficient(coefficients: Sequence[Estimate]) -> Source:
    """The first of the `coefficients` of expansion, as a source."""
    return coefficients[0].source("expansion", "/°C")


def expansion_factor(t: Any, t_0: float, linear: Any, coefficients: Sequence[Estimate]) -> Any:
    """V(`t`)/V(`t_0`), from Ramalho (2007), equation 2.8.

    `linear` takes the place of A₁, the first of `coefficients`.
    """

    def from_20(above: Any) -> Any:
        higher: Any = 0.0
        for coefficient in reversed(coefficients[1:]):
            higher = (higher + coefficient.mean) * above
        return 1 + (linear + higher) * above

    factor = from_20(t - VOLUME_AT_C)
    return factor if t_0 == VOLUME_AT_C else factor / from_20(t_0 - VOLUME_AT_C)
