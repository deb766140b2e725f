"""Puts the figures of reference standards' certificates into a saved budget's worksheet."""

import uuid
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import reduce
from operator import getitem
from typing import Any

from menisco.calibrations.budgets.schemas import Link, LinkOut
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.metrology.methods.budget import Budget
from menisco.metrology.rounding import plain
from menisco.metrology.worksheet import BaseWorksheet
from menisco.records.procedures.terms import FORMS
from menisco.records.standards import artefacts, certificates, quantities
from menisco.records.standards.kinds import ROLES, STANDARD_TRAITS, kind_for
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.units import UNITS, convertible

# The role of the standard that a worksheet's field holds, by the field's name.
_ROLES = {
    "balance": "balance",
    "thermometer": "liquid_thermometer",
    "barometer": "barometer",
    "hygrometer": "hygrometer",
    "volume_ml": "pycnometer",
    "sinker": "sinker",
    "reference_weights_g": "weights",
    "liquid": "reference_liquid",
    "standard": "standard_measure",
}
# For each unit of a standard, the units that an input may have, and their power of ten.
_UNITS = {
    "g": {"kg": -3, "g": 0, "mg": 3, "µg": 6},
    "°C": {"°C": 0, "K": 0, "mK": 3},
    "hPa": {"bar": -3, "kPa": -1, "hPa": 0, "mbar": 0, "Pa": 2},
    "%": {"%": 0, "%rh": 0},
    "mL": {"L": -3, "mL": 0, "cm³": 0, "µL": 3},
    "g/cm³": {"g/cm³": 0, "g/mL": 0, "kg/m³": 3},
}
_ARTEFACT_UNITS = {"mass_g": "g", "volume_ml": "mL"}
_OF_A_WEIGHT = ("mass", "mpe", "drift")
_KEPT_IN_INPUT = ("name", "label", "unit", "sensitivity")


