"""`pycnometer-density`, from a session's readings: one series of fillings."""

from collections.abc import Iterator
from typing import Any

from menisco.core.errors import Cause
from menisco.methods.liquid_density.method import BENCH, LiquidMethod
from menisco.methods.liquid_density.worksheet import of_liquid
from menisco.methods.weighing.method import (
    USUAL_ROLES,
    WEIGHING_SETTINGS,
    expansion_of,
)
from menisco.methods.weighing.setup import Setup
from menisco.metrology.methods.pycnometer import PycnometerDensity
from menisco.records.procedures.offers import PresetSpec
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole


class Pycnometry(LiquidMethod):
    name = "pycnometer-density"
    model = PycnometerDensity
    bench = BENCH
    settings = WEIGHING_SETTINGS
    presets = (PresetSpec("pycnometry", "DEN-PIC", ("liquid-sample",), {"repeats": 5}),)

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
