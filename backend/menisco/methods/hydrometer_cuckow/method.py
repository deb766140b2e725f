"""`hydrometer-cuckow`, from a session's readings: a series in air, and one for each mark."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.own_points import certified
from menisco.calibrations.method import CONFORMITY_SETTINGS
from menisco.calibrations.sessions.inputs import given
from menisco.calibrations.sessions.readings import Series, Weighing
from menisco.core.errors import Cause, Refusal
from menisco.methods.hydrometer_cuckow import fields, marks
from menisco.methods.hydrometer_cuckow.certificate import MARKS
from menisco.methods.weighing import hanging
from menisco.methods.weighing.method import (
    USUAL_ROLES,
    WEIGHING_SETTINGS,
    WeighingMethod,
    blank,
    item_expansion,
)
from menisco.methods.weighing.pairs import PairedSeries
from menisco.methods.weighing.rules import water_seldom_read
from menisco.methods.weighing.setup import Setup
from menisco.metrology.hydrometer_scales import SCALES
from menisco.metrology.methods.hydrometer import HydrometerCuckow
from menisco.metrology.results import Result
from menisco.metrology.rounding import plain
from menisco.metrology.screening import Expected
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import PresetSpec
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole

LIQUID = "reference_liquid"
WEIGHINGS_IN_AIR = 3


class Cuckow(WeighingMethod):
    name = "hydrometer-cuckow"
    model = HydrometerCuckow
    kinds = ("hydrometer",)
    quantities = tuple(dict.fromkeys(scale.quantity for scale in SCALES.values()))
    bench = Bench(
        "weighings",
        "points",
        "density",
        air=True,
        hanging=True,
        liquid="liquid",
        conformity=True,
        reference_temperature=True,
        fields=fields.OF_SESSION,
        series_fields=(fields.MARK_TENSION,),
        signed=True,
    )
    presentation = MARKS
    rules = (marks.few_marks, marks.one_tension_for_all, water_seldom_read)
    settings = (*WEIGHING_SETTINGS, *CONFORMITY_SETTINGS, "points_pct")
    standard_kinds = ("reference-hydrometer", "alcoholometer")
    own_settings = fields.OF_PROCEDURE
    presets = (
        PresetSpec(
            "hydrometer-cuckow",
            "DEN-CUC",
            ("hydrometer",),
            {"repeats": 5, "points_pct": ["10", "50", "90"]},
        ),
    )

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return (*USUAL_ROLES, LIQUID)

    def bench_for(self, item: Instrument, settings: ProcedureSettings) -> Bench:
        scale = SCALES.get(item.unit or "")
        return replace(self.bench, quantity=scale.quantity) if scale else self.bench

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        in_air = Series(medium="air", weighings=[Weighing() for _ in range(WEIGHINGS_IN_AIR)])
        nominals = marks.spread_over(instrument, settings.points_pct)
        return [in_air, *(blank(settings, nominal=nominal) for nominal in nominals)]

    def can_compute(self, setup: Setup) -> bool:
        return bool(_in_air(setup.series) and _immersed(setup.series))

    def faults(self, setup: Setup) -> Iterator[Cause]:
        media = {series.medium == "air" for series in setup.readings.series}
        if len(media) == 1:
            yield Cause("hydrometer-needs-air-and-marks", "readings.series")
        yield from (Cause("only-one-series-in-air", p.path) for p in _in_air(setup.series)[1:])
        yield from marks.misplaced(setup)
        # The weighing is always direct, whatever a procedure made through the API says.
        direct = setup.settings.model_copy(update={"weighing": "direct"})
        yield from hanging.unused_weights(replace(setup, settings=direct))

    def figures(self, setup: Setup) -> Iterator[Expected]:
        yield from super().figures(setup)
        item = setup.instrument
        if setup.session.conformity and (division := float(item.division or 0)):
            usual = (division / 5, division * 10)
            yield Expected(
                "instrument.error_limit", "limit", item.error_limit, str(item.unit), usual=usual
            )

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        item, own, asked = setup.instrument, setup.settings.own, setup.readings.own
        if not item.division:
            raise Refusal("hydrometer-division-unknown", "instrument.division")
        setup.paths |= {
            "stem_diameter_mm": "readings.own.stem_diameter_mm",
            "ballast_g": "readings.own.ballast_g",
            "gravity_m_s2": "procedure.own.gravity_m_s2",
            "expansion_per_c": "instrument.expansion_per_c",
        }
        in_air = setup.weighings(_in_air(setup.series)[0], "in_air", "unused")
        stem = {"value": asked["stem_diameter_mm"], "half_width": own["stem_half_width_mm"]}
        sheet = {
            "unit": item.unit,
            "thermometer": setup.indicator("liquid_thermometer", "thermometer"),
            "gradient_c": setup.settings.water_gradient_c,
            "reference_temperature_c": setup.session.reference_temperature_c,
            "expansion_per_c": item_expansion(item),
            "stem_diameter_mm": stem,
            "gravity_m_s2": own["gravity_m_s2"],
            "liquid": _liquid(setup),
            "in_air": [{g: row[g] for g in ("empty_g", "loaded_g")} for row in in_air],
            "ballast_g": asked.get("ballast_g"),
            "mark": {"half_width": plain(Decimal(item.division) * Decimal(own["mark_divisions"]))},
            "division": item.division,
            "points": [_point(setup, i, each) for i, each in enumerate(_immersed(setup.series))],
        }
        terms = setup.other_terms(**{SCALES[str(item.unit)].quantity: str(item.unit)})
        return setup.common() | given(sheet) | terms

    def first_values(self, setup: Setup, lone: Sequence[PairedSeries]) -> dict[int, list[str]]:
        """A mark's first weighing can be computed once there are those in air."""
        in_air = _in_air(setup.series)[:1]
        return super().first_values(setup, [*in_air, *_immersed(lone)]) if in_air else {}

    def weighing_values(self, series: list[PairedSeries], result: Result) -> list[list[str]]:
        """A weighing in air shows its net indication."""
        return [
            [format(Decimal(each.loaded_g) - Decimal(each.empty_g), "zf") for each in paired.pairs]
            if place is None
            else result.results[place].reported.values
            for paired, place in zip(series, self.series_results(series, result), strict=True)
        ]

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        places = {paired.index: place for place, paired in enumerate(_immersed(series))}
        return [places.get(paired.index) for paired in series]

    def certifies(self, result: Result) -> dict[str, Any]:
        """The correction at each mark, for calibrating other hydrometers by comparison."""
        unit = result.results[0].unit
        points = [
            certified(each) | {"at": each.reported.nominal, "value": each.reported.deviation}
            for each in result.results
        ]
        return {"points_are": "correction", "points": points, "at_unit": unit, "value_unit": unit}


