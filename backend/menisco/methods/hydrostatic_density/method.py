"""`hydrostatic-density`, from a session's readings: each series is a run of cycles."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from menisco.calibrations.sessions.inputs import given
from menisco.calibrations.sessions.readings import Series
from menisco.core.errors import Cause
from menisco.methods.liquid_density.method import BENCH, LiquidMethod
from menisco.methods.liquid_density.worksheet import of_liquid
from menisco.methods.weighing import hanging
from menisco.methods.weighing.method import (
    WEIGHING_SETTINGS,
    blank,
    expansion_of,
)
from menisco.methods.weighing.setup import Setup
from menisco.metrology.methods.hydrostatic import HydrostaticDensity
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import PresetSpec
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole


class Hydrostatic(LiquidMethod):
    name = "hydrostatic-density"
    model = HydrostaticDensity
    bench = replace(BENCH, series="runs", hanging=True)
    settings = (*WEIGHING_SETTINGS, "weighing", "runs")
    presets = (PresetSpec("hydrostatic", "DEN-HID", ("liquid-sample",), {"repeats": 2, "runs": 5}),)
    least_weighings = 1

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return (*hanging.hanging_roles(settings), "sinker")

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        return [blank(settings) for _ in range(settings.runs)]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        return hanging.unused_weights(setup)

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
            **of_liquid(setup),
            "sinker": given(sinker),
            **hanging.reference_weights(setup),
            **hanging.runs(setup, setup.series, "runs", "liquid_c"),
        }


METHOD = Hydrostatic()
