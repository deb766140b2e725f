"""An artefact whose kind declares what its certificate states, such as a set of weights.

The figures are stored as the certificate prints them, with their units, and converted when read.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from menisco.core.errors import Cause, Refusal
from menisco.metrology.screening import Expected
from menisco.records import asked
from menisco.records.standards import units
from menisco.records.standards.kinds import STANDARD_TRAITS, StandardTraits
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import Artefact

Piece = dict[str, Any]

NAME = asked.Asked("name", "text")
_SPREADS = ("u", "U", "half_width")


def fields_of(traits: StandardTraits) -> tuple[asked.Asked, ...]:
    """In a set, each piece has a name."""
    return (NAME, *traits.stated) if traits.is_set else traits.stated


def checked(standard: Standard, given: Artefact) -> dict[str, Any]:
    """As it is stored."""
    traits = STANDARD_TRAITS[standard.kind]
    pieces = [
        asked.read(fields_of(traits), piece, f"artefact.pieces.{index}")
        for index, piece in enumerate(given.pieces)
    ]
    if causes := [*_unit_faults(traits, given.units), *_piece_faults(traits, pieces)]:
        raise Refusal.of(causes)
    stored = {"units": given.units, "pieces": pieces}
    for index, piece in enumerate(_in_own_unit(traits, stored)):
        path = f"artefact.pieces.{index}"
        causes += [Cause("figure-not-implied", f"{path}.{n}") for n in piece if piece[n] is None]
    if causes:
        raise Refusal.of(causes)
    return stored


def pieces_of(standard: Standard, entry: StandardCertificate) -> list[Piece]:
    """Each figure is in the unit that its kind declares."""
    return _in_own_unit(STANDARD_TRAITS[standard.kind], entry.artefact or {})


def _in_own_unit(traits: StandardTraits, stored: Mapping[str, Any]) -> list[Piece]:
    typed, own = stored.get("units", {}), traits.unit

    def converted(name: str, value: Any) -> Any:
        if not isinstance(value, dict):
            return units.difference(value, typed[name], own) if name in typed else value
        spread = typed.get(f"{name}.U") or typed.get(name)
        stated_in = {"value": typed.get(name)} | dict.fromkeys(_SPREADS, spread)
        return {
            part: units.difference(each, unit, own) if (unit := stated_in.get(part)) else each
            for part, each in value.items()
        }

    pieces = ({n: converted(n, v) for n, v in piece.items()} for piece in stored.get("pieces", []))
    return [traits.completed(piece) for piece in pieces]


def figure(
    standard: Standard,
    entry: StandardCertificate,
    name: str,
    piece: str | None = None,
    unit: str | None = None,
) -> Any:
    """One certified figure, in `unit` if one is given. None if the certificate leaves it blank."""
    found = next((each for each in pieces_of(standard, entry) if each.get("name") == piece), None)
    if found is None:
        raise Refusal("piece-not-certified", name=standard.label, piece=piece, number=entry.number)
    return in_unit(found.get(name), STANDARD_TRAITS[standard.kind].unit, unit)


def in_unit(value: Any, own: str, unit: str | None) -> Any:
    """A decimal, or a value with its uncertainty."""
    if value is None or unit in (None, own):
        return value
    assert unit
    if not isinstance(value, Mapping):
        return units.restated(value, own, unit)
    scaled = [part for part in ("value", *_SPREADS) if part in value]
    return {**value} | {part: units.restated(value[part], own, unit) for part in scaled}


def figures(standard: Standard, entry: StandardCertificate) -> Iterator[Expected]:
    traits, pieces = STANDARD_TRAITS[standard.kind], pieces_of(standard, entry)
    for index, piece in enumerate(pieces):
        path = f"artefact.pieces.{index}"
        yield from asked.figures(traits.stated, piece, path)
        yield from traits.expected(piece, path) if traits.expected else ()
    largest = max(float(piece[traits.main]["value"]) for piece in pieces)
    yield Expected("drift", "drift", standard.drift, traits.unit, usual=(0, 2e-3 * abs(largest)))


def _unit_faults(traits: StandardTraits, typed: Mapping[str, str]) -> Iterator[Cause]:
    """Only a figure in the kind's own unit can be stated in another."""
    offered = units.SIZES[traits.unit]
    fields = [field for field in traits.stated if field.unit == traits.unit]
    keys = {each.name for each in fields} | {f"{f.name}.U" for f in fields if f.type == "uncertain"}
    for key, unit in typed.items():
        if key not in keys:
            yield Cause("field-not-asked", f"artefact.units.{key}")
        elif unit not in offered:
            expected = {"expected": ", ".join(offered)}
            yield Cause("value-not-a-choice", f"artefact.units.{key}", expected)


def _piece_faults(traits: StandardTraits, pieces: list[Piece]) -> Iterator[Cause]:
    if len(pieces) > 1 and not traits.is_set:
        yield Cause("value-too-long", "artefact.pieces", {"max_length": 1})
    names = set()
    for index, piece in enumerate(pieces):
        path = f"artefact.pieces.{index}"
        yield from asked.missing(fields_of(traits), piece, path)
        if "name" in piece and piece["name"] in names:
            yield Cause("piece-repeated", f"{path}.name", {"piece": piece["name"]})
        names.add(piece.get("name"))
        for name, value in piece.items():
            if isinstance(value, dict) and not 1 <= Decimal(value.get("k", 2)) <= 20:
                yield Cause("coverage-factor-implausible", f"{path}.{name}.k")
            if isinstance(value, dict) and Decimal(value.get("dof", 1)) < 1:
                yield Cause("value-greater-than-equal", f"{path}.{name}.dof", {"ge": 1})
        main = piece.get(traits.main, {})
        for part in (part for part in _SPREADS if part in main and not Decimal(main[part])):
            yield Cause("value-greater-than", f"{path}.{traits.main}.{part}", {"gt": 0})
