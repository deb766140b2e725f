"""Calibration and measurement capability, in the forms of ILAC-P14 (LNEC report 165/2009, 4)."""

from math import hypot
from typing import Literal

__all__ = ["COEFFICIENTS", "CmcForm", "cmc_at"]

CmcForm = Literal["constant", "relative", "linear", "quadrature"]

COEFFICIENTS: dict[str, tuple[str, ...]] = {
    "constant": ("a",),
    "relative": ("b",),
    "linear": ("a", "b"),
    "quadrature": ("a", "b"),
}


def cmc_at(form: str, a: float, b: float, x: float) -> float:
    """The CMC at `x`. By `form` it is a; b·x; a + b·x; or √(a² + (b·x)²).

    Give 0 for `a` or `b` if the form lacks it.

    >>> cmc_at("linear", 3, 0.5, 8), cmc_at("quadrature", 3, 0.5, 8)
    (7.0, 5.0)
    """
    return hypot(a, b * x) if form == "quadrature" else a + b * abs(x)