def places(part: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """The path of each standard in a worksheet, with its role."""
    for name, value in part.items():
        if name == "thermometer" and value and prefix.endswith(("air.", "ambient.")):
            yield prefix + name, "air_thermometer"
        elif name in _ROLES and value is not None:
            yield prefix + name, _ROLES[name]
        elif name in ROLES and isinstance(value, Mapping) and "points" in value:
            # A method's own standard stands under the name of its role.
            yield prefix + name, name
        elif isinstance(value, Mapping):
            yield from places(value, f"{prefix}{name}.")
    # The pieces of a set stand wherever they are used, so its path is the name of its role.
    yield from ((role, role) for role in dict.fromkeys(piece["set"] for piece in _pieces(part)))


def _pieces(worksheet: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The weights of its points that name their set's role."""
    weights = (each for point in worksheet.get("points", []) for each in point.get("weights", []))
    return [each for each in weights if isinstance(each, dict) and each.get("set") in ROLES]


def of_session(worksheet: Mapping[str, Any], chosen: Mapping[str, uuid.UUID]) -> list[Link]:
    found = places(worksheet)
    return [Link(standard_id=chosen[role], path=path) for path, role in found if role in chosen]


def apply(
    db: Db, worksheet: dict[str, Any], parsed: BaseWorksheet, links: Sequence[Link], day: date
) -> tuple[dict[str, Any], list[LinkOut]]:
    """A copy of the worksheet with the certificates valid on `day`, and which those are."""
    worksheet = deepcopy(worksheet)
    used: list[LinkOut] = []
    for i, link in enumerate(links):
        field = f"links.{i}"
        if any((link.path, link.input) == (other.path, other.input) for other in used):
            raise Refusal("budget-link-repeated", field, name=link.path or link.input)
        standard = db.fetch(Standard, link.standard_id, f"{field}.standard_id")
        standard = quantities.serving_as(db, standard, _kinds_wanted(worksheet, parsed, link))
        entry = certificates.valid_on(db, standard.id, day)
        if entry is None:
            params = {"name": standard.name, "day": day.isoformat()}
            raise Refusal("budget-link-uncertified", f"{field}.standard_id", **params)
        if link.path:
            _fill_path(worksheet, link.path, standard, entry, field)
        else:
            _fill_input(worksheet, parsed, link, standard, entry, field)
        used.append(LinkOut.of(link, standard=standard, certificate=entry))
    return worksheet, used


def _kinds_wanted(worksheet: dict[str, Any], parsed: BaseWorksheet, link: Link) -> Sequence[str]:
    """A path's role, or an input's unit, says which of a standard's quantities is meant."""
    if link.path:
        return ROLES.get(dict(places(worksheet)).get(link.path, ""), ())
    if not isinstance(parsed, Budget):
        return ()
    units = [parsed.unit_of(given) for given in parsed.inputs if given.name == link.input]
    return [kind for kind, traits in STANDARD_TRAITS.items() if _units(traits.unit).keys() & units]


def _fill_path(
    worksheet: dict[str, Any], path: str, standard: Standard, entry: StandardCertificate, field: str
) -> None:
    roles = dict(places(worksheet))
    if path not in roles:
        known = ", ".join(roles) or "—"
        raise Refusal("budget-link-path-unknown", f"{field}.path", path=path, known=known)
    if standard.kind != kind_for(roles[path]):
        role = f"role-{roles[path]}"
        raise Refusal("standard-wrong-kind", f"{field}.standard_id", name=standard.name, role=role)
    *parents, name = path.split(".")
    parent = reduce(getitem, parents, worksheet)
    drift = {"drift": standard.drift}
    if STANDARD_TRAITS[standard.kind].is_set:
        for piece in (each for each in _pieces(worksheet) if each["set"] == path):
            piece |= _of_piece(standard, entry, piece.get("name"), worksheet["unit"], field)
    elif entry.artefact:
        parent[name] = parent[name] | _of_artefact(standard, entry, worksheet.get("unit"), field)
    elif entry.mass_g and entry.volume_ml:
        # A sinker's recorded drift is that of its volume.
        figures = {
            "mass_g": _stated(entry.mass_g),
            "volume_cm3": _stated(entry.volume_ml | drift),
            "volume_at_c": entry.reference_temperature_c,
            "correlation": entry.correlation,
        }
        parent[name] = _stated(parent[name] | figures)
    elif entry.volume_ml:
        parent[name] = _stated(entry.volume_ml | drift)
        parent["volume_at_c"] = entry.reference_temperature_c or "20"
    elif entry.mass_g:
        # The worksheet's load may be a selection from the set, whose uncertainty covers it.
        load = parent[name].get("value") if isinstance(parent[name], dict) else parent[name]
        parent[name] = _stated(entry.mass_g | drift) | _stated({"value": load})
    else:
        kept = {"multichannel": parent[name].get("multichannel")}
        parent[name] = _stated(kept) | certificates.in_worksheet(standard, entry)


def _of_piece(
    standard: Standard, entry: StandardCertificate, name: str | None, unit: str, field: str
) -> dict[str, Any]:
    try:
        figures = {n: artefacts.figure(standard, entry, n, name, unit) for n in _OF_A_WEIGHT}
    except Refusal as refusal:
        raise Refusal.of(replace(c, field=f"{field}.standard_id") for c in refusal.causes) from None
    return figures | {"drift": figures["drift"] or artefacts.in_unit(standard.drift, "g", unit)}


def _of_artefact(
    standard: Standard, entry: StandardCertificate, unit: str | None, field: str
) -> dict[str, Any]:
    """A standard measure's volume is in the worksheet's unit, and a liquid's density in its own."""
    traits = STANDARD_TRAITS[standard.kind]
    unit = (unit or "mL") if convertible(traits.unit, "mL") else None
    figures = {each.name: artefacts.figure(standard, entry, each.name) for each in traits.stated}
    for name in (name for name, figure in figures.items() if figure is None):
        said = {"name": standard.label, "number": entry.number, "figure": f"figure-{name}"}
        raise Refusal("figure-not-certified", f"{field}.standard_id", **said)
    main, drift = (
        artefacts.in_unit(each, traits.unit, unit)
        for each in (figures[traits.main], standard.drift)
    )
    return figures | {traits.main: _stated(main | {"drift": drift})}


def _fill_input(
    worksheet: dict[str, Any],
    parsed: BaseWorksheet,
    link: Link,
    standard: Standard,
    entry: StandardCertificate,
    field: str,
) -> None:
    """The input keeps its value, and takes the standard's uncertainty in its own unit."""
    names = [given.name for given in parsed.inputs] if isinstance(parsed, Budget) else []
    if not isinstance(parsed, Budget) or link.input not in names:
        raise Refusal("budget-link-input-unknown", f"{field}.input", name=link.input)
    index = names.index(link.input)
    given, written = parsed.inputs[index], worksheet["inputs"][index]
    if given.observations or given.groups or given.slope:
        raise Refusal("budget-link-input-not-plain", f"{field}.input", name=link.input)

    traits = STANDARD_TRAITS[standard.kind]
    if traits.is_set:
        raise Refusal("budget-link-set", f"{field}.standard_id", name=standard.name)
    offered = {name: _ARTEFACT_UNITS[name] for name in traits.certified} or {"points": traits.unit}
    unit = parsed.unit_of(given).replace("μ", "µ")
    part = next((name for name, own in offered.items() if unit in _units(own)), None)
    if part is None:
        units = ", ".join(each for own in offered.values() for each in _units(own))
        raise Refusal("budget-link-unit", f"{field}.input", name=link.input, units=units)

    def converted(figure: str | Decimal) -> str:
        return plain(Decimal(figure).scaleb(_units(offered[part])[unit]))

    if link.term == "calibration" and entry.artefact:
        certified = artefacts.figure(standard, entry, traits.main)
        estimate = certified | {n: converted(certified[n]) for n in FORMS if n in certified}
        estimate["value"] = written.get("value")
    elif link.term == "calibration":
        stated = _point(standard, entry, link.at, field) if entry.points else getattr(entry, part)
        estimate = {"U": converted(stated["U"]), "k": stated["k"], "dof": stated.get("dof")}
    elif figure := getattr(standard, link.term):
        half_width = Decimal(figure) / (2 if link.term == "resolution" else 1)
        estimate = {"half_width": converted(half_width)}
        estimate |= {name: written.get(name) for name in ("dof", "reliability")}
    else:
        raise Refusal("budget-link-term-missing", f"{field}.term", name=standard.name)
    kept = {name: written.get(name) for name in (*_KEPT_IN_INPUT, "value")}
    worksheet["inputs"][index] = _stated(kept | estimate)


def _units(own: str) -> dict[str, int]:
    others = [name for name in UNITS if convertible(name, own) and UNITS[name].factor == "1"]
    return _UNITS.get(own) or {own: 0} | {n: UNITS[own].power - UNITS[n].power for n in others}


def _point(
    standard: Standard, entry: StandardCertificate, at: str | None, field: str
) -> dict[str, Any]:
    """The certificate's point that applies at an indication, or else its worst."""
    indicator = certificates.as_indicator(standard, entry)
    if at is not None:
        indicator.correction(float(at), f"{field}.at")
    worst = indicator.worst_point([float(at)] if at else [point.at for point in indicator.points])
    return next(point for point in entry.points if float(point["at"]) == worst.at)


def _stated(figures: Mapping[str, Any]) -> dict[str, Any]:
    return {name: figure for name, figure in figures.items() if figure is not None}
