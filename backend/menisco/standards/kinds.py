"""Kinds of reference standard, and the roles they take in a calibration."""

from dataclasses import dataclass
from typing import Literal

StandardKind = Literal[
    "balance", "thermometer", "barometer", "hygrometer", "density-meter", "weights", "pycnometer",
    "sinker",
]  # fmt: skip
StandardRole = Literal[
    "balance", "liquid_thermometer", "air_thermometer", "barometer", "hygrometer", "pycnometer",
    "sinker", "weights", "water_density",
]  # fmt: skip


@dataclass(frozen=True)
class StandardTraits:
    unit: str
    interval_months: int
    """Cgcre volume guidance 19."""
    certified: tuple[str, ...] = ()
    """The values on an artefact's certificate. An indicating instrument has points instead."""


STANDARD_TRAITS: dict[str, StandardTraits] = {
    "balance": StandardTraits("g", 12),
    "thermometer": StandardTraits("°C", 12),
    "barometer": StandardTraits("hPa", 24),
    "hygrometer": StandardTraits("%", 24),
    "density-meter": StandardTraits("g/cm³", 12),
    "weights": StandardTraits("g", 36, ("mass_g",)),
    "pycnometer": StandardTraits("mL", 36, ("volume_ml",)),
    "sinker": StandardTraits("mL", 36, ("mass_g", "volume_ml")),
}


def kinds_for(role: str) -> tuple[str, ...]:
    """The kinds of standard that can take a role, the usual one first."""
    if role == "water_density":
        return "density-meter", "pycnometer", "sinker"
    return ("thermometer",) if role.endswith("_thermometer") else (role,)


def kind_for(role: str) -> str:
    return kinds_for(role)[0]
