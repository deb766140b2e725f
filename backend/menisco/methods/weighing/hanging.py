"""Worksheet parts for a body that hangs from the balance, and for weighing by substitution."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from menisco.core.errors import Cause, Refusal
from menisco.methods.weighing.method import USUAL_ROLES
from menisco.methods.weighing.pairs import PairedSeries
from menisco.methods.weighing.setup import Setup
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole

# This margin accepts the set's nominal mass, which may be a little above its certified mass.
_WHOLE_SET = Decimal("1.001")


def hanging_roles(settings: ProcedureSettings) -> tuple[StandardRole, ...]:
    return (*USUAL_ROLES, "weights") if settings.weighing == "substitution" else USUAL_ROLES


def runs(setup: Setup, series: list[PairedSeries], path: str, temperature: str) -> dict[str, Any]:
    """Each series as a run of cycles, to be put at `path`."""
    setup.paths[path] = "readings.series"
    cycles = [setup.weighings(run, f"{path}.{i}", temperature) for i, run in enumerate(series)]
    return {"runs": cycles}


def reference_weights(setup: Setup, prefix: str = "", medium: str | None = None) -> dict[str, Any]:
    """For substitution: the mass typed on any row, or else the certificate's.

    Weights of one set are calibrated together, so their uncertainties add, and the set's own
    covers any selection of them.
    """
    if setup.settings.weighing != "substitution":
        return {}
    weights = setup.artefact("weights", "mass_g", f"{prefix}reference_weights_g")
    typed = list(_typed_weights(setup, medium))
    for path, mass in typed:
        if Decimal(mass) != Decimal(typed[0][1]):
            raise Refusal("reference-weights-differ", path, mass=mass, first=typed[0][1])
        if not 0 < Decimal(mass) <= Decimal(weights["value"]) * _WHOLE_SET:
            raise Refusal("reference-weights-beyond-set", path, certified=weights["value"])
    return {"reference_weights_g": weights | {"value": typed[0][1]} if typed else weights}


def unused_weights(setup: Setup, medium: str | None = None) -> Iterator[Cause]:
    """A direct weighing would leave typed weights out of the result without a word."""
    if setup.settings.weighing == "direct":
        typed = (path for path, mass in _typed_weights(setup, medium) if Decimal(mass))
        yield from (Cause("reference-weights-unused", path) for path in typed)


def _typed_weights(setup: Setup, medium: str | None) -> Iterator[tuple[str, str]]:
    for index, series in enumerate(setup.readings.series):
        for row, weighing in enumerate(series.weighings):
            used = not weighing.excluded_reason and (not medium or series.medium == medium)
            if used and weighing.reference_weights_g is not None:
                path = f"readings.series.{index}.weighings.{row}.reference_weights_g"
                yield path, weighing.reference_weights_g
