"""Which column of a logger's file holds what, and in which unit.

Loggers put a channel's name or a serial number in their headers, so a header is told by the words
and the unit in it, and not by a list of whole names.
"""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import NamedTuple

from menisco.exchange.imports.headers import Match, Vocabulary, fold
from menisco.exchange.imports.numbers import read_number

QUANTITIES = ("temperature_c", "pressure_hpa", "humidity_pct")


class AirUnit(NamedTuple):
    symbol: str
    field: str
    spelling: str
    to_own: Callable[[Decimal], Decimal]
    """To °C, hPa or %."""


def _times(size: str) -> Callable[[Decimal], Decimal]:
    return lambda value: _to_hundredths(value * Decimal(size))


def _from_fahrenheit(value: Decimal) -> Decimal:
    return _to_hundredths((value - 32) * 5 / 9)


def _to_hundredths(value: Decimal) -> Decimal:
    return value.quantize(Decimal("0.01"))


_DEGREE = r"(?:°|o|deg\.? ?|degrees? |graus? |\*)"
# The sizes are those of NIST SP 811, B.8. A power of ten keeps every digit.
UNITS = (
    AirUnit("°C", "temperature_c", rf"{_DEGREE}? ?c|celsius", lambda value: value),
    AirUnit("°F", "temperature_c", rf"{_DEGREE}? ?f|fahrenheit", _from_fahrenheit),
    AirUnit("K", "temperature_c", "k|kelvin", lambda value: value - Decimal("273.15")),
    AirUnit("hPa", "pressure_hpa", "hpa|mbara?|mb|millibars?", lambda value: value),
    AirUnit("kPa", "pressure_hpa", "kpa", lambda value: value.scaleb(1)),
    AirUnit("Pa", "pressure_hpa", "pa", lambda value: value.scaleb(-2)),
    AirUnit("bar", "pressure_hpa", "bara?", lambda value: value.scaleb(3)),
    AirUnit("mmHg", "pressure_hpa", "mm ?hg|torr", _times("1.333224")),
    AirUnit("inHg", "pressure_hpa", "in ?hg|pol ?hg", _times("33.86389")),
    AirUnit("psi", "pressure_hpa", "psia?", _times("68.94757")),
    AirUnit("%", "humidity_pct", r"% ?(?:r\.?h|u\.?r|h\.?r|r\.?f)?\.?", lambda value: value),
)  # fmt: skip
BY_SYMBOL = {unit.symbol: unit for unit in UNITS}

_WHOLE = [(unit, re.compile(unit.spelling)) for unit in UNITS]
_WITHIN = [
    (unit, re.compile(rf"(?:(?<![a-z])|(?=[%°]))(?:{unit.spelling})(?![a-z0-9])")) for unit in UNITS
]
_NAMES = {
    "temperature_c": re.compile(r"\b(temp\w*|t|ta|tair)\b"),
    "pressure_hpa": re.compile(r"\b(press\w*|pres|baro\w*|p|patm|qfe)\b"),
    "humidity_pct": re.compile(r"\b(h?umid\w*|hum|rh|ur|hr)\b"),
}
# Figures that a logger gives beside the air's own, often in the same units.
_OTHER = re.compile(
    r"dew|orvalho|\b(td|dp|tdp|wb|wbt|tw|qnh|qff|msl|slp)\b|ctd\b|wet ?bulb|bulbo [hu]|frost"
    r"|heat index"
    r"|sensacao|sea ?level|nivel do mar|vapou?r|\bdif|delta|batt?er|alarm|limit|set ?point|status"
    r"|\b(min|max)(im\w+)?\b|water|\bagua|g/m|g/kg|\bunit|unidade|\bmkt\b"
)
_RELATIVE = re.compile(r"\brel(ative|ativa)?\b")
_DATE = re.compile(r"\b(date|data|dia|day|datum)\b")
_TIME = re.compile(r"\b(time|hora|horas|horario|tempo|timestamp|datetime|datahora|uhrzeit)\b")
_NOT_A_CLOCK = re.compile("elapsed|decorrido|zone|fuso|interval|start|stop|inicio|durac|duration")


def unit_named(text: str) -> AirUnit | None:
    """For a text that is a unit and nothing else."""
    folded = fold(text).strip("()[] ")
    return next((unit for unit, spelling in _WHOLE if spelling.fullmatch(folded)), None)


def unit_within(header: str, field: str | None = None) -> AirUnit | None:
    """A lone C, F or K may name a channel, so it counts only in brackets or after `Temp`."""
    folded = fold(header)
    found = [
        (len(match[0].strip()) > 1 or unit.symbol == "%", unit)
        for unit, spelling in _WITHIN
        if field in (None, unit.field)
        for match in spelling.finditer(folded)
        if len(match[0].strip()) > 1
        or unit.symbol == "%"
        or re.search(r"([(\[]|temp[a-z]*[ _,./]*)$", folded[: match.start()])
    ]
    units = {unit for spelt_out, unit in found if spelt_out} or {unit for _, unit in found}
    return units.pop() if len(units) == 1 else None


class AirVocabulary(Vocabulary):
    leading = QUANTITIES

    def __init__(self) -> None:
        self.measures = dict(
            zip(QUANTITIES, ("temperature", "pressure", "percentage"), strict=True)
        )
        self.fields = ("date", "time", *QUANTITIES)

    def known(self, cells: Iterable[str]) -> int:
        """A row of figures is no header, whatever units stand beside them."""
        cells = list(cells)
        return 0 if sum(bool(read_number(cell)) for cell in cells) > 1 else super().known(cells)

    def match(self, header: str) -> Match | None:
        """A header with both a name and its unit outranks one with either."""
        words = fold(re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", header)).replace("_", " ")
        # A label with its value, as in "Temperature: 20.1 °C", is a title.
        if len(header) > 200 or _OTHER.search(words) or re.match(r"[^(,]*[a-z]: ", words):
            return None
        if _TIME.search(words) or _DATE.search(words):
            field = "time" if _TIME.search(words) else "date"
            return None if _NOT_A_CLOCK.search(words) else Match(field, "utc" not in words)
        named = [field for field, name in _NAMES.items() if name.search(words)]
        unit = unit_within(header)
        field = unit.field if unit else named[0] if len(named) == 1 else ""
        # A weather station's "relative" pressure is reduced to sea level.
        if not field or (field == "pressure_hpa" and _RELATIVE.search(words)):
            return None
        return Match(field, bool(unit) and field in named)
