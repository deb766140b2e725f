"""The units in which a standard's certificate may state its points."""

from decimal import Decimal
from typing import Annotated, Any

from menisco.core.choices import OneOf
from menisco.metrology.rounding import plain

PointUnit = Annotated[str, OneOf(lambda: [unit for sizes in SIZES.values() for unit in sizes])]

# For the unit of each kind of standard, the size of the others in it (NIST SP 811, B.8).
SIZES: dict[str, dict[str, str]] = {
    "g": {"g": "1", "mg": "1E-3", "µg": "1E-6", "kg": "1E3"},
    "°C": {"°C": "1", "K": "1", "mK": "1E-3"},
    "hPa": {"hPa": "1", "mbar": "1", "kPa": "1E1", "Pa": "1E-2", "bar": "1E3", "mmHg": "1.333224"},
    "%": {"%": "1"},
    "g/cm³": {"g/cm³": "1", "kg/m³": "1E-3"},
}
ICE_POINT_K = Decimal("273.15")


def difference(figure: str, unit: str, own: str) -> str:
    """An error, a correction or an uncertainty in the standard's `own` unit, with no digit lost."""
    return plain(Decimal(figure) * Decimal(SIZES[own][unit]))


def indication(figure: str, unit: str, own: str) -> str:
    converted = difference(figure, unit, own)
    return plain(Decimal(converted) - ICE_POINT_K) if unit in ("K", "mK") else converted


def restated(figure: str, own: str, unit: str) -> str:
    """The opposite of `difference`: from the standard's `own` unit into another."""
    return plain(Decimal(figure) / Decimal(SIZES[own][unit]))


def indicator_in(stated: dict[str, Any], own: str, unit: str | None) -> dict[str, Any]:
    """An indicating instrument as a worksheet states it, in another unit than its `own`."""
    if unit is None or unit == own:
        return stated
    zero = ICE_POINT_K if unit in ("K", "mK") else 0

    def place(figure: str) -> str:
        return restated(plain(Decimal(figure) + zero), own, unit)

    def scaled(part: dict[str, Any], *names: str) -> dict[str, Any]:
        return part | {name: restated(part[name], own, unit) for name in names if name in part}

    points = [scaled(one, "correction", "U") | {"at": place(one["at"])} for one in stated["points"]]
    span = {"range": [place(end) for end in stated["range"]]} if "range" in stated else {}
    return scaled(stated, "resolution", "drift") | span | {"points": points}
