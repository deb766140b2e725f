"""`gravimetric-volume`, from a session's readings."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.method import CONFORMITY_SETTINGS
from menisco.calibrations.sessions.inputs import given
from menisco.calibrations.sessions.readings import Series, SharedWater
from menisco.calibrations.water.rules import water_quality
from menisco.core.errors import Cause, Refusal
from menisco.methods.gravimetric_volume import point_rules, small_volumes
from menisco.methods.gravimetric_volume.certificate import VOLUMES
from menisco.methods.gravimetric_volume.presets import PRESETS
from menisco.methods.weighing import hanging
from menisco.methods.weighing.measures import STANDARD_MEASURE, as_standard_measure, meniscus_of
from menisco.methods.weighing.method import (
    WATER_SETTINGS,
    WEIGHING_SETTINGS,
    WeighingMethod,
    blank,
    certified_value,
    item_expansion,
)
from menisco.methods.weighing.pairs import PairedSeries
from menisco.methods.weighing.rules import stages_incomplete, water_seldom_read
from menisco.methods.weighing.setup import Setup
from menisco.metrology.methods.gravimetric import PER_ML, GravimetricVolume
from menisco.metrology.results import Result
from menisco.metrology.rounding import decimal, plain, significant
from menisco.metrology.rules.spread import well_spread
from menisco.metrology.weighing import evaporation_per_weighing
from menisco.records.instruments.kinds import ML_IN, VOLUMETRIC
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole
from menisco.records.units import convert

ONE_MARK = ("flask", "one-mark-pipette", "metal-measure", "prover")
RUNNING = ("cumulative", "subtractive")
WITH_TIPS = ("micropipette", "multichannel-micropipette", "dispenser")


class Gravimetric(WeighingMethod):
    name = "gravimetric-volume"
    model = GravimetricVolume
    kinds = VOLUMETRIC
    quantities = ("volume",)
    bench = Bench(
        "weighings",
        "points",
        "volume",
        air=True,
        liquid="water",
        stages=True,
        conformity=True,
        calibration_line=True,
        reference_temperature=True,
    )
    presentation = VOLUMES
    rules = (
        point_rules.use_unlikely,
        point_rules.few_points,
        point_rules.range_unknown,
        stages_incomplete,
        water_seldom_read,
        water_quality,
        small_volumes.balance_unproven,
        small_volumes.operator_uncounted,
    )
    settings = (
        *WEIGHING_SETTINGS, *WATER_SETTINGS, *CONFORMITY_SETTINGS, "points_pct", "technique",
        "calibration_line", "repeatability", "meniscus", "meniscus_distribution",
        "instrument_resolution", "weighing",
    )  # fmt: skip
    presets = PRESETS
    standard_kinds = ("pycnometer", STANDARD_MEASURE)
    uses_water = True

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return hanging.hanging_roles(settings)

    def bench_for(self, item: Instrument, settings: ProcedureSettings) -> Bench:
        below = convert(decimal(settings.rules.evaporation_below_ml), "mL", item.unit or "mL")
        delivers, traits = item.use == "deliver", item.traits
        substitutes = settings.weighing == "substitution"
        return replace(
            self.bench,
            evaporation_below=plain(below.normalize()),
            grams_per_unit=None if substitutes else ML_IN[item.unit or "mL"],
            shared_water=item.channels > 1,
            tips=item.kind in WITH_TIPS,
            delivery_time=delivers and not traits.piston,
        )

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        top, bottom = Decimal(instrument.range_max or 0), Decimal(instrument.range_min or 0)
        shares = settings.points_pct if instrument.variable else ["100"]
        nominals = sorted({min(top, max(bottom, top * Decimal(pct) / 100)) for pct in shares})
        if bottom and not well_spread(nominals, bottom, top, len(set(shares))):
            nominals = _evenly(nominals, bottom, top, shares)
        channels = range(1, instrument.channels + 1) if instrument.channels > 1 else [None]
        shared = SharedWater() if instrument.channels > 1 else None
        return [
            blank(
                settings, nominal=plain(nominal.normalize()), channel=channel, shared_water=shared
            )
            for nominal in nominals
            for channel in channels
        ]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        instrument, traits = setup.instrument, setup.instrument.traits
        if traits.techniques and setup.session.technique not in traits.techniques:
            yield Cause("technique-not-chosen", "technique")
        if traits.meniscus and meniscus_of(setup) is None:
            yield Cause("meniscus-unknown", "instrument_id")
        if setup.settings.weighing == "substitution" and setup.readings.mode in RUNNING:
            yield Cause("substitution-running", "readings.mode")
        seen = set()
        for paired in setup.series:
            series = paired.series
            if instrument.channels > 1 and series.channel is None:
                yield Cause("value-missing", f"{paired.path}.channel")
            if (series.channel or 1) > instrument.channels:
                yield Cause(
                    "value-less-than-equal", f"{paired.path}.channel", {"le": instrument.channels}
                )
            yield from _outside_range(instrument, paired)
            marks = Decimal(series.from_mark or 0), Decimal(series.nominal or 0)
            if (point := (marks, series.channel or 1, series.stage)) in seen:
                yield Cause("series-repeated", f"{paired.path}.nominal")
            seen.add(point)

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        instrument, traits = setup.instrument, setup.instrument.traits
        reads_division = traits.piston and not traits.meniscus
        counted = reads_division and setup.settings.instrument_resolution
        own = {
            "unit": instrument.unit,
            "service": instrument.service,
            "reference_temperature_c": setup.session.reference_temperature_c,
            "expansion_per_c": item_expansion(instrument),
            "meniscus": meniscus_of(setup),
            "resolution": instrument.division if counted else None,
            "volume_per_pct": instrument.volume_per_pct,
            "repeatability": setup.settings.repeatability,
            **hanging.reference_weights(setup),
            "water": setup.water(),
            "points": [_point(setup, i, paired) for i, paired in enumerate(setup.series)],
        }
        return setup.common() | given(own) | setup.other_terms(volume=str(instrument.unit))

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        return list(range(len(series)))

    def as_standard(self, content: Content) -> dict[str, Any]:
        if content.item.kind == "pycnometer":
            return self.certifies(content.result)
        return as_standard_measure(content)

    def certifies(self, result: Result) -> dict[str, Any]:
        final = [point for point in result.results if point.stage != "as-found"] or result.results
        if len(final) != 1:
            return super().certifies(result)
        volume, per_ml = certified_value(final[0]), decimal(PER_ML[final[0].unit])
        for name in ("value", "U"):
            volume[name] = plain(Decimal(str(volume[name])) / per_ml)
        return {"volume_ml": volume, "reference_temperature_c": final[0].reported.temperature_c}


def _evenly(
    clipped: list[Decimal], bottom: Decimal, top: Decimal, shares: list[str]
) -> list[Decimal]:
    """Where the start of a narrow range has pushed the procedure's points together."""
    steps = len(set(shares)) - 1
    if not steps or top * min(map(Decimal, shares)) / 100 >= bottom:
        return clipped
    between = (significant(bottom + (top - bottom) * n / steps, 3) for n in range(1, steps))
    return sorted({bottom, *(each for each in between if bottom < each < top), top})


