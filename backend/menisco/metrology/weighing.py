"""Net masses from pairs of balance indications."""

from collections.abc import Sequence
from decimal import Decimal

from menisco.core.errors import Refusal
from menisco.metrology import type_a
from menisco.metrology.rounding import decimal
from menisco.metrology.schema import Number, Schema
from menisco.metrology.sources import Source, total
from menisco.metrology.standards import Standard

MOST_WEIGHINGS = 200


class Weighing(Schema):
    """Two indications of the balance. A tared balance has `empty_g` 0."""

    empty_g: Number
    loaded_g: Number


def on_pan(tare_load_g: float, indication: float) -> float:
    """The load at which the certificate is read (Cgcre D-4), free of binary noise."""
    return round(tare_load_g + indication, 11)


def net_mass(balance: Standard, weighing: Weighing, tare_load_g: float, field: str) -> float:
    loaded = balance.correction(on_pan(tare_load_g, weighing.loaded_g), f"{field}.loaded_g")
    empty = balance.correction(on_pan(tare_load_g, weighing.empty_g), f"{field}.empty_g")
    return (weighing.loaded_g - weighing.empty_g) + (loaded - empty)


def mass_source(
    name: str,
    balance: Standard,
    weighings: Sequence[Weighing],
    tare_load_g: float,
    masses: Sequence[float],
) -> Source:
    """The mean net mass. Both indications bring their own terms (RELACRE 24, 6.3.1)."""
    loaded = [on_pan(tare_load_g, weighing.loaded_g) for weighing in weighings]
    empty = [on_pan(tare_load_g, weighing.empty_g) for weighing in weighings]
    terms = [
        balance.calibration_term(loaded, "g", "calibration-loaded"),
        balance.resolution_term("g", "resolution-loaded"),
        balance.calibration_term(empty, "g", "calibration-empty"),
        balance.resolution_term("g", "resolution-empty"),
        balance.drift_term("g"),
    ]
    return total(name, type_a.mean(masses), "g", terms)


def evaporation_per_weighing(
    last_g: float | Decimal | str, after_standing_g: float | Decimal | str, weighings: int
) -> float:
    """The mass lost while the vessel stands as long as the series took, over n (Cgcre 13.6.1).

    >>> evaporation_per_weighing("0.02000", "0.01982", 10)
    1.8e-05
    """
    last, after = (
        Decimal(mass) if isinstance(mass, str) else decimal(mass)
        for mass in (last_g, after_standing_g)
    )
    if weighings < 1:
        raise Refusal("too-few-values")
    if after > last:
        raise Refusal("evaporation-negative")
    return float((last - after) / weighings)
