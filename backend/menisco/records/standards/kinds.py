"""Kinds of reference standard, and the roles they take in a calibration."""

from dataclasses import dataclass
from typing import Annotated

from menisco.core.choices import OneOf
from menisco.metrology.screening import Span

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


STANDARD_TRAITS: dict[str, StandardTraits] = {
    "balance": StandardTraits("g", 12),
    "thermometer": StandardTraits("°C", 12, bounds=Bounds((-200, 250), 3, 3)),
    "barometer": StandardTraits("hPa", 24, bounds=Bounds((300, 1400), 15, 50)),
    "hygrometer": StandardTraits("%", 24, bounds=Bounds((1, 100), 15, 10)),
    "density-meter": StandardTraits("g/cm³", 12, bounds=Bounds((0, 3.5), 0.005, 0.1)),
    "weights": StandardTraits("g", 36, ("mass_g",)),
    "pycnometer": StandardTraits("mL", 36, ("volume_ml",)),
    "sinker": StandardTraits("mL", 36, ("mass_g", "volume_ml")),
}

COMBINABLE = ("thermometer", "hygrometer", "barometer")
"""One instrument may be several of these."""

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
}


def kinds_for(role: str) -> tuple[str, ...]:
    """The kinds of standard that can take a role, the usual one first."""
    return ROLES[role]


def kind_for(role: str) -> str:
    return kinds_for(role)[0]
