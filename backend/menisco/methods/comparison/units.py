"""How an input's unit becomes the model's."""

from decimal import Decimal

from menisco.metrology.rounding import plain
from menisco.records.standards.kinds import STANDARD_TRAITS, kinds_for
from menisco.records.standards.units import SIZES
from menisco.records.units import UNITS, convert, convertible

# Differences of temperature. They are no unit of an item, whose scale would need an offset.
KELVINS = {"K": Decimal(1), "mK": Decimal("0.001")}
_SPELLINGS = {
    "ºC": "°C", "g/mL": "g/cm³", "g/ml": "g/cm³", "g/cm3": "g/cm³", "kg/m3": "kg/m³", "um": "µm",
    "μm": "µm", "μg": "µg", "ug": "µg", "%RH": "%rh", "%ur": "%rh", "%UR": "%rh", "%hr": "%rh",
    "%HR": "%rh", "kgf/cm2": "kgf/cm²",
}  # fmt: skip


def spelled(unit: str | None) -> str:
    """As the records spell it."""
    return _SPELLINGS.get(unit or "", unit or "")


def size(unit: str | None, model_unit: str) -> Decimal | None:
    """One `unit` in the model's. None if it is of another quantity."""
    unit, model_unit = spelled(unit), spelled(model_unit)
    if model_unit == "°C" and unit in KELVINS:
        return KELVINS[unit]
    if (unit, model_unit) == ("%", "%rh"):
        return Decimal(1)
    return convert(Decimal(1), unit, model_unit) if convertible(unit, model_unit) else None


def factor(unit: str | None, model_unit: str) -> dict[str, str]:
    """As a field of a worksheet, where a factor of 1 is left out."""
    found = size(unit, model_unit)
    return {} if found in (None, 1) else {"factor": plain(Decimal(found or 1).normalize())}


def of_standard(unit: str | None) -> str:
    """A hygrometer's record writes relative humidity as %."""
    return "%" if spelled(unit) == "%rh" else spelled(unit)


def offered_by(role: str) -> list[str]:
    """The units in which a standard in `role` can be read."""
    return list(SIZES[STANDARD_TRAITS[kinds_for(role)[0]].unit])


def is_known(unit: str) -> bool:
    return spelled(unit) in UNITS
