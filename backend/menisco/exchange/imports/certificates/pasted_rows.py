"""The lines of a table copied from a PDF, in which only spaces part the cells.

A space may also stand inside a number (1 013,2 or 0,000 2) and inside a header. So a line gives
every way to read it, and the header and the rows must agree on one.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from menisco.exchange.imports.headers import COVERAGE_FACTOR, fold, split_unit, vocabulary, words
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import find_unit

MOST_TOKENS = 24
MOST_HEADER_TOKENS = 60
MOST_COLUMNS = 12
MEASURED = ("at", "reference", "error", "correction", "value", "U", "other")

_INFINITE = re.compile(r"∞|oo|inf\.?|infinit\w+", re.IGNORECASE)
_DASH = re.compile("[-−–—]{1,3}")
_THOUSANDS = re.compile(r"[-+−±]?[1-9][0-9]{0,2} [0-9]{3}([.,][0-9]+)?( ?[^0-9].*)?")
_DECIMALS = re.compile(r".*[.,](?:[0-9]{3} )+[0-9]{1,4}( ?[^0-9.,].*)?")
_TOKEN = re.compile(
    r"[(\[][^()\[\]]*[)\]]|k ?= ?[0-9][0-9.,]*|% ?(?:[uUhH][rR]|[rR][hH])\b|[^\s(\[]+"
)
# Columns that certificates print beside those that are read.
_OTHER_FIGURES = re.compile(
    "desvio padrao|standard deviation|repetibilidade|repeatability|tolerancia|tolerance|ema|mpe"
    "|erro maximo( admissivel)?|resolucao|resolution|histerese|hysteresis|erro total"
)
_OTHER_CELLS = re.compile("no?|item|ponto no?|situacao|status|conformidade|conformity|parecer")


class Heading(NamedTuple):
    field: str
    name: str
    unit: str = ""

    @property
    def text(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def _is_figure(token: str) -> bool:
    return bool(_INFINITE.fullmatch(token) or (token[-1] not in ",.;" and read_number(token)))


def tokens_of(line: str) -> list[str] | None:
    """A row's figures, each with its sign and unit. None if the line is no row of a table."""
    tokens: list[str] = []
    line = re.sub(r"(?<=[+±]) (?=[0-9])|[>≥] ?(?=[0-9])|(?<=[0-9]) ?\*+(?= |$)", "", line)
    for token in line.split():
        after_figure = bool(tokens) and _is_figure(tokens[-1])
        is_unit = token != "k" and (find_unit(token) or (tokens[-1:] and tokens[-1].endswith("%")))
        is_word = not (_is_figure(token) or _DASH.fullmatch(token))
        after_word = bool(tokens) and not (after_figure or _DASH.fullmatch(tokens[-1]))
        if is_word and (
            after_word or (is_unit and after_figure and read_number(f"{tokens[-1]} {token}"))
        ):
            tokens[-1] += f" {token}"
        else:
            tokens.append(token)
    others = [token for token in tokens if not (_is_figure(token) or _DASH.fullmatch(token))]
    figures = sum(map(_is_figure, tokens))
    is_row = figures >= 3 and len(others) <= 2 and ":" not in line and len(" ".join(others)) < 30
    return tokens if is_row and len(tokens) <= MOST_TOKENS else None


def readings(tokens: list[str], width: int) -> list[list[str]]:
    """The ways to make `width` cells of the tokens. Two are enough to know that it is unclear."""

    @cache
    def rest(start: int, left: int) -> list[list[str]]:
        if start == len(tokens) or not left:
            return [[]] if start == len(tokens) and not left else []
        found = []
        for stop in range(start + 1, min(start + 4, len(tokens)) + 1):
            if _is_cell(tokens[start:stop]):
                found += [[" ".join(tokens[start:stop]), *tail] for tail in rest(stop, left - 1)]
        return found[:2]

    return rest(0, width)


