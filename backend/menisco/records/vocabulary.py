"""The units, services, kinds and roles that a method adds to those that the records know."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from menisco.records.instruments.kinds import SERVICES, TRAITS, ServiceTraits, Traits
from menisco.records.standards.kinds import ROLES, STANDARD_TRAITS, StandardTraits
from menisco.records.standards.units import SIZES
from menisco.records.units import UNITS, Unit, restate, units_of


@dataclass(frozen=True)
class Vocabulary:
    """Two methods may bring the same name, if they mean the same by it."""

    units: Mapping[str, Unit] = field(default_factory=dict)
    services: Mapping[str, ServiceTraits] = field(default_factory=dict)
    kinds: Mapping[str, Traits] = field(default_factory=dict)
    standard_kinds: Mapping[str, StandardTraits] = field(default_factory=dict)
    roles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def message_keys(self) -> Iterator[str]:
        yield from (f"quantity-{unit.quantity}" for unit in self.units.values())
        yield from (f"service-{name}" for name in self.services)
        yield from (f"kind-{name}" for name in self.kinds)
        yield from (f"standard-kind-{name}" for name in self.standard_kinds)
        yield from (f"role-{name}" for name in self.roles)

    def clashes(self) -> list[str]:
        """Names that already mean something else."""
        return [
            name
            for known, added in self._tables()
            for name, meaning in added.items()
            if known.get(name, meaning) != meaning
        ]

    def add(self) -> None:
        for known, added in self._tables():
            known.update(added)
        for traits in self.standard_kinds.values():
            SIZES.setdefault(traits.unit, _sizes_in(traits.unit))

    def _tables(self) -> list[tuple[dict[str, Any], Mapping[str, Any]]]:
        return [
            (UNITS, self.units),
            (SERVICES, self.services),
            (TRAITS, self.kinds),
            (STANDARD_TRAITS, self.standard_kinds),
            (ROLES, self.roles),
        ]


def _sizes_in(own: str) -> dict[str, str]:
    others = units_of(UNITS[own].quantity) if own in UNITS else []
    return {own: "1"} | {
        name: str(restate(Decimal(1), name, own)) for name in others if name != own
    }
