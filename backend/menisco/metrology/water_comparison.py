"""A measured density of water against Tanaka's formula (Cgcre volume guidance E-5)."""

from math import hypot

from menisco.metrology import water_formulas as formulas
from menisco.metrology.comparison import Comparison, Measured, compare
from menisco.metrology.estimates import Estimate
from menisco.metrology.sources import rectangular
from menisco.metrology.water import TANAKA_U

__all__ = ["against_tanaka"]

_K = 2


def against_tanaka(
    density: Estimate,
    at_c: float,
    *,
    a5: float | None = None,
    air_saturated: bool = False,
    purity_half_width: float = 0.0,
) -> Comparison:
    """Compare a `density` measured at `at_c` °C with Tanaka's (Cgcre E-5).

    The measured one comes first, and its uncertainty must include that of its temperature. `a5`,
    `air_saturated` and `purity_half_width` describe the water for the formula.

    >>> against_tanaka(Estimate(value=0.99823, U=0.00002, k=2), 20).reported.en
    '1.16'
    """
    measured = density.U if density.U is not None else _K * density.source("density", "g/mL").u
    formula = formulas.tanaka(at_c, a5 or formulas.SMOW_A5)
    if air_saturated:
        formula += formulas.dissolved_air(at_c)
    u = hypot(TANAKA_U, rectangular("purity", "g/mL", purity_half_width).u)
    return compare(Measured(value=density.mean, U=measured), Measured(value=formula, U=_K * u))
