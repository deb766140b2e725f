"""`pycnometer-density`, from a session's readings: one series of fillings."""

from collections.abc import Iterator
from typing import Any

from menisco.calibrations.methods.base import USUAL_ROLES, Method, expansion_of
from menisco.calibrations.methods.density import of_liquid
from menisco.calibrations.setup import Setup
from menisco.core.errors import Cause
from menisco.procedures.settings import ProcedureSettings
from menisco.standards.kinds import StandardRole


class Pycnometry(Method):
    name = "pycnometer-density"
    kinds = ("liquid-sample",)

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return (*USUAL_ROLES, "pycnometer")

    def faults(self, setup: Setup) -> Iterator[Cause]:
        yield from (Cause("only-one-series", paired.path) for paired in setup.series[1:])

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        setup.paths["expansion_per_c"] = setup.paths["volume_at_c"] = "standards.pycnometer"
        return of_liquid(setup) | {
            "volume_ml": setup.artefact("pycnometer", "volume_ml", "volume_ml"),
            "volume_at_c": setup.certificate("pycnometer").reference_temperature_c or "20",
            "expansion_per_c": expansion_of(setup.standards["pycnometer"].standard.expansion[0]),
            "weighings": setup.weighings(setup.series[0], "weighings", "liquid_c"),
        }


METHOD = Pycnometry()
