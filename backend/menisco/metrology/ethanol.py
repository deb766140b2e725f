"""Mixtures of ethanol and water, by the general formula of OIML R 22.

Directive 76/766/EEC prints the same formula in its annex, 4.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Any, Literal

__all__ = [
    "ETHANOL_RANGE_C",
    "Basis",
    "Strength",
    "density",
    "mass_fraction_of_volume",
    "volume_fraction",
]

Basis = Literal["volume", "mass"]
ETHANOL_RANGE_C = (-20, 40)

# fmt: off
_A = (
    998.20123, -192.9769495, 389.1238958, -1668.103923, 13522.15441, -88292.78388, 306287.4042,
    -613838.1234, 747017.2998, -547846.1354, 223446.0334, -39032.85426,
)
_B = (-0.20618513, -5.2682542e-3, 3.6130013e-5, -3.8957702e-7, 7.169354e-9, -9.9739231e-11)
_C = (
    (0.1693443461530087, -10.46914743455169, 71.96353469546523, -704.7478054272792,
     3924.090430035045, -12101.64659068747, 22486.46550400788, -26055.62982188164,
     18523.73922069467, -7420.201433430137, 1285.617841998974),
    (-0.0119301300505701, 0.2517399633803461, -2.170575700536993, 13.53034988843029,
     -50.29988758547014, 109.635566657757, -142.2753946421155, 108.043594285623,
     -44.14153236817392, 7.442971530188783),
    (-6.802995733503803e-4, 0.01876837790289664, -0.2002561813734156, 1.02299296671922,
     -2.895696483903638, 4.810060584300675, -4.672147440794683, 2.458043105903461,
     -0.5411227621436812),
    (4.075376675622027e-6, -8.76305857347111e-6, 6.515031360099368e-6, -1.51578483698721e-6),
    (-2.788074354782409e-8, 1.345612883493354e-8),
)
# fmt: on
# Row i multiplies (t − 20)^i, and its entry k multiplies p^k.
_ROWS = (_A, *((b, *c) for b, c in zip(_B, (*_C, ()), strict=True)))
_PURE_AT_20 = sum(_A)
_CLOSE_ENOUGH = 1e-11


def density(p: float, t: float) -> float:
    """In kg/m³, for the mass fraction of ethanol `p`, at `t` °C (table I).

    >>> round(density(0.5, 20), 2)
    913.77
    """
    return float(_polynomial(_at_temperature(t), p))


def volume_fraction(p: float) -> float:
    """At 20 °C, for the mass fraction `p`.

    >>> round(100 * volume_fraction(0.5), 2)
    57.89
    """
    return p * density(p, 20) / _PURE_AT_20


def mass_fraction_of_volume(q: float) -> float:
    """The inverse of `volume_fraction`, for the volume fraction `q`."""
    return _solve([0.0, *(-a / _PURE_AT_20 for a in _A)], -q)


class Strength:
    """The strength in %, on one basis, of the mixtures that are near one density and temperature.

    It is the tangent to the formula at that mixture: exact there, with exact derivatives, and fit
    for floats, GTC numbers and arrays alike. Beyond pure water or pure ethanol it is the tangent at
    that end, since a hydrometer's last mark may well be off by a little.

    >>> round(Strength("mass", 0.91377, 20).of(0.91377, 20), 2)
    50.0
    """

    def __init__(self, basis: Basis, g_per_cm3: float, t: float) -> None:
        in_p = _at_temperature(t)
        p = _solve(in_p, 1000 * g_per_cm3)
        self._in_t = [_polynomial(row, p) for row in _ROWS]
        self._percent, percent_per_p = 100 * p, 100.0
        if basis == "volume":
            self._percent = 100 * volume_fraction(p)
            percent_per_p *= (_polynomial(_A, p) + p * _slope(_A, p)) / _PURE_AT_20
        self._per_kg_m3 = percent_per_p / _slope(in_p, p)

    @property
    def per_g_cm3(self) -> float:
        """The change of strength with density, which is negative."""
        return 1000 * self._per_kg_m3

    def of(self, g_per_cm3: Any, t: Any) -> Any:
        """The strength of the mixture whose density is `g_per_cm3` at `t` °C."""
        return self._percent + self._per_kg_m3 * (
            1000 * g_per_cm3 - _polynomial(self._in_t, t - 20)
        )


@lru_cache(maxsize=256)
def _at_temperature(t: float) -> tuple[float, ...]:
    """The coefficients of the density's polynomial in p."""
    return tuple(_polynomial(column, t - 20) for column in zip_longest(*_ROWS, fillvalue=0.0))


def _polynomial(coefficients: Sequence[float], x: Any) -> Any:
    value: Any = 0.0
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value


def _slope(coefficients: Sequence[float], x: float) -> float:
    slope = 0.0
    for power in range(len(coefficients) - 1, 0, -1):
        slope = slope * x + power * coefficients[power]
    return slope


def _solve(falling: Sequence[float], wanted: float) -> float:
    """Where a polynomial that falls from 0 to 1 has a value, or else the nearer end.

    It takes Newton's steps, and halves the bracket when one would leave it.
    """
    first, last = falling[0], sum(falling)
    if not last < wanted < first:
        return 0.0 if wanted >= first else 1.0
    low, high, x = 0.0, 1.0, (first - wanted) / (first - last)
    while high - low > _CLOSE_ENOUGH:
        excess, slope = _polynomial(falling, x) - wanted, _slope(falling, x)
        low, high = (x, high) if excess > 0 else (low, x)
        step = -excess / slope if slope else 1.0
        if abs(step) < _CLOSE_ENOUGH:
            return float(x + step)
        x = x + step if low < x + step < high else (low + high) / 2
    return x
