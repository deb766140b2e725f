"""The bench that a definition gives: its columns, its fields, and its points."""

import re
from dataclasses import replace
from decimal import Decimal

from menisco.calibrations.bench import Bench, Reading
from menisco.core.folding import fold
from menisco.methods.comparison import units
from menisco.methods.comparison.vocabulary import FAMILIES
from menisco.metrology.rounding import plain
from menisco.records.asked import Asked
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.definition import READ, DefinedInput, Definition, Often

BENCH = Bench(
    "rows", "points", "error", stages=True, conformity=True, signed=True, gives_error=True
)
_HEADERS = {
    "item": "indicação, indication, leitura, reading, item, instrumento, instrument, UUT, DUT, VI",
    "standard": "padrão, standard, referência, reference, ref, valor convencional, VC, VVC",
}


def keys(definition: Definition) -> dict[str, str]:
    """For the name of each input, the one under which its readings are stored."""
    found: dict[str, str] = {}
    for given in definition.inputs:
        key = re.sub("^(?![a-z])", "x", re.sub("[^a-z0-9_]", "", fold(given.name).lower()))[:36]
        taken, twin = {*found.values(), "excluded_reason", "origins", *FAMILIES}, 1
        while (name := key if twin == 1 else f"{key}_{twin}") in taken:
            twin += 1
        found[given.name] = name
    return found


def artefact_roles(definition: Definition) -> list[str]:
    """Each is also the name of the field in which a point's pieces are chosen."""
    roles = (given.role for given in definition.inputs if given.source == "certificate")
    return list(dict.fromkeys(filter(None, roles)))


def bench_of(definition: Definition, repeats: int) -> Bench:
    key = keys(definition)

    def read(often: Often) -> list[tuple[DefinedInput, str | None]]:
        inputs = (each for each in definition.inputs if each.source in READ and each.often == often)
        return [(each, None if each.source == "item" else each.unit or "") for each in inputs]

    def spellings(given: DefinedInput) -> str:
        """The usual headers, for a column that is the only one of its source."""
        alike = [each for each, _ in read("repeat") if each.source == given.source]
        return _HEADERS.get(given.source, "") if len(alike) == 1 else ""

    def fields(often: Often) -> tuple[Asked, ...]:
        return tuple(Asked(key[one.name], unit=unit, label=one.label) for one, unit in read(often))

    pieces = tuple(
        Asked(role, "pieces", required=False, options=FAMILIES[role])
        for role in artefact_roles(definition)
    )
    errs = definition.result == "error"
    return replace(
        BENCH,
        quantity="error" if errs else "measurand",
        gives_error=errs,
        columns=tuple(
            Reading(key[one.name], unit, label=one.label, spellings=spellings(one))
            for one, unit in read("repeat")
        ),
        series_fields=(*pieces, *fields("point")),
        fields=fields("calibration"),
        air=definition.ambient,
        directions=definition.directions,
        least_rows=min(repeats, 2),
    )


def range_of(item: Instrument) -> tuple[Decimal, Decimal]:
    top = Decimal(item.range_max or 0)
    return Decimal(item.range_min or 0) if item.variable else top, top


def nominals(definition: Definition, item: Instrument) -> list[str]:
    """Those of the definition's points that the item has. With none, the ends of its range."""
    low, high = range_of(item)
    points = [Decimal(point) for point in definition.points]
    if definition.points_in == "percent":
        points = [low + (high - low) * point / 100 for point in points]
    else:
        size = units.size(item.unit, definition.unit) or 1
        # Eight digits, since a size such as that of the psi gives endless ones.
        points = [Decimal(f"{point / size:.8g}") for point in points]
    within = sorted({point for point in points if low <= point <= high} or {low, high})
    return [plain(point.normalize()) for point in within]
