"""The worksheet parts that both methods for a liquid need."""

from typing import Any

from menisco.calibrations.sessions.inputs import given
from menisco.methods.weighing.setup import Setup
from menisco.metrology.liquids import DENSITY_UNIT


def of_liquid(setup: Setup) -> dict[str, Any]:
    """All that a liquid's worksheet holds besides its standard and its weighings."""
    session = setup.session
    own = {
        "thermometer": setup.indicator("liquid_thermometer", "thermometer"),
        "gradient_c": setup.settings.water_gradient_c,
        "reference_temperature_c": session.reference_temperature_c,
        "liquid_expansion_per_c": session.liquid_expansion_per_c
        and given(session.liquid_expansion_per_c),
    }
    return setup.common() | given(own) | setup.other_terms(density=DENSITY_UNIT)
