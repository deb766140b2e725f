"""Formulas for the density of moist air, in kg/m³, from °C, hPa and % relative humidity."""

from typing import Any

from menisco.metrology.sources import exp

__all__ = ["USUAL_CO2_FRACTION", "cipm_81_91", "cipm_2007", "cipm_simplified", "spieweck"]

USUAL_CO2_FRACTION = 0.0004


def cipm_2007(t: Any, p: Any, h: Any, co2: float = USUAL_CO2_FRACTION) -> Any:
    """The CIPM-2007 equation.

    `t` is in °C, `p` in hPa and `h` in %; `co2` is a mole fraction. The result is in kg/m³.

    >>> round(cipm_2007(20.0, 1013.25, 50.0), 6)
    1.199314
    """
    return _cipm(t, p, h, co2, dry_air=28.96546, vapour=18.01528, gas_constant=8.314472)


def cipm_81_91(t: Any, p: Any, h: Any, co2: float = USUAL_CO2_FRACTION) -> Any:
    """The CIPM-81/91 equation: the same form, with the constants of its time.

    `t`, `p`, `h` and `co2` are as in `cipm_2007`.
    """
    return _cipm(t, p, h, co2, dry_air=28.9635, vapour=18.015, gas_constant=8.314510)


def cipm_simplified(t: Any, p: Any, h: Any) -> Any:
    """Cgcre B-1.1.

    `t` is in °C, `p` in hPa and `h` in %.
    """
    return (0.34848 * p - 0.009 * h * exp(0.061 * t)) / (273.15 + t)


def spieweck(t: Any, p: Any, h: Any) -> Any:
    """RELACRE 24, equation 4.

    `t` is in °C, `p` in hPa and `h` in %.
    """
    return (0.34844 * p - h * (0.00252 * t - 0.020582)) / (273.15 + t)


def _cipm(
    t: Any, p: Any, h: Any, co2: float, *, dry_air: float, vapour: float, gas_constant: float
) -> Any:
    """Ramalho (2007), equations 2.12 to 2.19, where β is misprinted as 3.14e-6 /Pa."""
    kelvin, pascal = t + 273.15, p * 100
    molar_mass = dry_air + 12.011 * (co2 - USUAL_CO2_FRACTION)
    saturation = exp(
        (1.2378847e-5 * kelvin - 1.9121316e-2) * kelvin + 33.93711047 - 6.3431645e3 / kelvin
    )
    enhancement = 1.00062 + 3.14e-8 * pascal + 5.6e-7 * t * t
    x_v = h / 100 * enhancement * saturation / pascal
    ratio = pascal / kelvin
    virial = (
        1.58123e-6
        + (-2.9331e-8 + 1.1043e-10 * t) * t
        + (5.707e-6 - 2.051e-8 * t + (1.9898e-4 - 2.376e-6 * t) * x_v) * x_v
    )
    compressibility = 1 - ratio * (virial - ratio * (1.83e-11 - 0.765e-8 * x_v * x_v))
    moist = 1 - x_v * (1 - vapour / molar_mass)
    return ratio * (molar_mass / 1000 / gas_constant) / compressibility * moist