def _in_air(series: Sequence[PairedSeries]) -> list[PairedSeries]:
    return [paired for paired in series if paired.series.medium == "air"]


def _immersed(series: Sequence[PairedSeries]) -> list[PairedSeries]:
    return [paired for paired in series if paired.series.medium != "air"]


def _liquid(setup: Setup) -> dict[str, Any]:
    names = ("density", "at_c", "expansion_per_c")
    liquid = {name: setup.certified(LIQUID, name, f"liquid.{name}") for name in names}
    liquid["surface_tension_mn_m"] = _tension(setup)
    return liquid | {"density": given(liquid["density"] | {"drift": setup.drift(LIQUID)})}


def _tension(setup: Setup) -> Any:
    """The liquid's surface tension as it was entered for this calibration, or else as certified."""
    name, path = fields.LIQUID_TENSION.name, "liquid.surface_tension_mn_m"
    if typed := setup.readings.own.get(name):
        setup.paths[path] = f"readings.own.{name}"
        return typed
    if certified := setup.certified(LIQUID, "surface_tension_mn_m", path, optional=True):
        return certified
    raise Refusal("liquid-tension-unknown", f"readings.own.{name}")


def _point(setup: Setup, place: int, paired: PairedSeries) -> dict[str, Any]:
    series, path, tension = paired.series, f"points.{place}", fields.MARK_TENSION.name
    if series.nominal is None:
        raise Refusal("value-missing", f"{paired.path}.nominal")
    setup.paths[path] = paired.path
    setup.paths[f"{path}.surface_tension_mn_m"] = f"{paired.path}.own.{tension}"
    return {
        "nominal": series.nominal,
        "surface_tension_mn_m": series.own[tension],
        "weighings": setup.weighings(paired, f"{path}.weighings", "liquid_c"),
    }


METHOD = Cuckow()
