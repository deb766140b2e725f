"""A certificate as each of its formats delivers it: some tables, and what it says of itself."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from menisco.core.errors import Cause
from menisco.exchange.imports.cells import Sheet
from menisco.exchange.imports.formats.detect import Format
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import fold

Stage = Literal["before", "after"]
Direction = Literal["rising", "falling"]

_WORK = r"[ _]?(?:[a-z]{1,3} )?(?:adjust|repair|ajust|repar|manutenc|regulagem|justier)"
_STAGES: dict[Stage, str] = {
    "before": rf"(?:before|antes|pre-?|vor){_WORK}"
    r"|as[ _-]?(?:found|received)|como (?:receb|encontr)",
    "after": rf"(?:after|apos|depois|pos-?|nach){_WORK}|as[ _-]?left|como (?:deixad|entreg)",
}
_DIRECTIONS: dict[Direction, str] = {
    "rising": r"rising|increasing|ascend|(?<!de)crescente|subida|steigend|upward",
    "falling": r"falling|decreasing|descend|decrescente|descida|fallend|downward",
}


@dataclass
class Found:
    """One table. Its sheet's name is its number and title."""

    sheet: Sheet
    header: Header
    stage: Stage | None = None
    direction: Direction | None = None
    quantity: str | None = None
    """What its title says that it measures, for a table whose figures have no unit."""
    letters: dict[str, str] = field(default_factory=dict)
    """The columns of those fields that its reader has settled."""
    unknown: list[str] = field(default_factory=list)
    """The names of columns that were not understood."""


@dataclass
class Certified:
    """A mass in g, or a volume in mL, that is the certificate's result."""

    quantity: str
    figures: dict[str, str]
    stage: Stage | None
    temperature_c: str | None


@dataclass
class Document:
    format: Format
    tables: list[Found]
    facts: dict[str, Any] = field(default_factory=dict)
    """Any of `issuer`, `number`, `calibrated_on` and `valid_until`."""
    item: dict[str, str] = field(default_factory=dict)
    resolutions: dict[str, str] = field(default_factory=dict)
    """By quantity, in °C, hPa, %, g or g/mL."""
    k: Decimal | None = None
    """The one coverage factor that its text states."""
    certified: list[Certified] = field(default_factory=list)
    correlation: str | None = None
    notes: list[Cause] = field(default_factory=list)
    sheet: str | None = None
    """The workbook's sheet that its tables are in."""


def stages_in(text: str) -> list[Stage]:
    return [stage for stage, words in _STAGES.items() if re.search(words, fold(text))]


def directions_in(text: str) -> list[Direction]:
    return [way for way, words in _DIRECTIONS.items() if re.search(words, fold(text))]
