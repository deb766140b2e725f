"""`hydrostatic-density`, from a session's readings: each series is a run of cycles."""

from collections.abc import Iterator
from typing import Any

from menisco.calibrations.methods import density
from menisco.calibrations.methods.base import Method, blank, expansion_of
from menisco.calibrations.readings import Series
from menisco.calibrations.setup import Setup, given
from menisco.core.errors import Cause
from menisco.instruments.models import Instrument
from menisco.procedures.settings import ProcedureSettings
from menisco.standards.kinds import StandardRole


class Hydrostatic(Method):
    name = "hydrostatic-density"
    kinds = ("liquid-sample",)
    fills = False
    least_weighings = 1

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return (*density.hanging_roles(settings), "sinker")

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        return [blank(settings) for _ in range(settings.runs)]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        return density.unused_weights(setup)

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        certificate = setup.certificate("sinker")
        linear, *higher = setup.standards["sinker"].standard.expansion
        setup.paths["sinker"] = "standards.sinker"
        sinker = {
            # A sinker's recorded drift is that of its volume.
            "mass_g": setup.artefact("sinker", "mass_g", "sinker.mass_g", drifts=False),
            "volume_cm3": setup.artefact("sinker", "volume_ml", "sinker.volume_cm3"),
            "volume_at_c": certificate.reference_temperature_c,
            "correlation": certificate.correlation,
            "expansion": [expansion_of(linear), *higher],
        }
        return {
            **density.of_liquid(setup),
            "sinker": given(sinker),
            **density.reference_weights(setup),
            **density.runs(setup, setup.series, "runs", "liquid_c"),
        }


METHOD = Hydrostatic()
