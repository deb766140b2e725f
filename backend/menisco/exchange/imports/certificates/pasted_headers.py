"""The header of a table copied from a PDF, in which only spaces part the columns' names."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from menisco.exchange.imports.cells import column_letter
from menisco.exchange.imports.certificates.pasted_names import OTHER, named
from menisco.exchange.imports.certificates.pasted_rows import DASH
from menisco.exchange.imports.headers import COVERAGE_FACTOR, words
from menisco.exchange.imports.units import find_unit, unit

MOST_HEADER_TOKENS = 60
MOST_COLUMNS = 12
UNKNOWN = "unknown"
_STATED = ("error", "correction", "value")
_READ = ("at", "reference", *_STATED, "U")
_MEASURED = (*_READ, OTHER)

_TOKEN = re.compile(
    r"[(\[][^()\[\]]*[)\]]|k ?= ?[0-9][0-9.,]*|% ?(?:[uUhH][rR]|[rR][hH])\b|[^\s(\[]+"
)


class Heading(NamedTuple):
    field: str
    name: str
    unit: str = ""
    rank: int = 1
    loose: int = 0

    @property
    def text(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def headers(lines: list[str]) -> Iterator[list[Heading]]:
    """Every way to read these lines as a header that names the points, their values and U."""
    tokens = [token for token in _TOKEN.findall(" ".join(lines)) if token not in ("/", "±", "(±)")]
    if len(tokens) > MOST_HEADER_TOKENS:
        return
    # The units may follow in a line of their own.
    under: list[str] = []
    while tokens and (_unit(tokens[-1]) or DASH.fullmatch(tokens[-1].strip("()"))):
        under.insert(0, tokens.pop())
    symbols = [symbol for token in under if (symbol := _unit(token))]
    cased = any(token[0].isupper() and token[1:].islower() for token in tokens)

    @cache
    def rest(start: int) -> list[tuple[Heading, ...]]:
        if start == len(tokens):
            return [()]
        ways = [
            (heading, *tail)
            for stop in range(start + 1, min(start + 8, len(tokens)) + 1)
            if (
                heading := _heading(tuple(tokens[start:stop]), cased)
                or _unknown(tokens, start, stop)
            )
            for tail in rest(stop)
            if len(tail) < MOST_COLUMNS
        ]
        return sorted(ways, key=looseness)[:200]

    if len(symbols) < 2:
        tokens, symbols = tokens + [token for token in under if _unit(token)], []
    for way in rest(0):
        fields = {heading.field for heading in way}
        valued = fields & set(_STATED) or {"at", "reference"} <= fields
        if valued and "U" in fields and fields & {"at", "reference"}:
            yield _with_units(list(way), symbols)


def _with_units(way: list[Heading], symbols: list[str]) -> list[Heading]:
    bare = [at for at, heading in enumerate(way) if heading.field in _MEASURED and not heading.unit]
    if len(bare) == len(symbols):
        for at, symbol in zip(bare, symbols, strict=True):
            way[at] = way[at]._replace(unit=symbol)
    return way


@lru_cache(maxsize=4096)
def _unit(token: str) -> str:
    """A small k is the coverage factor, and a word such as `of` is no unit."""
    bare = token.strip("()[]/± ").removeprefix("em ").removeprefix("in ")
    found = None if bare in ("k", "of", "c") else find_unit(bare)
    return found.symbol if found else ""


@lru_cache(maxsize=4096)
def _heading(tokens: tuple[str, ...], cased: bool) -> Heading | None:
    if tokens in (("K",), ("Fator", "K")):
        return Heading("k", "k")
    units = [_unit(token) for token in tokens if _unit(token)]
    parts = [token for token in tokens if not _unit(token) and token not in ("em", "in")]
    name = " ".join(parts)
    if len(units) > 1 or not parts or parts[0] != tokens[0] or COVERAGE_FACTOR.match(name):
        return None
    # A heading does not begin or end in the middle of a phrase, nor go on after its unit.
    after_unit = tokens[[*map(_unit, tokens)].index(units[0]) + 1 :] if units else ()
    if (
        not words(parts[0])
        or not words(parts[-1])
        or (cased and "no" in (parts[0], parts[-1]))
        or not all(map(COVERAGE_FACTOR.search, after_unit))
    ):
        return None
    if not (found := named(name)):
        return None
    symbol, field = units[0] if units else "", found.field
    if field not in ("", OTHER):
        if cased and name[0].islower() and field not in ("k", "dof") and name != "u":
            return None
        if field not in (_READ if symbol else (*_READ, "k", "dof", "unit")):
            return None
    return Heading(field, name, symbol, found.rank, found.loose)


def _unknown(tokens: list[str], start: int, stop: int) -> Heading | None:
    """A column of any other name, where units in brackets show its beginning and its end."""
    closed = [at for at in range(start, stop) if tokens[at][-1] in ")]"]
    begins = start == 0 or tokens[start - 1][-1] in ")]"
    if begins and closed == [stop - 1] and stop - start > 1 and tokens[start][0].isupper():
        return Heading(UNKNOWN, " ".join(tokens[start:stop]), loose=3)
    return None


def looseness(way: Sequence[Heading]) -> int:
    return sum(heading.loose for heading in way)


def repeats(way: list[Heading]) -> int:
    """Columns that say what another does, as when "Expanded uncertainty U" is taken for two."""
    read = [
        ("error", 1) if one.field == "value" else (one.field, one.rank)
        for one in way
        if one.field in (*_READ, "k", "dof")
    ]
    return len(read) - len(set(read))


def letters(way: list[Heading]) -> dict[str, str]:
    """The column of each field, or "-". A field that two columns could be is left to the user.

    A column of another quantity, such as the temperature beside a humidity, is not read.
    """

    def quantity(heading: Heading) -> str | None:
        return unit(heading.unit).quantity if heading.unit else None

    stated = {quantity(one) for one in way if one.field in _STATED} - {None}
    found = {}
    for field in (*_READ, "k", "dof"):
        own = [(at, one) for at, one in enumerate(way) if one.field == field]
        alike = [(at, one) for at, one in own if not stated or quantity(one) in (None, *stated)]
        # A lone U in another unit is refused at its cell, which says more than a missing column.
        own = alike or (own if field == "U" else [])
        best = [at for at, one in own if one.rank == max(other.rank for _, other in own)]
        if len(best) < 2:
            found[field] = column_letter(best[0]) if best else "-"
    return found