def _outside_range(item: Instrument, paired: PairedSeries) -> Iterator[Cause]:
    series, field = paired.series, f"{paired.path}.nominal"
    if series.nominal is None:
        return
    start, top = Decimal(series.from_mark or 0), Decimal(item.range_max or 0)
    end = start + Decimal(series.nominal)
    one_mark = item.kind in ONE_MARK and item.range_min is None
    if start and not (item.traits.graduated or (item.traits.meniscus and item.variable)):
        yield Cause("no-marks", f"{paired.path}.from_mark")
    elif end > top:
        yield Cause("above-nominal-volume", field, {"nominal": item.range_max})
    elif one_mark and end < top:
        yield Cause("only-one-mark", field, {"nominal": item.range_max, "unit": item.unit})
    elif (start or end) < Decimal(item.range_min or 0):
        span = item.model_dump(include={"range_min", "range_max", "unit"})
        yield Cause("below-range", f"{paired.path}.from_mark" if start else field, span)


def _point(setup: Setup, place: int, paired: PairedSeries) -> dict[str, Any]:
    series, path = paired.series, f"points.{place}"
    if series.nominal is None:
        raise Refusal("value-missing", f"{paired.path}.nominal")
    setup.paths[path] = paired.path
    setup.paths[f"{path}.evaporation_g"] = f"{paired.path}.evaporation_loss_g"
    return given(
        {
            "nominal": series.nominal,
            "from_mark": series.from_mark if Decimal(series.from_mark or 0) else None,
            "channel": series.channel,
            "stage": series.stage,
            "evaporation_g": _evaporation(setup, paired),
            "weighings": setup.weighings(paired, f"{path}.weighings", "water_c"),
        }
    )


def _evaporation(setup: Setup, paired: PairedSeries) -> dict[str, str] | None:
    """The loss over the series' duration, for one weighing (Cgcre volume guidance 13.6.1).

    In a subtractive series what evaporates is counted as withdrawn, so it is taken off.
    """
    series = paired.series
    if series.evaporation_loss_g is None:
        return None
    each = plain(evaporation_per_weighing(series.evaporation_loss_g, 0, paired.deliveries))
    value = plain(-Decimal(each)) if setup.readings.mode == "subtractive" else each
    return {"value": value, "half_width": series.evaporation_half_width_g or each}


METHOD = Gravimetric()
