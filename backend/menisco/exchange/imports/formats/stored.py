"""A workbook's stored number as a cell, with what its display format says about it."""

import math
import re
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from menisco.exchange.imports.cells import Aggregate, Day, Fault, Figure, column_index
from menisco.exchange.imports.units import find_unit


class Display(NamedTuple):
    is_date: bool = False
    decimals: int = 0
    digits: int = 0
    unit: str = ""
    percent: bool = False
    # Text that the format puts around the number, as in "PIP-"000.
    prefix: str = ""
    suffix: str = ""


GENERAL = Display()
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_AGGREGATE = re.compile(
    r"(AVERAGE|SUM|SUBTOTAL|STDEV|VAR|MEDIAN|MIN|MAX|COUNT)[A-Z.]{0,3}\((?:[0-9]+[,;])?"
    r"\[?\.?\$?([A-Z]+)\$?[0-9]+:\.?\$?\2\$?[0-9]"
)
_CODE = re.compile(r'((?:"[^"]*"|\\.|-)*)[0#]+((?:"[^"]*"|\\.|-)*)')


@lru_cache(maxsize=512)
def excel_display(code: str) -> Display:
    """Read a number format code, such as `#,##0.0" mg"`."""
    first = code[:255].split(";")[0]
    unit = find_unit("".join(quoted + escaped for quoted, escaped in _LITERAL.findall(first)))
    bare = _LITERAL.sub("", first).lower().replace("general", "")
    if re.search("[dmyhs]", bare):
        return Display(is_date=True)
    whole, _, decimals = ("" if "e" in bare else bare).partition(".")
    symbol = unit.symbol if unit else ""
    display = Display(False, decimals.count("0"), whole.count("0"), symbol, "%" in bare)
    if around := _CODE.fullmatch(first.replace("General", "0")):
        prefix, suffix = (re.sub(r'["\\]', "", text) for text in around.groups())
        if prefix.strip() or not unit:
            return display._replace(prefix=prefix, suffix=suffix)
    return display


def sums_up(formula: str, column: int) -> bool:
    """Whether a formula is a statistic of a column. A sum of another column is a running total."""
    found = _AGGREGATE.search(formula[:500])
    return bool(found and (found[1] != "SUM" or column_index(found[2][:4]) == column))


def stored_number(
    value: float, display: Display, formula: str = "", from_1904: bool = False
) -> str:
    """A format adds zeros that it shows, and never takes digits away."""
    if not math.isfinite(value) or abs(value) > 1e30 or 0 < abs(value) < 1e-30:
        return Fault("#NUM!")
    if display.is_date:
        if not 0 <= value < 2_900_000:
            return Fault("#NUM!")
        epoch = datetime.fromisoformat("1904-01-01" if from_1904 else "1899-12-30")
        return Day.at((epoch + timedelta(seconds=round(value * 86400))).isoformat())
    # A double holds 15 digits. A difference of two readings holds fewer: 0.00199999999999889.
    text = f"{value:.15g}"
    if len(text) > 14 and math.isclose(short := round(value, 10), value, rel_tol=1e-9):
        text = f"{short:.15g}"
    number = Decimal(text).scaleb(2) if display.percent else Decimal(text)
    whole, _, decimals = format(number, "zf").partition(".")
    decimals = decimals.ljust(min(display.decimals, 15), "0")
    text = whole.zfill(min(display.digits, 20)) + (f".{decimals}" if decimals else "")
    if not decimals and re.search(r"[^\W\d]", display.prefix + display.suffix):
        return f"{display.prefix}{text}{display.suffix}".strip()
    unit = "%" if display.percent else display.unit
    kind = Aggregate if formula and _AGGREGATE.search(formula[:500]) else Figure
    return kind(f"{text} {unit}" if unit else text)
