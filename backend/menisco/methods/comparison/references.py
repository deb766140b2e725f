"""The items and the standard that suit a budget's unit, or an LNEC template's instrument."""

from dataclasses import dataclass, replace

from menisco.core.errors import Refusal
from menisco.methods.comparison import units
from menisco.methods.comparison.vocabulary import ITEM_KINDS
from menisco.records.instruments.kinds import TRAITS
from menisco.records.standards.kinds import kinds_for
from menisco.records.units import UNITS


@dataclass(frozen=True)
class Reference:
    role: str
    figure: str | None = None
    """An artefact's certified value. None for a standard that is read."""
    errs: bool = True
    """The item indicates. Otherwise the standard's reading is the item's value."""

    @property
    def kinds(self) -> tuple[str, ...]:
        return kinds_for(self.role)


_BLOCKS = Reference("gauge_blocks", "length")
_MEASURED = Reference("reference_length", errs=False)
_WEIGHTS = Reference("weight_set", "mass")
_LIQUID = Reference("reference_liquid", "density")
_BY_QUANTITY = {
    "temperature": Reference("reference_thermometer"),
    "humidity": Reference("reference_hygrometer"),
    "pressure": Reference("reference_pressure"),
    "length": Reference("reference_length"),
    "mass": Reference("balance", errs=False),
    "density": Reference("reference_density"),
    "strength-by-volume": Reference("reference_strength"),
}
# By a part of the name of a template's instrument. The first that matches holds.
_TEMPLATES: tuple[tuple[str, str, Reference | None], ...] = (
    ("outside-micrometer", "micrometer", _BLOCKS),
    ("calliper", "calliper", _BLOCKS),
    ("feeler-gauge", "length-gauge", _MEASURED),
    ("sieve", "length-gauge", _MEASURED),
    ("dimensional-test", "length-gauge", _MEASURED),
    ("press-platen", "length-gauge", _MEASURED),
    ("micrometer-head", "micrometer", None),
    ("weighing-instrument", "balance", _WEIGHTS),
    ("chamber-humidity", "humidity-chamber", None),
    ("chamber", "thermal-chamber", None),
    ("oven", "thermal-chamber", None),
    ("bath", "thermal-chamber", None),
    ("furnace", "thermal-chamber", None),
    ("dew-point", "dew-point-meter", None),
)
_USUAL_KINDS = {
    "temperature": "thermometer",
    "humidity": "hygrometer",
    "pressure": "pressure-gauge",
    "length": "length-indicator",
    "mass": "weight",
}


def _template(instrument: str | None) -> tuple[str, Reference | None] | None:
    found = ((kind, own) for part, kind, own in _TEMPLATES if part in (instrument or ""))
    return next(found, None)


def kinds_in(unit: str, instrument: str | None) -> list[str]:
    """The kinds of item that a result in `unit` may be of."""
    if not units.is_known(unit):
        return []
    if instrument:
        template = _template(instrument)
        if usual := template[0] if template else _USUAL_KINDS.get(UNITS[unit].quantity):
            return [usual]
    return [kind for kind in ITEM_KINDS if any(units.size(u, unit) for u in TRAITS[kind].units)]


def role_of(kind: str) -> Reference | None:
    """The role in which a standard of this kind serves a definition."""
    every = (*_BY_QUANTITY.values(), _BLOCKS, _WEIGHTS, _LIQUID)
    return next((replace(each, errs=True) for each in every if kind in each.kinds), None)


def reference_for(unit: str, instrument: str | None, linked_kind: str | None) -> Reference:
    template, usual = _template(instrument), _BY_QUANTITY.get(UNITS[unit].quantity)
    if template and template[1]:
        return template[1]
    if linked_kind == "reference-liquid" and UNITS[unit].quantity == "density":
        return _LIQUID
    if usual is None:
        raise Refusal("budget-unit-of-no-item", unit=unit)
    return usual
