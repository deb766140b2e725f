"""Quantities in PTB's D-SI (versions 1.3 to 2.2): units, lists, hybrids and uncertainties."""

import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from lxml import etree

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import shorten
from menisco.records.standards.units import ICE_POINT_K
from menisco.records.units import UNITS

Element = Any
Dimension = frozenset[tuple[str, int]]

MOST_VALUES = 1000
_PREFIXES = {
    "giga": 9, "mega": 6, "kilo": 3, "hecto": 2, "deca": 1, "deci": -1, "centi": -2, "milli": -3,
    "micro": -6, "nano": -9, "pico": -12,
}  # fmt: skip
_PRESSURE = {"kg": 1, "m": -1, "s": -2}
# Each unit's size in base units, and its dimension.
_UNITS: dict[str, tuple[str, dict[str, int]]] = {
    "one": ("1", {}),
    "percent": ("1E-2", {}),
    "ppm": ("1E-6", {}),
    "kilogram": ("1", {"kg": 1}),
    "gram": ("1E-3", {"kg": 1}),
    "tonne": ("1E3", {"kg": 1}),
    "metre": ("1", {"m": 1}),
    "litre": ("1E-3", {"m": 3}),
    "second": ("1", {"s": 1}),
    "kelvin": ("1", {"K": 1}),
    "degreecelsius": ("1", {"K": 1}),
    "newton": ("1", {"kg": 1, "m": 1, "s": -2}),
    "pascal": ("1", _PRESSURE),
    "bar": ("1E5", _PRESSURE),
    "mmhg": ("133.3224", _PRESSURE),
}
_OURS = {
    "g": r"\gram",
    "mL": r"\milli\litre",
    "g/mL": r"\gram\milli\litre\tothe{-1}",
    "°C": r"\degreecelsius",
    "hPa": r"\hecto\pascal",
    "%": r"\percent",
}
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})(?:[eE][-+]?0*[12]?[0-9])?")


class Scale(NamedTuple):
    """How a D-SI unit becomes one of ours."""

    symbol: str
    factor: Decimal
    zero: Decimal
    """Added to an indication, and not to a difference: 293.15 K is 20 °C, and 0.1 K is 0.1 °C."""


@dataclass
class Values:
    """A quantity's figures in one of our units. `U` and `k` are empty if it states none."""

    symbol: str
    levels: list[Decimal]
    differences: list[Decimal]
    U: list[Decimal]
    k: list[Decimal]


def name_of(element: Element) -> str:
    """A list's tags are those of a single value, with XMLList after them."""
    return str(etree.QName(element).localname).removesuffix("XMLList")


def children(element: Element, *names: str) -> list[Element]:
    return list(element.iterchildren(_tags(names)))


def descendants(element: Element, *names: str) -> list[Element]:
    return list(element.iter(_tags(names)))


def _tags(names: tuple[str, ...]) -> list[str]:
    return [f"{{*}}{name}{suffix}" for name in names for suffix in ("", "XMLList")]


def _parse(unit: str) -> tuple[Decimal, Dimension] | None:
    size, powers = Decimal(1), Counter[str]()
    term = rf"(\\per)?(?:\\({'|'.join(_PREFIXES)})(?=\\))?\\([a-z]+)(?:\\tothe\{{([-+]?[0-9])\}})?"
    unit, sign = unit.lower().replace(r"\percent", r"\centi\one"), 1
    if len(unit) > 200 or not re.fullmatch(f"(?:{term})+", unit):
        return None
    for per, prefix, name, exponent in re.findall(term, unit):
        if name not in _UNITS:
            return None
        # Everything after \per is in the denominator.
        sign = -1 if per else sign
        power, (own, dimension) = sign * int(exponent or 1), _UNITS[name]
        size *= Decimal(own).scaleb(_PREFIXES.get(prefix, 0)) ** power
        powers.update({base: times * power for base, times in dimension.items()})
    return size, frozenset(pair for pair in powers.items() if pair[1])


