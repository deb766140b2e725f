"""The units that items, results, limits and the scope may be stated in."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Unit:
    quantity: str
    power: int
    """Its size is 10 to this power, in any unit of the same quantity whose power is 0."""
    dsi: str
    """Its name in a Digital Calibration Certificate (PTB's D-SI)."""
    factor: str = "1"
    """What that power of ten is multiplied by, in a unit such as the psi."""


UNITS: dict[str, Unit] = {
    "µL": Unit("volume", -3, r"\micro\litre"),
    "mL": Unit("volume", 0, r"\milli\litre"),
    "cm³": Unit("volume", 0, r"\centi\metre\tothe{3}"),
    "L": Unit("volume", 3, r"\litre"),
    "g/cm³": Unit("density", 0, r"\gram\centi\metre\tothe{-3}"),
    "kg/m³": Unit("density", -3, r"\kilogram\metre\tothe{-3}"),
    "% vol": Unit("strength-by-volume", 0, r"\percent"),
    "% m/m": Unit("strength-by-mass", 0, r"\percent"),
    "µg": Unit("mass", -6, r"\micro\gram"),
    "mg": Unit("mass", -3, r"\milli\gram"),
    "g": Unit("mass", 0, r"\gram"),
    "kg": Unit("mass", 3, r"\kilogram"),
}
_SAME_AS = {"g/mL": "g/cm³"}


def units_of(*quantities: str) -> list[str]:
    return [name for name, unit in UNITS.items() if unit.quantity in quantities]


def convertible(unit: str, to: str) -> bool:
    first, second = (UNITS.get(_SAME_AS.get(name, name)) for name in (unit, to))
    return bool(first and second and first.quantity == second.quantity)


def convert(value: Decimal, unit: str, to: str) -> Decimal:
    """Between units of one quantity. Between decimal ones it is exact, so that a range's own end
    stays inside it.
    """
    return value * _size(unit) / _size(to)


def restate(value: Decimal, unit: str, to: str) -> Decimal:
    """As `convert`, but a power of ten only moves the decimal point, and so keeps every digit."""
    return value * convert(Decimal(1), unit, to).normalize()


def _size(unit: str) -> Decimal:
    own = UNITS[_SAME_AS.get(unit, unit)]
    return Decimal(10) ** own.power * Decimal(own.factor)
