"""Net masses from pairs of balance indications."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from menisco.core.errors import Refusal, invalid
from menisco.metrology import type_a
from menisco.metrology.estimates import Estimate
from menisco.metrology.rounding import decimal
from menisco.metrology.schema import Number, Schema
from menisco.metrology.sources import Source, total
from menisco.metrology.standards import Standard

__all__ = [
    "MOST_WEIGHINGS",
    "MOST_WEIGHINGS_IN_ALL",
    "LiquidWeighing",
    "Suspension",
    "WaterWeighing",
    "Weighing",
    "check_runs",
    "evaporation_per_weighing",
    "mass_source",
    "net_mass",
    "on_pan",
]

MOST_WEIGHINGS = 200
MOST_WEIGHINGS_IN_ALL = 10_000


class Weighing(Schema):
    """Two indications of the balance. A tared balance has `empty_g` 0."""

    empty_g: Number
    loaded_g: Number


class WaterWeighing(Weighing):
    water_c: Number


class LiquidWeighing(Weighing):
    liquid_c: Number


def on_pan(tare_load_g: float, indication: float) -> float:
    """`tare_load_g` plus `indication`: the load at which the certificate is read (Cgcre D-4)."""
    return round(tare_load_g + indication, 11)


def net_mass(balance: Standard, weighing: Weighing, tare_load_g: float, field: str) -> float:
    """The difference of the indications of `weighing`, corrected by the `balance`'s certificate.

    Each is corrected at its load with `tare_load_g`. `field` is named if that is out of range.
    """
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
    """The source `name`: the mean of the net `masses` of `weighings` (RELACRE 24, 6.3.1).

    Both indications bring the terms of the `balance`, at their loads with `tare_load_g`.
    """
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


@dataclass(frozen=True)
class Suspension:
    """Weighings of a hanging body: direct, or by substitution against reference weights."""

    balance: Standard
    tare_load_g: float
    reference_weights_g: Estimate | None

    def mass(self, weighing: Weighing, field: str) -> float:
        """The apparent mass from `weighing`. `field` is named if it is out of range.

        In substitution, `empty_g` is read with the weights on, and no correction applies.
        """
        direct = net_mass(self.balance, weighing, self.tare_load_g, field)
        if self.reference_weights_g is None:
            return direct
        return weighing.loaded_g - weighing.empty_g + self.reference_weights_g.mean

    def source(self, name: str, weighings: Sequence[Weighing], masses: Sequence[float]) -> Source:
        """The source `name`: the mean of the apparent `masses` of `weighings`."""
        balance = self.balance
        if self.reference_weights_g is None:
            return mass_source(name, balance, weighings, self.tare_load_g, masses)
        # The balance only compares two like loads, so it is relied on for their difference alone.
        differences = [round(abs(w.loaded_g - w.empty_g), 11) for w in weighings]
        terms = [
            self.reference_weights_g.source("reference-weights", "g"),
            balance.calibration_term(differences, "g"),
            balance.resolution_term("g", "resolution-loaded"),
            balance.resolution_term("g", "resolution-empty"),
            balance.drift_term("g"),
        ]
        return total(name, type_a.mean(masses), "g", terms)


def check_runs(runs: list[list[Any]]) -> list[list[Any]]:
    """For a worksheet's `runs`: enough cycles to show a scatter, and not absurdly many."""
    cycles = sum(map(len, runs))
    if cycles < 2:
        raise invalid("too-few-values")
    if cycles > MOST_WEIGHINGS_IN_ALL:
        raise invalid("too-many-weighings", most=MOST_WEIGHINGS_IN_ALL)
    return runs


def evaporation_per_weighing(
    last_g: float | Decimal | str, after_standing_g: float | Decimal | str, weighings: int
) -> float:
    """The mass lost in one of so many `weighings` (Cgcre 13.6.1).

    `last_g` is the last indication of the series. `after_standing_g` is read when the vessel has
    stood as long as the series took.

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
