"""What a calibration method tells the service."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, ClassVar

from menisco.calibrations.readings import AirReading, PairedSeries, Series, Weighing
from menisco.calibrations.setup import Setup
from menisco.core.errors import Cause, Refusal
from menisco.instruments.models import Instrument
from menisco.metrology.engine import calculate
from menisco.metrology.materials import EXPANSION_PER_C, RELATIVE_HALF_WIDTH
from menisco.metrology.results import PointResult, Result
from menisco.metrology.rounding import decimal, plain
from menisco.procedures.settings import ProcedureSettings
from menisco.standards.kinds import StandardRole

USUAL_ROLES: tuple[StandardRole, ...] = (
    "balance", "liquid_thermometer", "air_thermometer", "barometer", "hygrometer",
)  # fmt: skip


class Method:
    """Subclass it in a module of this package, and name the instance `METHOD` there."""

    name: ClassVar[str]
    kinds: ClassVar[tuple[str, ...]]
    uses_water: ClassVar[bool] = False
    fills: ClassVar[bool] = True
    """It weighs a liquid in a vessel, rather than a hanging body."""
    least_weighings: ClassVar[int] = 2
    """In one series."""

    def roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        return USUAL_ROLES

    def optional_roles(self, settings: ProcedureSettings) -> tuple[StandardRole, ...]:
        """Standards that the certificate traces to, though no figure is taken from them."""
        return (
            ("water_density",) if self.uses_water and settings.water_formula == "measured" else ()
        )

    def blank_series(self, instrument: Instrument, settings: ProcedureSettings) -> list[Series]:
        """The empty grid of a new draft."""
        return [blank(settings)]

    def blank_air(self) -> list[AirReading]:
        """At the start and at the end."""
        return [AirReading(), AirReading()]

    def faults(self, setup: Setup) -> Iterator[Cause]:
        """What stops submission, though figures can already be shown."""
        yield from ()

    def worksheet(self, setup: Setup) -> dict[str, Any]:
        """From `setup.series`. Raises a `Refusal` that names the session's field."""
        raise NotImplementedError

    def weighing_values(self, series: list[PairedSeries], result: Result) -> list[list[str]]:
        """For each series, the printed value of each of its pairs."""
        values = iter(value for point in result.results for value in point.reported.values)
        return [[next(values, "") for _ in paired.pairs] for paired in series]

    def series_results(self, series: list[PairedSeries], result: Result) -> list[int | None]:
        """For each series, the index of the result that is its own."""
        return [None] * len(series)

    def scope_values(self, worksheet: dict[str, Any]) -> list[tuple[float, str]]:
        """The values, with their units, that the accredited scope must cover."""
        first = calculate(worksheet | {"monte_carlo": None, "reporting": {}}).results[0]
        return [(first.value, first.unit)]

    def set_cmcs(self, worksheet: dict[str, Any], cmcs: Sequence[float | None]) -> None:
        """One for each of `scope_values`."""
        if cmcs[0] is not None:
            worksheet["reporting"]["cmc"] = cmcs[0]

    def certifies(self, result: Result) -> dict[str, Any]:
        """The result as a standard's certificate, for a pycnometer or a sinker of our own."""
        raise Refusal("certificate-not-for-standard", "certificate_id")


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
