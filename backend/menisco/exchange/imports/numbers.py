"""One cell's text as a number. Where it can be read two ways, both are returned."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from menisco.exchange.imports.cells import Day, Fault, Figure
from menisco.exchange.imports.units import Unit, find_unit

DecimalSign = Literal["comma", "point"]

_SIGNS: dict[str, DecimalSign] = {",": "comma", ".": "point"}
_LONGEST = 64
_LARGEST_EXPONENT = 30
_CELL = re.compile(
    r"(?P<sign>[-+±]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?[.,]?)"
    r"(?: ?(?:[eE]|[x×·*] ?10\^)(?P<exponent>[-+]?[0-9]{1,3}))? ?(?P<unit>[^0-9]\S*(?: \S+)?)?"
)
_WHOLE = re.compile("[0-9]{1,7}")
_ORDINARY = re.compile("[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_POWER_OF_TEN = re.compile("(?<=10)[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_PLAIN = str.maketrans("−–‐‑’", "----'")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*")
# The SI groups decimals in threes too: 25,103 4.
_SPACED_DECIMALS = re.compile(r"(?:[0-9]{3} )+[0-9]{1,4}")


class Number(NamedTuple):
    value: Decimal
    unit: Unit | None = None
    # The decimal sign that the cell proves, or, in a doubtful one, the sign that `value` assumes.
    sign: DecimalSign | None = None
    # In a doubtful cell such as 25.103, its value if the mark separates thousands.
    grouped: Decimal | None = None


@lru_cache(maxsize=4096, typed=True)
def read_number(cell: str) -> Number | None:
    """None unless the whole cell is a number, perhaps with a unit."""
    if isinstance(cell, Figure):
        digits, _, symbol = cell.partition(" ")
        return Number(Decimal(digits), find_unit(symbol) if symbol else None)
    if isinstance(cell, Day | Fault) or len(cell) > _LONGEST:
        return None
    if not cell.isascii():
        cell = _POWER_OF_TEN.sub(lambda power: "^" + power[0].translate(_LOWERED), cell)
        cell = cell.translate(_PLAIN)
    match = _CELL.fullmatch(cell.removeprefix("'"))
    if not match:
        return None
    unit = find_unit(match["unit"]) if match["unit"] else None
    exponent = int(match["exponent"] or 0)
    parts = _split(match["digits"])
    if not parts or (match["unit"] and not unit) or abs(exponent) > _LARGEST_EXPONENT:
        return None
    plain, sign = parts
    minus = "-" if match["sign"] == "-" else ""
    doubtful = sign and not match["exponent"] and _is_doubtful(match["digits"])
    grouped = Decimal(minus + plain.replace(".", "")) if doubtful else None
    return Number(Decimal(f"{minus}{plain}e{exponent}"), unit, sign, grouped)


def is_figure(cell: str, *, whole: bool = False) -> bool:
    """Whether it is a number, or a formula that failed to give one. `whole`: with no decimals."""
    if whole:
        return bool(_WHOLE.fullmatch(cell))
    if isinstance(cell, Figure | Fault) or _ORDINARY.fullmatch(cell):
        return True
    return bool(cell) and not cell[0].isalpha() and read_number(cell) is not None


def _is_doubtful(digits: str) -> bool:
    return len(digits) <= 7 and digits[-4:-3] in _SIGNS and bool(_GROUPED.fullmatch(digits))


def _split(digits: str) -> tuple[str, DecimalSign | None] | None:
    """The digits with a plain decimal point, and the sign that the text uses."""
    if digits.isdigit():
        return digits, None
    at = max(digits.rfind("."), digits.rfind(","))
    if at < 0 or digits.count(digits[at]) > 1:
        if not (grouping := _GROUPED.fullmatch(digits)):
            return None
        proven = _SIGNS.get({",": ".", ".": ","}.get(grouping[1], ""))
        return digits.replace(grouping[1], ""), proven
    whole, decimals = digits[:at], digits[at + 1 :]
    if whole and not whole.isdigit():
        if not (grouping := _GROUPED.fullmatch(whole)):
            return None
        whole = whole.replace(grouping[1], "")
    if decimals and not (decimals.isdigit() or _SPACED_DECIMALS.fullmatch(decimals)):
        return None
    return f"{whole or 0}.{decimals.replace(' ', '')}", _SIGNS[digits[at]]


def plain(value: Decimal) -> str:
    """Decimal text with no exponent and no negative zero."""
    return format(value, "zf")
