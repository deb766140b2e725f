"""Kinds of reference standard, and the roles they take in a calibration."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from menisco.core.choices import OneOf
from menisco.metrology.screening import Expected, Span
from menisco.records.asked import Asked
from menisco.records.standards.artefact_kinds import (
    REFERENCE_LIQUID,
    WEIGHT_SET,
    of_weight,
    with_mpe,
)

StandardKind = Annotated[str, OneOf(lambda: STANDARD_TRAITS)]
StandardRole = Annotated[str, OneOf(lambda: ROLES)]


@dataclass(frozen=True)
class Bounds:
    """Wide bounds on an indicating instrument, in its own unit, to catch figures in another."""

    indications: Span
    largest_error: float
    farthest_beyond: float
    """How far beyond its certified points it could be used."""


@dataclass(frozen=True)
class StandardTraits:
    unit: str
    interval_months: int
    """Cgcre volume guidance 19."""
    certified: tuple[str, ...] = ()
    """The values on an artefact's certificate. An indicating instrument has points instead."""
    bounds: Bounds | None = None
    """Without them, the bounds are fractions of its range, as for a balance."""
    stated: tuple[Asked, ...] = ()
    """In place of `certified`: values of the kind's own, kept in the certificate's `artefact`."""
    is_set: bool = False
    """The certificate states them for each of several named pieces."""
    expected: Callable[[Mapping[str, Any], str], Iterator[Expected]] | None = None
    """What is expected of one piece at a path, beyond the bounds of each field."""
    completed: Callable[[dict[str, Any]], dict[str, Any]] = dict
    """A piece with the figures that follow from its others. One that is None must be entered."""

    items: tuple[str, ...] | None = None
    """The kinds of item whose certificate can become its own. Default: the one of its name."""

    @property
    def indicates(self) -> bool:
        """It is read, and certified at points."""
        return not (self.certified or self.stated)

    @property
    def main(self) -> str:
        """The stated value to which the standard's drift belongs: the first uncertain one."""
        return next(field.name for field in self.stated if field.type == "uncertain")


STANDARD_TRAITS: dict[str, StandardTraits] = {
    "balance": StandardTraits("g", 12),
    "thermometer": StandardTraits("°C", 12, bounds=Bounds((-200, 250), 3, 3)),
    "barometer": StandardTraits("hPa", 24, bounds=Bounds((300, 1400), 15, 50)),
    "hygrometer": StandardTraits("%", 24, bounds=Bounds((1, 100), 15, 10)),
    "density-meter": StandardTraits("g/cm³", 12, bounds=Bounds((0, 3.5), 0.005, 0.1)),
    "weights": StandardTraits("g", 36, ("mass_g",), items=("weight",)),
    "pycnometer": StandardTraits("mL", 36, ("volume_ml",)),
    "sinker": StandardTraits("mL", 36, ("mass_g", "volume_ml")),
    "reference-liquid": StandardTraits(
        "g/cm³", 12, stated=REFERENCE_LIQUID, items=("liquid-sample",)
    ),
    "weight-set": StandardTraits(
        "g",
        36,
        stated=WEIGHT_SET,
        is_set=True,
        expected=of_weight,
        completed=with_mpe,
        items=("weight",),
    ),
}

COMBINABLE = ("thermometer", "hygrometer", "barometer")
"""One instrument may be several of these."""

# A calibration may need several standards of these kinds. Each takes a role of its own.
LIQUID_ROLES = ("reference_liquid", *(f"reference_liquid_{n}" for n in range(2, 7)))
WEIGHT_SET_ROLES = ("weight_set", "weight_set_2", "weight_set_3")

ROLES: dict[str, tuple[str, ...]] = {
    "balance": ("balance",),
    "liquid_thermometer": ("thermometer",),
    "air_thermometer": ("thermometer",),
    "barometer": ("barometer",),
    "hygrometer": ("hygrometer",),
    "pycnometer": ("pycnometer",),
    "sinker": ("sinker",),
    "weights": ("weights",),
    "water_density": ("density-meter", "pycnometer", "sinker"),
    **dict.fromkeys(LIQUID_ROLES, ("reference-liquid",)),
    **dict.fromkeys(WEIGHT_SET_ROLES, ("weight-set",)),
}


def kinds_for(role: str) -> tuple[str, ...]:
    """The kinds of standard that can take a role, the usual one first."""
    return ROLES[role]


def kind_for(role: str) -> str:
    return kinds_for(role)[0]


def kinds_certified_as(item_kind: str) -> list[str]:
    """The kinds of standard that an item of this kind may be."""
    return [
        kind
        for kind, traits in STANDARD_TRAITS.items()
        if item_kind in ((kind,) if traits.items is None else traits.items)
    ]
