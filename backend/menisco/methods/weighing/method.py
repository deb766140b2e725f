"""The base of the methods that rest on a balance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, ClassVar

from menisco.calibrations import handling
from menisco.calibrations.method import COMMON_SETTINGS, Method
from menisco.calibrations.sessions.readings import AirReading, Readings, Series, Weighing
from menisco.calibrations.sessions.shown import SeriesOut, WeighingOut
from menisco.core.errors import Cause, Refusal
from menisco.methods.weighing import expected, room, shared_water
from menisco.methods.weighing.pairs import PairedSeries, pair_up
from menisco.methods.weighing.setup import Setup
from menisco.metrology.engine import calculate
from menisco.metrology.materials import EXPANSION_PER_C, RELATIVE_HALF_WIDTH
from menisco.metrology.results import PointResult, Result
from menisco.metrology.rounding import decimal, plain
from menisco.metrology.screening import Expected
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import StandardRole

USUAL_ROLES: tuple[StandardRole, ...] = (
    "balance", "liquid_thermometer", "air_thermometer", "barometer", "hygrometer",
)  # fmt: skip


WEIGHING_SETTINGS = (
    *COMMON_SETTINGS, "reading_mode", "tare_load_g", "reference_temperature_c", "air_formula",
    "co2_fraction", "air_density", "weights_density", "water_gradient_c", "rules",
)  # fmt: skip
WATER_SETTINGS = (
    "water_formula", "tanaka_a5", "water_purity_half_width", "water_air_saturated",
    "water_compressibility",
)  # fmt: skip


class WeighingMethod(Method[Setup, PairedSeries]):
    """Its rows are pairs of a balance's indications, in air that is read."""

    inputs = Setup
    least_weighings: ClassVar[int] = 2
    """In one series."""

    @property
    def fills(self) -> bool:
        """It weighs a liquid in a vessel, rather than a hanging body."""
        return not self.bench.hanging

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return USUAL_ROLES

    def optional_roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        measured = self.uses_water and settings.water_formula == "measured"
        return ("water_density",) if measured else ()

    def blank_readings(self, item: Instrument, settings: ProcedureSettings) -> Readings:
        return Readings(
            mode=settings.reading_mode,
            tare_load_g=settings.tare_load_g,
            air=self.blank_air(),
            series=self.blank_series(item, settings),
        )

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        """The empty grid of a new draft."""
        return [blank(settings)]

    def blank_air(self) -> list[AirReading]:
        """At the start and at the end."""
        return [AirReading(), AirReading()]

    def reduce(
        self, readings: Readings, basis_format: int
    ) -> tuple[list[PairedSeries], list[Cause]]:
        return pair_up(readings, excluded_feed=basis_format == 1)

    def too_short(self, series: PairedSeries) -> Cause | None:
        if series.repeats >= self.least_weighings:
            return None
        counts = {"count": series.repeats, "least": self.least_weighings}
        return Cause("series-too-short", f"{series.path}.weighings", counts)

    def blockers(self, setup: Setup) -> Iterator[Cause]:
        return room.unread(setup.readings)

    def problems(self, setup: Setup) -> Iterator[Cause]:
        yield from room.gaps(setup.readings)
        for index, series in enumerate(setup.readings.series):
            if any(row.cells for row in series.rows):
                yield Cause("reading-not-for-method", f"readings.series.{index}.rows")
            if series.direction:
                yield Cause("reading-not-for-method", f"readings.series.{index}.direction")
        bench = self.bench_for(setup.instrument, setup.settings)
        yield from handling.misplaced(setup.readings.handling, bench)
        if bench.shared_water:
            yield from shared_water.disagreements(setup.readings)
        else:
            yield from shared_water.misplaced(setup.readings)
        yield from self.faults(setup)

    def faults(self, setup: Setup) -> Iterator[Cause]:
        """The method's own `problems`."""
        yield from ()

    def figures(self, setup: Setup) -> Iterator[Expected]:
        yield from expected.figures(setup, fills=self.fills, uses_water=self.uses_water)
        yield from expected.delivery_time(setup)

    def shown(self, series: Sequence[PairedSeries], result: Result | None) -> list[SeriesOut]:
        if result is None:
            return [_shown(paired, [], None) for paired in series]
        used = list(series)
        values, places = self.weighing_values(used, result), self.series_results(used, result)
        return [_shown(*each) for each in zip(used, values, places, strict=True)]

    def shown_alone(self, series: PairedSeries, values: list[str]) -> SeriesOut:
        return _shown(series, values, None)

    def first_values(self, setup: Setup, lone: Sequence[PairedSeries]) -> dict[int, list[str]]:
        """A series' only weighing is computed as if it had been made twice."""
        doubled = [replace(each, pairs=each.pairs * 2) for each in lone if each.pairs]
        if not doubled:
            return {}
        try:
            worksheet = self.worksheet(replace(setup, series=doubled, paths={}, places={}))
            result = calculate(worksheet | {"monte_carlo": None, "reporting": {}})
        except Refusal:
            return {}  # The cause is given once the series has its second weighing.
        values = self.weighing_values(doubled, result)
        return {paired.index: own[:1] for paired, own in zip(doubled, values, strict=True)}

    def weighing_values(self, series: list[PairedSeries], result: Result) -> list[list[str]]:
        """For each series, the printed value of each of its pairs."""
        values = iter(value for point in result.results for value in point.reported.values)
        return [[next(values, "") for _ in paired.pairs] for paired in series]

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        """For each series, the index of the result that is its own."""
        return [None] * len(series)


def _shown(paired: PairedSeries, values: list[str], result_index: int | None) -> SeriesOut:
    rows: list[WeighingOut | None] = [None] * len(paired.series.weighings)
    for place, pair in enumerate(paired.pairs):
        net = format(Decimal(pair.loaded_g) - Decimal(pair.empty_g), "zf")
        value = values[place] if place < len(values) else None
        rows[pair.row] = WeighingOut.of(
            pair, net_g=net, value=value or None, temperature_c=pair.temperature_c or None
        )
    return SeriesOut(weighings=rows, result_index=result_index)


def blank(settings: ProcedureSettings, **fields: Any) -> Series:
    return Series(weighings=[Weighing() for _ in range(settings.repeats)], **fields)


def expansion_of(value: str, half_width: str | None = None) -> dict[str, str]:
    """An expansion coefficient, known to 5 % unless the record says better."""
    usual = plain(abs(Decimal(value)) * decimal(RELATIVE_HALF_WIDTH))
    return {"value": value, "half_width": half_width or usual}


def item_expansion(item: Instrument) -> dict[str, str]:
    """The item's own coefficient, or else its material's."""
    by_material = {str(material): plain(value) for material, value in EXPANSION_PER_C.items()}
    value = item.expansion_per_c or by_material.get(str(item.material))
    if value is None:
        raise Refusal("item-expansion-unknown", "instrument_id")
    return expansion_of(value, item.expansion_half_width_per_c)


def certified_value(point: PointResult) -> dict[str, str | None]:
    """As printed, since that is what the certificate's reader would type."""
    reported = point.reported
    dof = None if reported.dof == "∞" else reported.dof
    return {"value": reported.value, "U": reported.U, "k": reported.k, "dof": dof}
