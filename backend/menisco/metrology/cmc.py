"""Calibration and measurement capability, in the forms of ILAC-P14 (LNEC report 165/2009, 4)."""

from math import hypot
from typing import Literal

CmcForm = Literal["constant", "relative", "linear", "quadrature"]

COEFFICIENTS: dict[str, tuple[str, ...]] = {
    "constant": ("a",),
    "relative": ("b",),
    "linear": ("a", "b"),
    "quadrature": ("a", "b"),
}


def cmc_at(form: str, a: float, b: float, x: float) -> float:
    """a; b·x; a + b·x; or √(a² + (b·x)²). A coefficient that the form lacks is 0.

    >>> cmc_at("linear", 3, 0.5, 8), cmc_at("quadrature", 3, 0.5, 8)
    (7.0, 5.0)
    """
    return hypot(a, b * x) if form == "quadrature" else a + b * abs(x)
