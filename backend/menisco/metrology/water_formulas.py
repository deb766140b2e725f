"""Formulas for the density of water, in g/mL, from the temperature in °C."""

from functools import cache
from typing import Any

__all__ = [
    "IAPWS_RANGE",
    "SMOW_A5",
    "TANAKA_RANGE",
    "compression",
    "dissolved_air",
    "iapws_95",
    "tanaka",
]

SMOW_A5 = 0.999974950
TANAKA_RANGE = (0.0, 40.0)
IAPWS_RANGE = (0.0, 99.0)


def tanaka(t: Any, a5: float = SMOW_A5) -> Any:
    """Air-free water at 101 325 Pa (Tanaka et al.; Ramalho (2007), equation 2.20).

    `t` is in °C. `a5` is the greatest density, in g/mL like the result.

    >>> round(tanaka(20.0), 7)
    0.9982067
    """
    from_maximum = t - 3.983035
    return a5 * (1 - from_maximum * from_maximum * (t + 301.797) / (522528.9 * (t + 69.34881)))


def dissolved_air(t: Any) -> Any:
    """What saturation with air adds to Tanaka's density at `t` °C."""
    return (-4.612 + 0.106 * t) * 1e-6


def compression(t: Any, pressure_hpa: float) -> Any:
    """The factor that carries Tanaka's density at `t` °C from 101 325 Pa to `pressure_hpa`."""
    return 1 + (50.74 + (-0.326 + 0.00416 * t) * t) * (1e-11 * (pressure_hpa * 100 - 101325))


def iapws_95(t: Any) -> Any:
    """The density in g/mL at `t` °C and 101 325 Pa, by the IAPWS-95 formulation.

    It has to be solved by iteration, which neither GTC numbers nor arrays can pass through. A
    polynomial through its solutions stands in for it, true to 1e-10 g/mL.

    >>> round(iapws_95(50.0), 8)
    0.98803505
    """
    x = t * (2 / IAPWS_RANGE[1]) - 1
    density: Any = 0.0
    for coefficient in _iapws_polynomial():
        density = density * x + coefficient
    return density


@cache
def _iapws_polynomial() -> list[float]:
    from chemicals.iapws import iapws95_rho
    from numpy.polynomial import chebyshev

    def solve(nodes: Any) -> Any:
        kelvins = 273.15 + (nodes + 1) * IAPWS_RANGE[1] / 2
        return [iapws95_rho(t, 101325.0) / 1000 for t in kelvins]  # type: ignore[no-untyped-call]

    return [float(c) for c in chebyshev.cheb2poly(chebyshev.chebinterpolate(solve, 16))[::-1]]