def scale_of(unit: str) -> Scale | None:
    """None for a unit of no quantity that a standard here measures."""
    given = _parse(unit)
    for symbol, written in (*_OURS.items(), *((name, one.dsi) for name, one in UNITS.items())):
        if given and (ours := _parse(written)) and ours[1] == given[1]:
            from_kelvin = symbol == "°C" and "celsius" not in unit.lower()
            zero = -ICE_POINT_K if from_kelvin else Decimal(0)
            return Scale(symbol, (given[0] / ours[0]).normalize(), zero)
    return None


def values_of(quantity: Element) -> Values | None:
    """A hybrid gives one quantity in several units, and often its uncertainty in only one."""
    holder = next(iter(children(quantity, "hybrid")), quantity)
    forms = [found for form in children(holder, "real", "realList") if (found := _read(form))]
    if not forms:
        return None
    # The first form is in base units, and the last is what the instrument showed.
    best = next((form for form in reversed(forms) if form.U), forms[-1])
    for form in forms:
        if form.symbol == best.symbol and not (
            _agree(form.levels, best.levels) or _agree(form.differences, best.differences)
        ):
            raise Refusal("import-dcc-hybrid", line=quantity.sourceline)
    return best


def last_digit(value: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(value.as_tuple().exponent))


def _agree(ours: list[Decimal], theirs: list[Decimal]) -> bool:
    return len(ours) == len(theirs) and all(
        abs(a - b) <= max(last_digit(a), last_digit(b), abs(a) / 10**6)
        for a, b in zip(ours, theirs, strict=True)
    )


def _texts(form: Element, *names: str) -> list[str]:
    return [word for each in descendants(form, *names) for word in (each.text or "").split()]


def _numbers(form: Element, *names: str) -> list[Decimal]:
    words = _texts(form, *names)
    if wrong := next((word for word in words if not _NUMBER.fullmatch(word)), None):
        raise Refusal("import-dcc-number", line=form.sourceline, value=shorten(wrong))
    return [Decimal(word) for word in words]


def _read(form: Element) -> Values | None:
    units = _texts(form, "unit", "listUnit")
    if not 0 < (count := len(_texts(form, "value"))) <= MOST_VALUES or len(units) > MOST_VALUES:
        return None
    known = {unit: scale_of(unit) for unit in set(units)}
    scales = [scale for unit in units if (scale := known[unit])]
    if len(scales) < len(units) or len({scale.symbol for scale in scales}) != 1:
        return None

    def each(stated: list[Any]) -> list[Any]:
        """One entry holds for every value."""
        if len(stated) not in (0, 1, count):
            raise Refusal("import-dcc-lengths", line=form.sourceline)
        return stated * count if len(stated) == 1 else stated

    values, scales = _numbers(form, "value"), each(scales)
    expanded = each(_numbers(form, "uncertainty", "valueExpandedMU"))
    factors = each(_numbers(form, "coverageFactor"))
    if not expanded and (standard := each(_numbers(form, "standardUnc", "valueStandardMU"))):
        lows, highs = (each(_numbers(form, name)) for name in ("intervalMin", "intervalMax"))
        expanded, factors = standard, [Decimal(1)] * count
        if lows and highs and all(standard):
            # A coverage interval keeps its standard uncertainty, whatever its shape.
            halves = [(high - low) / 2 for low, high in zip(lows, highs, strict=True)]
            factors = [
                max(round(h / u, 2), Decimal(1)) for h, u in zip(halves, standard, strict=True)
            ]
            expanded = [k * u for k, u in zip(factors, standard, strict=True)]
    differences = [value * scale.factor for value, scale in zip(values, scales, strict=True)]
    return Values(
        symbol=scales[0].symbol,
        levels=[d + s.zero if s.zero else d for d, s in zip(differences, scales, strict=True)],
        differences=differences,
        U=[U * scale.factor for U, scale in zip(expanded, scales, strict=False)],
        k=factors,
    )
