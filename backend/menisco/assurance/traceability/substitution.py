"""Puts another certificate's figures into a frozen worksheet, and leaves the rest as it was."""

from collections.abc import Iterator
from decimal import Decimal
from functools import reduce
from operator import getitem
from typing import Any

from menisco.assurance.traceability.reliance import Use
from menisco.calibrations.budgets.links import places
from menisco.calibrations.sessions.inputs import given
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause
from menisco.records.standards import certificates
from menisco.records.standards.models import StandardCertificate


def substitute(
    worksheet: dict[str, Any], readings: Readings, use: Use, corrected: StandardCertificate
) -> Iterator[Cause]:
    """Changes `worksheet` in place, and yields what the correction could not reach."""
    paths = [path for path, role in places(worksheet) if role == use.role]
    if use.role == "water_density":
        yield Cause("impact-water-typed")
    elif not paths:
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


def _stated(frozen: dict[str, Any], certified: dict[str, Any] | None) -> dict[str, Any]:
    return given({**(certified or {}), "drift": frozen.get("drift")})


def _typed_masses(readings: Readings) -> set[str | None]:
    rows = (row for series in readings.series for row in series.weighings)
    return {row.reference_weights_g for row in rows if not row.excluded_reason}
