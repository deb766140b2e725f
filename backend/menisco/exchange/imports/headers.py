"""Which field a header names, and in what unit. The vocabulary is in headers.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Literal, NamedTuple

from menisco.core.i18n import catalogue
from menisco.exchange.imports.units import Unit, find_unit

Kind = Literal["readings", "customers", "instruments", "certificate-points"]

COVERAGE_FACTOR = re.compile(r"[,;]? ?\bk ?= ?([0-9]+(?:[.,][0-9]+)?)", re.IGNORECASE)

_LONGEST = 120
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SCALED = re.compile(r"(?:[x×*] ?)?(?:10 ?\^? ?|1[eE])([-−⁻][0-9⁰¹²³⁴-⁹]{1,2}) ?(.*)")
_OF_MASS = re.compile(r"\b(mass\w*|peso|weight|m)\b")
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
        if unit := _unit_in_brackets(bracket[1], header):
            return f"{header[: bracket.start()]} {header[bracket.end() :]}".strip(), unit
    for text in (header.rstrip(":* "), _CAMEL.sub(" ", header, count=1)):
        for cut in range(max(1, len(text) - 20), len(text)):
            boundary = text[cut - 1] in " _,/:-" or text[cut] in "°º%"
            if (
                boundary
                and (unit := _unit_after_name(text[cut:], header))
                and (name := text[:cut].strip(" _,/:-"))
            ):
                return name, unit
    return header, None


def _unit_in_brackets(text: str, header: str) -> Unit | None:
    text = re.sub("^(em|in|en) ", "", text.strip(), flags=re.IGNORECASE)
    if scaled := _SCALED.fullmatch(text):
        # A column of thousandths of a gram is a column in milligrams.
        power, base = int(unicodedata.normalize("NFKC", scaled[1]).replace("−", "-")), scaled[2]
        if not (of := find_unit(base)):
            return Unit(text, "number", power)
        return Unit(text, of.quantity, None if of.power is None else of.power + power)
    return find_unit(text) or _fahrenheit(text, header)


def _unit_after_name(text: str, header: str) -> Unit | None:
    """After a name, `m3` counts the masses, `atm` names the air, and `of` is a word."""
    if fold(text) in ("m3", "atm", "of", "cl", "dl"):
        return None
    return find_unit(text) or _fahrenheit(text, header)


def _fahrenheit(text: str, header: str) -> Unit | None:
    return find_unit("°F") if fold(text) == "f" and not _OF_MASS.search(fold(header)) else None


class Match(NamedTuple):
    field: str
    # A weak name, such as a bare "Temperatura", gives way to a strong one.
    strong: bool


class Vocabulary:
    leading: tuple[str, ...] = ()
    """Each cell of the first of these fields that a layout has is one record."""
    measures: Mapping[str, str] = MappingProxyType({})
    """The quantity of each field that holds figures; `any` if the import itself settles it."""

    rivals: Mapping[str, frozenset[str]] = MappingProxyType({})
    """Words that make another column as likely as one that is headed only "Name"."""
    never_counts = ("street_number", "at")
    """Under a weak name, a column of 1, 2, 3 is none of these."""

    def __init__(self, fillers: str, fields: dict[str, dict[str, str]]) -> None:
        self.fields = tuple(fields)
        self._fillers = frozenset(fillers.split())
        self._names: dict[str, Match] = {}
        self.rivals = {
            field: frozenset(words(lists.pop("rivals", ""))) for field, lists in fields.items()
        }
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

    @property
    def measures_lead(self) -> bool:
        """Whether its records are measurements, and not a list of names."""
        return bool(self.leading) and self.leading[0] in self.measures

    def label_key(self, field: str) -> str:
        return f"import-field-{field}"

    def value_in(self, field: str, text: str) -> str:
        """The value in a cell that has its label too, such as `Data: 03/11/2026`."""
        label, colon, value = text.partition(":")
        found = self.match(label) if colon else None
        return value.strip() if found and found.field == field else text

    def known(self, cells: Iterable[str]) -> int:
        """How many different fields these cells name."""
        return len({found.field for cell in cells if (found := self.match(cell))})


def _keys(found: list[str]) -> tuple[str, ...]:
    """The words in any order, or run together."""
    return (" ".join(sorted(set(found))), "".join(found)) if found else ()


@cache
def vocabulary(kind: Kind) -> Vocabulary:
    entry = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))[kind]
    fillers, leading, measures = (entry.pop(name) for name in ("fillers", "leading", "measures"))
    for field, lists in entry.items():
        # What the import dialog and the exports call a field names it too.
        lists["names"] += ",".join(("", *catalogue()[f"import-field-{field}"].values()))
    names = Vocabulary(fillers, entry)
    names.leading, names.measures = tuple(leading), measures
    return names
