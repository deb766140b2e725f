"""What each registered method offers to a procedure."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any

from menisco.core import assembly
from menisco.core.choices import OneOf
from menisco.core.errors import Cause
from menisco.core.i18n import Language
from menisco.records.asked import Asked
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.units import units_of

MethodName = Annotated[str, OneOf(lambda: OFFERS)]


@dataclass(frozen=True)
class PresetSpec:
    """A starting point for a procedure. Its title is the message `preset-{key}`.

    Its method is printed as `preset-method-{key}`, or else as that of the method's name.
    """

    key: str
    code: str
    kinds: tuple[str, ...]
    settings: Mapping[str, Any] = field(default_factory=dict)
    terms: tuple[str, ...] = ()
    """Terms that the laboratory should evaluate, each named by the message `term-{name}`."""
    worded: Callable[[Language], Mapping[str, Any]] | None = None
    """Further settings, which hold text."""


@dataclass(frozen=True)
class Offer:
    quantities: tuple[str, ...]
    presets: Sequence[PresetSpec]
    own_unit: bool
    """Its results are in the item's unit, so a procedure's term must say which unit it is in."""
    own_settings: tuple[Asked, ...]
    faults: Callable[[ProcedureSettings], Iterable[Cause]]

    @property
    def term_units(self) -> list[str]:
        return units_of(*self.quantities)


OFFERS: dict[str, Offer] = {}


def offers() -> dict[str, Offer]:
    assembly.complete()
    return OFFERS
