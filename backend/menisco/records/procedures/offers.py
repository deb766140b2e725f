"""What each registered method offers to a procedure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any

from menisco.core import assembly
from menisco.core.choices import OneOf
from menisco.records.asked import Asked
from menisco.records.units import units_of

MethodName = Annotated[str, OneOf(lambda: OFFERS)]


@dataclass(frozen=True)
class PresetSpec:
    """A starting point for a procedure. Its title is the message `preset-{key}`."""

    key: str
    code: str
    kinds: tuple[str, ...]
    settings: Mapping[str, Any] = field(default_factory=dict)
    terms: tuple[str, ...] = ()
    """Terms that the laboratory should evaluate, each named by the message `term-{name}`."""


@dataclass(frozen=True)
class Offer:
    quantities: tuple[str, ...]
    presets: Sequence[PresetSpec]
    own_unit: bool
    """Its results are in the item's unit, so a procedure's term must say which unit it is in."""
    own_settings: tuple[Asked, ...] = ()

    @property
    def term_units(self) -> list[str]:
        return units_of(*self.quantities)


OFFERS: dict[str, Offer] = {}


def offers() -> dict[str, Offer]:
    assembly.complete()
    return OFFERS
