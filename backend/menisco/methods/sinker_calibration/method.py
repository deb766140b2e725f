"""`sinker-calibration`, from a session's readings: a series in air, and runs in water."""

from collections.abc import Iterator
from typing import Any, get_args

from menisco.calibrations.bench import Bench
from menisco.calibrations.sessions.readings import AirReading, Medium, Series
from menisco.calibrations.water.rules import water_quality
from menisco.core.errors import Cause, Refusal
from menisco.methods.sinker_calibration.certificate import SINKER
from menisco.methods.weighing import hanging
from menisco.methods.weighing.method import (
    WATER_SETTINGS,
    WEIGHING_SETTINGS,
    WeighingMethod,
    blank,
    certified_value,
    item_expansion,
)
from menisco.methods.weighing.pairs import PairedSeries
from menisco.methods.weighing.rules import water_seldom_read
from menisco.methods.weighing.setup import Setup
from menisco.metrology.methods import sinker
from menisco.metrology.results import Result
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import PresetSpec
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole

VOLUME, MASS = 0, 1


class SinkerCalibration(WeighingMethod):
    name = "sinker-calibration"
    model = sinker.SinkerCalibration
    kinds = ("sinker",)
    quantities = ("volume", "mass")
    bench = Bench(
        "weighings",
        "runs",
        "volume",
        "cm³",
        media=True,
        air=True,
        hanging=True,
        liquid="water",
        reference_temperature=True,
    )
    presentation = SINKER
    rules = (water_seldom_read, water_quality)
    settings = (*WEIGHING_SETTINGS, *WATER_SETTINGS, "weighing", "runs")
    presets = (PresetSpec("sinker", "DEN-IME", ("sinker",), {"repeats": 5}),)
    standard_kinds = ("sinker",)
    uses_water = True
    least_weighings = 1

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return hanging.hanging_roles(settings)

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        in_air = blank(settings, medium="air")
        if settings.repeats == 1:
            in_air.weighings *= max(settings.runs, 2)
        return [in_air, *(blank(settings, medium="water") for _ in range(settings.runs))]

    def blank_air(self) -> list[AirReading]:
        return [AirReading(medium=medium) for medium in get_args(Medium) for _ in ("start", "end")]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        for paired in setup.series:
            if paired.series.medium is None:
                yield Cause("value-missing", f"{paired.path}.medium")
        yield from (Cause("only-one-series-in-air", p.path) for p in _in("air", setup.series)[1:])
        yield from hanging.unused_weights(setup)

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        in_air, in_water = _in("air", setup.series), _in("water", setup.series)
        if not in_air or not in_water:
            raise Refusal("sinker-needs-air-and-water", "readings.series")
        weighings = setup.weighings(in_air[0], "in_air.weighings", "unused")
        setup.paths["expansion"] = "instrument_id"
        return setup.without_air() | {
            "reference_temperature_c": setup.session.reference_temperature_c,
            "expansion": [item_expansion(setup.instrument)],
            "water": setup.water(),
            **setup.other_terms(volume="cm³", mass="g"),
            "in_air": {
                **setup.air("in_air.", "air"),
                **hanging.reference_weights(setup, "in_air.", "air"),
                "weighings": [{g: row[g] for g in ("empty_g", "loaded_g")} for row in weighings],
            },
            "in_water": {
                **setup.air("in_water.", "water"),
                **hanging.reference_weights(setup, "in_water.", "water"),
                **hanging.runs(setup, in_water, "in_water.runs", "water_c"),
            },
        }

    def weighing_values(self, series: list[PairedSeries], result: Result) -> list[list[str]]:
        """A weighing in air shows its mass, and one in water its volume."""
        values = [iter(point.reported.values) for point in result.results]
        return [
            [] if place is None else [next(values[place], "") for _ in paired.pairs]
            for paired, place in zip(series, self.series_results(series, result), strict=True)
        ]

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        return [{"air": MASS, "water": VOLUME}.get(paired.series.medium or "") for paired in series]

    def certifies(self, result: Result) -> dict[str, Any]:
        volume, mass = result.results
        return {
            "volume_ml": certified_value(volume),
            "mass_g": certified_value(mass),
            "correlation": result.correlations[0].reported,
            "reference_temperature_c": volume.reported.temperature_c,
        }


def _in(medium: str, series: list[PairedSeries]) -> list[PairedSeries]:
    return [paired for paired in series if paired.series.medium == medium]


METHOD = SinkerCalibration()
