"""Which field a header names, and in what unit. The vocabulary is in headers.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from menisco.core.i18n import catalogue
from menisco.exchange.imports.units import Unit, find_unit

Kind = Literal["readings", "customers", "instruments", "certificate-points"]

COVERAGE_FACTOR = re.compile(r"[,;]? ?\bk ?= ?([0-9]+(?:[.,][0-9]+)?)", re.IGNORECASE)

_LONGEST = 120
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_STOP_WORDS = frozenset("a as com da das de do dos e em in na of the with".split())  # noqa: SIM905


def fold(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    return "".join(char for char in decomposed if not unicodedata.combining(char))


def words(text: str) -> list[str]:
    found = re.findall(r"[^\W_]+", fold(_CAMEL.sub(" ", text)))
    return [word for word in found if word not in _STOP_WORDS]


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, Unit | None]:
    """`Vazio (mg)`, `Vazio [mg]`, `Vazio / mg`, `Vazio em mg` and `vazio_mg` all give Vazio, mg."""
    if len(header) > _LONGEST:
        return header, None
    header = COVERAGE_FACTOR.sub("", header).replace("()", "").strip()
    for bracket in _BRACKETS.finditer(header):
        if unit := find_unit(re.sub("^(em|in) ", "", bracket[1], flags=re.IGNORECASE)):
            return f"{header[: bracket.start()]} {header[bracket.end() :]}".strip(), unit
    for text in (header.rstrip(":* "), _CAMEL.sub(" ", header, count=1)):
        for cut in range(max(1, len(text) - 20), len(text)):
            boundary = text[cut - 1] in " _,/:-" or text[cut] in "°º%"
            if (
                boundary
                and (unit := find_unit(text[cut:]))
                and (name := text[:cut].strip(" _,/:-"))
            ):
                return name, unit
    return header, None


class Match(NamedTuple):
    field: str
    # A weak name, such as a bare "Temperatura", gives way to a strong one.
    strong: bool


class Vocabulary:
    def __init__(self, fillers: str, fields: dict[str, dict[str, str]]) -> None:
        self.fields = tuple(fields)
        self._fillers = frozenset(fillers.split())
        self._names: dict[str, Match] = {}
        for field, lists in fields.items():
            for strength, names in lists.items():
                for name in names.split(","):
                    for key in _keys(words(name)):
                        self._names.setdefault(key, Match(field, strength == "names"))

    def match(self, header: str) -> Match | None:
        if not header or len(header) > _LONGEST:
            return None
        header = COVERAGE_FACTOR.sub("", header)
        for text in dict.fromkeys((header, split_unit(header)[0])):
            whole = words(text)
            for candidate in (whole, [word for word in whole if word not in self._fillers]):
                for key in _keys(candidate):
                    if found := self._names.get(key):
                        return found
        return None

    def known(self, cells: Iterable[str]) -> int:
        """How many different fields these cells name."""
        return len({found.field for cell in cells if (found := self.match(cell))})


def _keys(found: list[str]) -> tuple[str, ...]:
    """The words in any order, or run together."""
    return (" ".join(sorted(set(found))), "".join(found)) if found else ()


@cache
def vocabulary(kind: Kind) -> Vocabulary:
    entry = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))[kind]
    fillers = entry.pop("fillers")
    for field, lists in entry.items():
        # What the import dialog and the exports call a field names it too.
        lists["names"] += ",".join(("", *catalogue()[f"import-field-{field}"].values()))
    return Vocabulary(fillers, entry)
