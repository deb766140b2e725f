"""`gravimetric-volume`, from a session's readings."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from menisco.calibrations.methods.base import Method, blank, certified_value, item_expansion
from menisco.calibrations.readings import PairedSeries, Series
from menisco.calibrations.setup import Setup, given
from menisco.core.errors import Cause, Refusal
from menisco.instruments.kinds import VOLUMETRIC
from menisco.instruments.models import Instrument
from menisco.metrology.methods.gravimetric import PER_ML
from menisco.metrology.results import Result
from menisco.metrology.rounding import decimal, plain
from menisco.procedures.settings import ProcedureSettings


class Gravimetric(Method):
    name = "gravimetric-volume"
    kinds = VOLUMETRIC
    uses_water = True

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        top, bottom = Decimal(instrument.range_max or 0), Decimal(instrument.range_min or 0)
        shares = settings.points_pct if instrument.variable else ["100"]
        nominals = sorted({min(top, max(bottom, top * Decimal(pct) / 100)) for pct in shares})
        channels = range(1, instrument.channels + 1) if instrument.channels > 1 else [None]
        return [
            blank(settings, nominal=plain(nominal.normalize()), channel=channel)
            for nominal in nominals
            for channel in channels
        ]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        instrument, traits = setup.instrument, setup.instrument.traits
        if traits.techniques and setup.session.technique not in traits.techniques:
            yield Cause("technique-not-chosen", "technique")
        if traits.meniscus and _meniscus(setup) is None:
            yield Cause("meniscus-unknown", "instrument_id")
        seen = set()
        for paired in setup.series:
            series = paired.series
            if instrument.channels > 1 and series.channel is None:
                yield Cause("value-missing", f"{paired.path}.channel")
            if (series.channel or 1) > instrument.channels:
                yield Cause(
                    "value-less-than-equal", f"{paired.path}.channel", {"le": instrument.channels}
                )
            if Decimal(series.nominal or 0) > Decimal(instrument.range_max or 0):
                nominal = {"nominal": instrument.range_max}
                yield Cause("above-nominal-volume", f"{paired.path}.nominal", nominal)
            if (point := (Decimal(series.nominal or 0), series.channel, series.stage)) in seen:
                yield Cause("series-repeated", f"{paired.path}.nominal")
            seen.add(point)

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        instrument, traits = setup.instrument, setup.instrument.traits
        reads_division = traits.piston and not traits.meniscus
        counted = reads_division and setup.settings.instrument_resolution
        own = {
            "unit": instrument.unit,
            "service": traits.service,
            "reference_temperature_c": setup.session.reference_temperature_c,
            "expansion_per_c": item_expansion(instrument),
            "meniscus": _meniscus(setup),
            "resolution": instrument.division if counted else None,
            "repeatability": setup.settings.repeatability,
            "water": setup.water(),
            "points": [_point(setup, i, paired) for i, paired in enumerate(setup.series)],
        }
        return setup.common() | given(own)

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        return list(range(len(series)))

    def scope_values(self, worksheet: dict[str, Any]) -> list[tuple[float, str]]:
        return [(float(point["nominal"]), worksheet["unit"]) for point in worksheet["points"]]

    def set_cmcs(self, worksheet: dict[str, Any], cmcs: Sequence[float | None]) -> None:
        for point, cmc in zip(worksheet["points"], cmcs, strict=True):
            point.update(given({"cmc": cmc}))

    def certifies(self, result: Result) -> dict[str, Any]:
        final = [point for point in result.results if point.stage != "as-found"] or result.results
        if len(final) != 1:
            return super().certifies(result)
        volume, per_ml = certified_value(final[0]), decimal(PER_ML[final[0].unit])
        for name in ("value", "U"):
            volume[name] = plain(Decimal(str(volume[name])) / per_ml)
        return {"volume_ml": volume, "reference_temperature_c": final[0].reported.temperature_c}


def _meniscus(setup: Setup) -> dict[str, Any] | None:
    """The most direct knowledge that the instrument's record holds."""
    item, shape = setup.instrument, {"distribution": setup.settings.meniscus_distribution}
    if item.meniscus_half_width:
        return {"half_width": item.meniscus_half_width} | shape
    if item.neck_diameter_mm:
        return {
            "neck_diameter_mm": item.neck_diameter_mm,
            "line_thickness_mm": item.line_thickness_mm,
        }
    if item.division and item.traits.meniscus:
        return {"division": item.division} | shape
    return None


def _point(setup: Setup, place: int, paired: PairedSeries) -> dict[str, Any]:
    series, path = paired.series, f"points.{place}"
    if series.nominal is None:
        raise Refusal("value-missing", f"{paired.path}.nominal")
    setup.paths[path] = paired.path
    setup.paths[f"{path}.evaporation_g"] = f"{paired.path}.evaporation_loss_g"
    return given(
        {
            "nominal": series.nominal,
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
    each = plain(float(series.evaporation_loss_g) / paired.deliveries)
    value = plain(-Decimal(each)) if setup.readings.mode == "subtractive" else each
    return {"value": value, "half_width": series.evaporation_half_width_g or each}


METHOD = Gravimetric()
