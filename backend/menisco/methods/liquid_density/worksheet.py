"""The worksheet parts that both methods for a liquid need."""

from typing import Any

from menisco.calibrations.sessions.inputs import given
from menisco.methods.weighing.setup import Setup
from menisco.metrology.liquids import DENSITY_UNIT
from menisco.records.asked import Asked

_UNITS = {"by-volume": ["% vol"], "by-mass": ["% m/m"], "by-volume-and-mass": ["% vol", "% m/m"]}
STRENGTH = Asked("strength", "choice", required=False, options=tuple(_UNITS))


def of_liquid(setup: Setup) -> dict[str, Any]:
    """All that a liquid's worksheet holds besides its standard and its weighings."""
    session = setup.session
    setup.paths["strength"] = "readings.own.strength"
    own = {
        "strength": _UNITS.get(setup.readings.own.get(STRENGTH.name, "")),
        "thermometer": setup.indicator("liquid_thermometer", "thermometer"),
        "gradient_c": setup.settings.water_gradient_c,
        "reference_temperature_c": session.reference_temperature_c,
        "liquid_expansion_per_c": session.liquid_expansion_per_c
        and given(session.liquid_expansion_per_c),
    }
    return setup.common() | given(own) | setup.other_terms(density=DENSITY_UNIT)
