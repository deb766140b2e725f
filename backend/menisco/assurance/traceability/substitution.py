"""Puts another certificate's figures into a frozen worksheet, and leaves the rest as it was."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import reduce
from operator import getitem
from typing import Any

from menisco.assurance.traceability.reliance import Use
from menisco.calibrations.budgets.links import places
from menisco.calibrations.sessions.inputs import Place, given
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause
from menisco.records.standards import artefacts, certificates, units
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import StandardCertificate


def substitute(
    worksheet: dict[str, Any],
    readings: Readings,
    use: Use,
    corrected: StandardCertificate,
    noted: Mapping[str, Place] | None = None,
) -> Iterator[Cause]:
    """Changes `worksheet` in place, and yields what the correction could not reach.

    `noted` are the places that its submission recorded. Without them, fields are known by name.
    """
    if own := {path: place for path, place in (noted or {}).items() if place.role == use.role}:
        for path, place in own.items():
            yield from _at_place(worksheet, path, place, use, corrected)
        return
    paths = [path for path, role in places(worksheet) if role == use.role]
    if use.role == "water_density":
        yield Cause("impact-water-typed")
    elif not paths and not corrected.artefact:
        yield Cause("impact-not-in-worksheet", params={"role": f"role-{use.role}"})
    for path in paths:
        *parents, name = path.split(".")
        parent = reduce(getitem, parents, worksheet)
        at_c = corrected.reference_temperature_c or "20"
        if use.role == "pycnometer":
            parent[name], parent["volume_at_c"] = _stated(parent[name], corrected.volume_ml), at_c
        elif use.role == "sinker":
            parent[name] |= {
                "mass_g": _stated(parent[name]["mass_g"], corrected.mass_g),
                "volume_cm3": _stated(parent[name]["volume_cm3"], corrected.volume_ml),
                "volume_at_c": at_c,
                "correlation": corrected.correlation or 0,
            }
        elif use.role == "weights":
            used, parent[name] = parent[name]["value"], _stated(parent[name], corrected.mass_g)
            if used in _typed_masses(readings):
                if Decimal(parent[name]["value"]) != Decimal((use.entry.mass_g or {})["value"]):
                    yield Cause("impact-mass-typed", params={"mass": used})
                parent[name]["value"] = used
        else:
            stated = certificates.in_worksheet(use.standard, corrected)
            kept = parent[name] | {"points": stated["points"], "range": stated.get("range")}
            parent[name] = given(kept)


def _at_place(
    worksheet: dict[str, Any], path: str, place: Place, use: Use, corrected: StandardCertificate
) -> Iterator[Cause]:
    steps: list[Any] = [int(step) if step.isdigit() else step for step in path.split(".")]
    parent, name = reduce(getitem, steps[:-1], worksheet), steps[-1]
    if place.figure is None:
        own = STANDARD_TRAITS[use.standard.kind].unit
        stated = certificates.in_worksheet(use.standard, corrected)
        stated = units.indicator_in(stated, own, place.unit)
        parent[name] = given(parent[name] | {n: stated.get(n) for n in ("points", "range")})
        return
    before, after = (
        artefacts.figure(use.standard, entry, place.figure, place.piece, place.unit)
        for entry in (use.entry, corrected)
    )
    if before is not None and after is None:
        said = {"name": use.standard.label, "number": corrected.number}
        yield Cause("figure-not-certified", params=said | {"figure": f"figure-{place.figure}"})
    elif isinstance(before, dict):
        # What the method put beside the certified figures, such as the drift, stays.
        parent[name] = {n: v for n, v in parent[name].items() if n not in before} | after
    elif after is not None:
        parent[name] = after


def _stated(frozen: dict[str, Any], certified: dict[str, Any] | None) -> dict[str, Any]:
    return given({**(certified or {}), "drift": frozen.get("drift")})


def _typed_masses(readings: Readings) -> set[str | None]:
    rows = (row for series in readings.series for row in series.weighings)
    return {row.reference_weights_g for row in rows if not row.excluded_reason}
