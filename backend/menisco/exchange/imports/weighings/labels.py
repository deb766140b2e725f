"""What a header, or the label of a figure, says. The words are in cues.toml."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from menisco.exchange.imports.headers import fold, split_unit, vocabulary
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import Unit, find_unit
from menisco.metrology.results import Stage

Meaning = Literal[
    "empty_g", "loaded_g", "net_g", "mass", "vessel", "water", "water_c", "air", "weather",
    "nominal", "channel", "stage", "instrument", "unit", "sign", "calibrated_on", "other",
]  # fmt: skip
MASSES = ("empty_g", "loaded_g", "net_g", "mass", "vessel")

LONGEST = 160
NUMBER = r"(?<![\w.,])[0-9]+(?:[.,][0-9]+)*"
_VOLUME = re.compile(
    r"(?<![0-9.,])[0-9]+(?:[.,][0-9]+| [0-9]{3})* ?(?:[µμum]l|l|cm[3³])(?![^\W\d_])", re.IGNORECASE
)
_RANGE = re.compile(r"[0-9] ?(?:[µμum]?l)? ?(?:[-–—/]|a|à|to|até) ?[0-9][0-9.,]* ?[µμum]?l\b", re.I)
_NUMBERED = re.compile(
    r"\b(?:ponto|point|punto|canal|channel|ch|s[ée]rie|series|bloco|block|ensaio|test|volume|pipet\w+)"
    r" (?:n[º°o]\.? ?)?[0-9]{1,2} [-–—/] ",
    re.IGNORECASE,
)
_SHARE = re.compile(rf"({NUMBER}) ?%")
_CHANNEL = re.compile(r"\b(?:canal|channel|chan|ch|kanal|voie) (?:n |no )?([0-9]{1,2})\b")
_CHANNEL_AFTER = re.compile(r"^(?:([0-9]{1,2}) (?:canal|channel)|c ([0-9]{1,2}))$")
# These number a column, and are no litre, kelvin or cubic metre.
_NO_UNIT = re.compile("[^g%]|[Mm]3")
_LETTERED = re.compile(r"(?<=\w )(?:[A-J]|[IVX]{2,4})$")
_CODE = r"(?:[A-Z]{1,5}[-_/.]?)?[0-9][\w/.-]*|[A-Z]\b"
_NAMED_ITEM = re.compile(rf"\w{{4,}}(?: [^\W\d]{{4,}})?(?: n[º°o]\.?| #)? ?(?<![^ #.º°])({_CODE})")
_LONE_CODE = re.compile(r"[A-Z]{1,5}[-_][0-9]{2,}[\w/.-]*|[A-Z]{2,5}(?:[-_][0-9]|[0-9]{2,})")
_STAGE_WORDS: dict[Stage, str] = {
    "as-found": "antes before recebido encontrado inicial found received initial pre",
    "as-left": "depois apos after ajustado adjusted final left entregue pos post despues",
}


class Label(NamedTuple):
    meaning: Meaning | None = None
    # Of two labels with one meaning, the one that says more is believed.
    strength: int = 0
    unit: Unit | None = None
    # Its words without their figures and qualifiers: the same for each repeat.
    stem: str = ""
    nominal: str | None = None
    share: str | None = None
    channel: str | None = None
    stage: Stage | None = None
    instrument: str | None = None
    # "Before" alone may be the empty vessel, or the series before adjustment.
    perhaps_stage: Stage | None = None
    numbered: bool = False
    counts: bool = False
    """It may head a column that only numbers the rows."""

    @property
    def qualifies(self) -> bool:
        return bool(self.nominal or self.share or self.channel or self.stage or self.instrument)

    @property
    def says_anything(self) -> bool:
        return bool(self.meaning or self.unit or self.qualifies or (self.counts and self.numbered))


@cache
def _cues() -> dict[str, re.Pattern[str]]:
    lists = tomllib.loads(Path(__file__).with_name("cues.toml").read_text(encoding="utf-8"))
    return {
        name: re.compile(
            r"\b(?:" + "|".join(w.strip().replace("*", r"\w*") for w in words.split(",")) + r")\b"
        )
        for name, words in lists.items()
    }


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    """Lower-case words and numbers, with single spaces between them."""
    spaced = fold(re.sub("(?<=[a-z])(?=[A-Z][a-z]|[GC]$)", " ", text)).replace("+", " plus ")
    spaced = re.sub(r"(?<=[0-9])(?:[ao°]|st|nd|rd|th)\b(?<!h2o)", "", spaced)
    return " ".join(re.findall(r"h2o|[^\W\d_]+|[0-9]+", spaced.replace("δ", "delta ")))


@lru_cache(maxsize=4096)
def cues_in(text: str) -> frozenset[str]:
    words = _plain(text[:LONGEST])
    return frozenset(name for name, cue in _cues().items() if cue.search(words))


def volume_in(text: str) -> str | None:
    """The one volume that a text states. A range, such as 100–1000 µL, is none."""
    found = _VOLUME.findall(text[:LONGEST])
    if len(found) != 1 or _RANGE.search(_NUMBERED.sub("", text[:LONGEST])):
        return None
    return found[0] if read_number(found[0]) else None


def channel_in(text: str) -> str | None:
    found = _CHANNEL.search(_plain(text[:LONGEST])) or _CHANNEL_AFTER.match(
        _plain(split_unit(text)[0])
    )
    return next(filter(None, found.groups())) if found else None


def instrument_in(text: str) -> str | None:
    """The code in "Pipette P-01, 100 µL", or a code that stands alone."""
    name = split_unit(_VOLUME.sub("", text))[0].strip(" -–:,")
    cues = cues_in(name)
    if _LONE_CODE.fullmatch(name):
        is_repeat = cues & {"channel", "repeat", "mass"} and name[1].isalpha()
        return None if is_repeat else name
    named = _NAMED_ITEM.search(name) if _item(cues) and "not_the_item" not in cues else None
    is_range = _RANGE.search(text) or cues & {"empty", "loaded", "water", "channel"}
    return (
        named[1] if named and not is_range and not ("vessel" in cues and "mass" in cues) else None
    )


def stage_in(text: str, *, alone: bool = False) -> Stage | None:
    """`alone`: the cell is known to hold a stage, so that one word is enough."""
    cues = cues_in(text)
    named = [stage for stage in _STAGE_WORDS if stage in cues]
    if alone and not named:
        word = _plain(text[:LONGEST]).strip("0123456789 ")
        named = [stage for stage, words in _STAGE_WORDS.items() if word in words.split()]
    return named[0] if len(named) == 1 else None


@lru_cache(maxsize=4096)
def describe(text: str) -> Label:
    if not text or len(text) > LONGEST:
        return Label()
    if unit := find_unit(text.strip("()[]")) if not _NO_UNIT.fullmatch(text) else None:
        return Label(unit=unit)
    nominal, channel, stage = volume_in(text), channel_in(text), stage_in(text)
    share, instrument = _SHARE.search(text), None if ":" in text else instrument_in(text)
    rest = _SHARE.sub(" ", _VOLUME.sub(" ", text)).strip(" -–:")
    name, unit = split_unit(rest)
    if (nominal or share) and (alone := find_unit(rest.strip("/, "))):
        name, unit = "", alone
    words = _CHANNEL.sub(" ", _plain(name)) if not _CHANNEL_AFTER.match(_plain(name)) else ""
    words = _cues()[stage].sub(" ", words) if stage else words
    cues = frozenset(cue for cue, pattern in _cues().items() if pattern.search(words))
    meaning, strength = _meaning(cues, unit, rest if not (stage or channel) else "")
    perhaps: Stage | None = (
        "as-found" if "before" in cues else "as-left" if "after" in cues else None
    )
    # "Mass B", "Mass II" and "Second mass" are numbered as "Mass 2" is.
    words = _cues()["ordinal"].sub(
        "1", re.sub(r"\w+$", "1", words) if _LETTERED.search(name) else words
    )
    stem = " ".join(word for word in words.split() if not word.isdigit())
    if instrument and meaning in (None, "instrument", "mass"):
        meaning, stem = "mass" if unit and unit.quantity == "mass" else None, ""
    if (nominal or share) and meaning == "nominal":
        meaning = None
    return Label(
        meaning, strength, unit, stem, nominal, share[1] if share else None, channel, stage,
        instrument, perhaps,
        numbered=bool(re.search(r"\b[0-9]", words)),
        counts="repeat" in cues or text == "#",
    )  # fmt: skip


def _meaning(cues: frozenset[str], unit: Unit | None, text: str) -> tuple[Meaning | None, int]:
    quantity = unit.quantity if unit else None
    listed = vocabulary("readings").match(text)
    weighs = quantity == "mass" or ("mass" in cues and quantity != "temperature")
    if "weather" in cues or quantity == "pressure":
        return "weather", 0
    if quantity == "temperature" or ("temperature" in cues and not weighs):
        if "result" in cues:
            return "other", 0
        if "water" in cues:
            return "water_c", 1
        return ("air", 0) if "air" in cues else ("water_c", 0)
    if listed and listed.field in ("channel", "stage", "unit", "sign", "calibrated_on"):
        return listed.field, 1  # type: ignore[return-value]
    if listed and listed.field == "nominal":
        return "nominal", int(listed.strong) + ("testing" in cues and "volume" in cues)
    if cues & {"statistic", "result"} or quantity not in (None, "mass", "volume"):
        return "other", 0
    if "nominal" in cues and quantity != "mass":
        return "nominal", 1
    if not weighs and (quantity == "volume" or "volume" in cues):
        if cues & {"empty", "loaded", "net", "before", "after"}:
            return "other", 0
        return "nominal", 2 if "testing" in cues else 0
    if not weighs and not cues & {"empty", "loaded", "net"} and (item := _item(cues)):
        return item
    if listed and listed.strong and listed.field in MASSES:
        return listed.field, 1  # type: ignore[return-value]
    return _mass(cues, weighs)


def _item(cues: frozenset[str]) -> tuple[Meaning, int] | None:
    for strength, cue in ((2, "code"), (1, "serial"), (0, "item")):
        if cue in cues:
            return ("other", 0) if "not_the_item" in cues else ("instrument", strength)
    return None


def _mass(cues: frozenset[str], weighs: bool) -> tuple[Meaning | None, int]:
    if "empty" in cues and "loaded" in cues:
        return ("net_g", 1) if weighs else (None, 0)
    if "empty" in cues or "before" in cues:
        return "empty_g", 1
    if "loaded" in cues or "after" in cues or {"vessel", "water"} <= cues:
        return "loaded_g", 1
    if "net" in cues or (weighs and "water" in cues):
        return "net_g", 1
    if "vessel" in cues:
        return "vessel", 0
    if weighs or "reading" in cues:
        return "mass", int(weighs)
    for cue, meaning in (("water", "water"), ("air", "air"), ("channel", "channel")):
        if cue in cues:
            return meaning, 0  # type: ignore[return-value]
    return ("calibrated_on", 0) if "date" in cues else (None, 0)