def _is_cell(tokens: list[str]) -> bool:
    if len(tokens) == 1:
        # 013,2 is the end of a number.
        return not re.match("0[0-9]{2}", tokens[0])
    if re.fullmatch("[-−–]", tokens[0]):
        return tokens[1][0].isdigit() and _is_cell(tokens[1:])
    text = " ".join(tokens)
    return bool((_THOUSANDS.fullmatch(text) or _DECIMALS.fullmatch(text)) and read_number(text))


def headers(lines: list[str]) -> Iterator[list[Heading]]:
    """Every way to read these lines as a header that names the points, their values and U."""
    tokens = [token for token in _TOKEN.findall(" ".join(lines)) if token not in ("/", "±", "(±)")]
    if len(tokens) > MOST_HEADER_TOKENS:
        return
    # The units may follow in a line of their own.
    under: list[str] = []
    while tokens and (_unit(tokens[-1]) or _DASH.fullmatch(tokens[-1].strip("()"))):
        under.insert(0, tokens.pop())
    symbols = [symbol for token in under if (symbol := _unit(token))]
    cased = any(token[0].isupper() and token[1:].islower() for token in tokens)

    @cache
    def rest(start: int) -> list[tuple[Heading, ...]]:
        if start == len(tokens):
            return [()]
        return [
            (heading, *tail)
            for stop in range(start + 1, min(start + 8, len(tokens)) + 1)
            if (heading := _heading(tokens[start:stop], cased))
            for tail in rest(stop)
            if len(tail) < MOST_COLUMNS
        ][:200]

    if len(symbols) < 2:
        tokens, symbols = tokens + [token for token in under if _unit(token)], []
    for way in rest(0):
        fields = {heading.field for heading in way}
        valued = fields & {"error", "correction", "value"} or {"at", "reference"} <= fields
        if valued and "U" in fields and fields & {"at", "reference"}:
            yield _with_units(list(way), symbols)


def _with_units(way: list[Heading], symbols: list[str]) -> list[Heading]:
    bare = [at for at, heading in enumerate(way) if heading.field in MEASURED and not heading.unit]
    if len(bare) == len(symbols):
        for at, symbol in zip(bare, symbols, strict=True):
            way[at] = way[at]._replace(unit=symbol)
    return way


def _unit(token: str) -> str:
    """A small k is the coverage factor, and a word such as `of` is no unit."""
    bare = token.strip("()[]/± ").removeprefix("em ").removeprefix("in ")
    found = None if bare in ("k", "of", "c") else find_unit(bare)
    return found.symbol if found else ""


def _heading(tokens: list[str], cased: bool) -> Heading | None:
    if tokens in (["K"], ["Fator", "K"]):
        return Heading("k", "k")
    units = [_unit(token) for token in tokens if _unit(token)]
    named = [token for token in tokens if not _unit(token) and token not in ("em", "in")]
    name = " ".join(named)
    if len(units) > 1 or not named or named[0] != tokens[0] or COVERAGE_FACTOR.match(name):
        return None
    # A heading does not begin or end in the middle of a phrase, nor go on after its unit.
    after_unit = tokens[[*map(_unit, tokens)].index(units[0]) + 1 :] if units else []
    if (
        not words(named[0])
        or not words(named[-1])
        or not all(map(COVERAGE_FACTOR.search, after_unit))
    ):
        return None
    symbol, plain = units[0] if units else "", " ".join(words(fold(name)))
    if _OTHER_FIGURES.fullmatch(plain) or _OTHER_CELLS.fullmatch(plain):
        return Heading("other" if _OTHER_FIGURES.fullmatch(plain) else "", name, symbol)
    match = vocabulary("certificate-points").match(name)
    if not match or (match.field != "k" and split_unit(name)[1]):
        return None
    if cased and name[0].islower() and match.field not in ("k", "dof") and name != "u":
        return None
    if match.field not in (*MEASURED, "k", "dof", "unit") or (
        symbol and match.field not in MEASURED
    ):
        return None
    return Heading(match.field, name, symbol)
