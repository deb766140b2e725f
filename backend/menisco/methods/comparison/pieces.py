"""Which artefacts a point is measured against, and their certified figures."""

from decimal import Decimal
from typing import Any

from menisco.calibrations.sessions.inputs import given as stated
from menisco.core.errors import Refusal
from menisco.methods.comparison import layout, units
from menisco.methods.comparison.vocabulary import FAMILIES
from menisco.methods.table.rows import FilledSeries, Table
from menisco.metrology.rounding import plain, significant
from menisco.records.procedures.definition import DefinedInput, Definition
from menisco.records.standards.artefacts import Piece
from menisco.records.standards.kinds import STANDARD_TRAITS, kind_for

# As a fraction of the point's nominal value. A liquid's density is never a round figure.
NEAR = Decimal("0.02")

Chosen = list[tuple[str, Piece]]


def chosen_for(setup: Table, filled: FilledSeries, role: str) -> Chosen:
    """The technician's choice. If that is blank, the one piece that is at the point."""
    traits, field = STANDARD_TRAITS[kind_for(role)], f"{filled.path}.own.{role}"
    unit, nominal = setup.instrument.unit or "", Decimal(filled.series.nominal or 0)
    size = units.size(traits.unit, unit)

    def value(pieces: Chosen) -> Decimal:
        each = (piece.get("nominal") or piece[traits.main]["value"] for _, piece in pieces)
        return sum(map(Decimal, each), Decimal(0)) * (size or 1)

    said = {"nominal": filled.series.nominal, "unit": unit}
    if keys := filled.series.own.get(role):
        chosen = setup.chosen_pieces(keys, field)
        if any(own not in FAMILIES[role] for own, _ in chosen):
            raise Refusal("value-invalid", field)
        if len(chosen) > 1 and not traits.is_set:
            raise Refusal("value-too-long", field, max_length=1)
        if size and abs(value(chosen) - nominal) > NEAR * abs(nominal):
            raise Refusal(
                "pieces-not-at-point", field, sum=plain(value(chosen).normalize()), **said
            )
        return chosen
    if size and traits.is_set and not nominal:
        return []
    reach = 0 if traits.is_set else NEAR * abs(nominal)
    offered = setup.pieces(*FAMILIES[role]).values()
    found = [one for one in offered if not size or abs(value([one]) - nominal) <= reach]
    if len(found) != 1:
        raise Refusal("pieces-several" if found else "pieces-none", field, **said)
    return found


def at_each_liquid(setup: Table, definition: Definition) -> list[tuple[str, dict[str, Any]]]:
    """For each chosen liquid within the item's range, a point's nominal value and own fields."""
    role = "reference_liquid"
    size = units.size(STANDARD_TRAITS[kind_for(role)].unit, setup.instrument.unit or "")
    if size is None or role not in layout.artefact_roles(definition):
        return []
    low, high = layout.range_of(setup.instrument)
    points = {
        significant(Decimal(piece["density"]["value"]) * size, 4): {role: [key]}
        for key, (_, piece) in setup.pieces(*FAMILIES[role]).items()
    }
    return [(plain(at), points[at]) for at in sorted(points) if low <= at <= high]


def as_input(setup: Table, given: DefinedInput, chosen: Chosen, path: str) -> dict[str, Any]:
    """The fields of the input at `path`. Its label names the pieces in the budget."""
    if not chosen:
        return {"value": "0"}
    names = [
        piece.get("name") or setup.standards[role].standard.identification for role, piece in chosen
    ]
    pieces = [
        _figure(setup, given, role, piece, f"{path}.pieces.{place}")
        for place, (role, piece) in enumerate(chosen)
    ]
    return {"label": f"{given.label} ({' + '.join(names)})"[:200], "pieces": pieces}


def _figure(setup: Table, given: DefinedInput, role: str, piece: Piece, path: str) -> Any:
    traits, figure = STANDARD_TRAITS[kind_for(role)], given.figure or ""
    converts = next(field.unit for field in traits.stated if field.name == figure) == traits.unit
    unit, name = units.of_standard(given.unit) if converts else None, piece.get("name")
    certified = setup.certified(role, figure, path, piece=name, unit=unit)
    if figure != traits.main:
        return certified
    drift = setup.drift(role, unit)
    if "drift" in piece:
        drift = setup.certified(role, "drift", f"{path}.drift", piece=name, unit=unit)
    return stated(certified | {"drift": drift})
