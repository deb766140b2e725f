"""The quantities, items and standards that a defined method may have."""

from collections.abc import Iterator, Mapping
from typing import Any

from menisco.metrology.screening import Expected
from menisco.records.asked import Asked
from menisco.records.instruments.kinds import ServiceTraits, Traits
from menisco.records.standards.kinds import LIQUID_ROLES, WEIGHT_SET_ROLES, Bounds, StandardTraits
from menisco.records.units import Unit
from menisco.records.vocabulary import Vocabulary

# The factors are those of NIST SP 811, B.8. D-SI marks a unit outside the SI with a bar.
UNITS = {
    "°C": Unit("temperature", 0, r"\degreecelsius"),
    "%rh": Unit("humidity", 0, r"\percent"),
    "Pa": Unit("pressure", -2, r"\pascal"),
    "hPa": Unit("pressure", 0, r"\hecto\pascal"),
    "kPa": Unit("pressure", 1, r"\kilo\pascal"),
    "MPa": Unit("pressure", 4, r"\mega\pascal"),
    "mbar": Unit("pressure", 0, r"\hecto\pascal"),
    "bar": Unit("pressure", 3, r"\bar"),
    "mmHg": Unit("pressure", 0, r"\mmHg", "1.333224"),
    "psi": Unit("pressure", 1, "|psi", "6.894757"),
    "kgf/cm²": Unit("pressure", 2, "|kgf/cm²", "9.80665"),
    "mm": Unit("length", 0, r"\milli\metre"),
    "µm": Unit("length", -3, r"\micro\metre"),
}
_PRESSURES = ("bar", "kPa", "MPa", "hPa", "mbar", "Pa", "psi", "kgf/cm²", "mmHg")
_LENGTHS, _DENSITIES = ("mm", "µm"), ("g/cm³", "kg/m³")

SERVICES = {
    "density-meter": ServiceTraits(_DENSITIES, "ρ"),
    "temperature": ServiceTraits(("°C",), "|t|", signed=True),
    "humidity": ServiceTraits(("%rh",), "h"),
    "pressure": ServiceTraits(_PRESSURES, "|p|", signed=True),
    "length": ServiceTraits(_LENGTHS, "L"),
    "weight": ServiceTraits(("g", "mg", "kg"), "m"),
}


def _indicating(service: str, *units: str, signed: bool = False) -> Traits:
    return Traits(
        service, graduated=True, units=units, has_nominal=True, months=12, scaled_from=True,
        signed=signed, finest=1e-7,
    )  # fmt: skip


KINDS = {
    "density-meter": _indicating("density-meter", *_DENSITIES),
    "thermometer": _indicating("temperature", "°C", signed=True),
    "thermal-chamber": _indicating("temperature", "°C", signed=True),
    "hygrometer": _indicating("humidity", "%rh"),
    "dew-point-meter": _indicating("temperature", "°C", signed=True),
    "humidity-chamber": _indicating("humidity", "%rh"),
    "barometer": _indicating("pressure", "hPa", "mbar", "kPa", "mmHg"),
    "pressure-gauge": _indicating("pressure", *_PRESSURES, signed=True),
    "calliper": _indicating("length", "mm"),
    "micrometer": _indicating("length", "mm"),
    "length-indicator": _indicating("length", *_LENGTHS, signed=True),
    "length-gauge": Traits("length", units=_LENGTHS, has_nominal=True, months=12, finest=1e-7),
    "weight": Traits("weight", units=("g", "mg", "kg"), has_nominal=True, months=24, finest=1e-7),
}
ITEM_KINDS = (*KINDS, "hydrometer", "balance")


def _of_block(block: Mapping[str, Any], path: str) -> Iterator[Expected]:
    """Certificates print the deviation in µm beside the length in mm."""
    nominal = float(block["nominal"])
    yield Expected(
        f"{path}.length.value", "length", block["length"]["value"], "mm",
        possible=(nominal * 0.9, nominal * 1.1), usual=(nominal - 0.02, nominal + 0.02),
        advice="whole-length",
    )  # fmt: skip


STANDARD_KINDS = {
    "thermocouple": StandardTraits(
        "°C", 12, bounds=Bounds((-270, 1800), 15, 20), items=("thermometer",)
    ),
    "pressure-gauge": StandardTraits("bar", 12),
    "reference-hydrometer": StandardTraits(
        "g/cm³", 36, bounds=Bounds((0.4, 4), 0.005, 0.01), items=("hydrometer",)
    ),
    "alcoholometer": StandardTraits(
        "% vol", 36, bounds=Bounds((0, 100), 2, 2), items=("hydrometer",)
    ),
    "length-indicator": StandardTraits(
        "mm", 12, items=("length-indicator", "calliper", "micrometer")
    ),
    "gauge-block-set": StandardTraits(
        "mm",
        36,
        stated=(
            Asked("nominal", unit="mm", possible=(0.01, 5000)),
            Asked("length", "uncertain", "mm", largest_uncertainty=0.01),
        ),
        is_set=True,
        expected=_of_block,
        items=(),
    ),
}  # fmt: skip

ROLES = {
    "reference_thermometer": ("thermometer", "thermocouple"),
    "reference_hygrometer": ("hygrometer",),
    "reference_pressure": ("pressure-gauge", "barometer"),
    "reference_density": ("density-meter", "reference-hydrometer"),
    "reference_strength": ("alcoholometer",),
    "reference_length": ("length-indicator",),
    "gauge_blocks": ("gauge-block-set",),
    "gauge_blocks_2": ("gauge-block-set",),
}

FAMILIES = {
    family[0]: family
    for family in (LIQUID_ROLES, WEIGHT_SET_ROLES, ("gauge_blocks", "gauge_blocks_2"))
}
"""For the role that an input names, every role in which its artefacts may stand."""

VOCABULARY = Vocabulary(UNITS, SERVICES, KINDS, STANDARD_KINDS, ROLES)
