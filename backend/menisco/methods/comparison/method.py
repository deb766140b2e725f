"""`comparison`, from a session's readings and the definition in its procedure."""

from collections.abc import Iterator, Sequence
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.method import COMMON_SETTINGS, CONFORMITY_SETTINGS
from menisco.calibrations.sessions.readings import Readings
from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.methods.comparison import certificate, faults, layout, pieces, units, worksheet
from menisco.methods.comparison.presets import PRESETS
from menisco.methods.comparison.vocabulary import FAMILIES, ITEM_KINDS, VOCABULARY
from menisco.methods.table.method import TableMethod
from menisco.methods.table.rows import Table
from menisco.methods.weighing import room
from menisco.metrology.findings import finding
from menisco.metrology.methods.comparison.worksheet import ComparisonWorksheet
from menisco.metrology.results import Finding
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.definition import Definition
from menisco.records.procedures.settings import ProcedureSettings

QUANTITIES = (
    "density", "strength-by-volume", "strength-by-mass", "temperature", "humidity", "pressure",
    "length", "mass",
)  # fmt: skip


def few_rows(_db: Db, setup: Table) -> Iterator[Finding]:
    """The procedure's number of readings is part of the method."""
    short = [each for each in setup.main if each.repeats < setup.settings.repeats]
    for filled in short[:1]:
        said: dict[str, Any] = {"count": len(short), "repeats": setup.settings.repeats}
        yield finding("fewer-readings", "warning", field=f"{filled.path}.rows", **said)


def _one_way(readings: Readings) -> Iterator[Cause]:
    """The series that lack a direction, or their partner in the other."""
    read = {(series.point, series.direction) for series in readings.series}
    for index, series in enumerate(readings.series):
        if series.direction is None:
            yield Cause("value-missing", f"readings.series.{index}.direction")
        elif not {(series.point, "rising"), (series.point, "falling")} <= read:
            yield Cause("direction-missing", f"readings.series.{index}")


def _defined(settings: ProcedureSettings) -> Definition:
    if settings.definition is None:
        raise Refusal("value-missing", "procedure.definition")
    return settings.definition


class ComparisonMethod(TableMethod):
    name = "comparison"
    model = ComparisonWorksheet
    kinds = ITEM_KINDS
    quantities = QUANTITIES
    vocabulary = VOCABULARY
    bench = layout.BENCH
    presentation = certificate.presentation(QUANTITIES)
    rules = (few_rows,)
    deviations = frozenset({"fewer-readings"})
    settings = (*COMMON_SETTINGS, *CONFORMITY_SETTINGS, "definition")
    presets = PRESETS
    standard_kinds = (
        "thermometer", "thermocouple", "hygrometer", "barometer", "pressure-gauge", "density-meter",
        "reference-hydrometer", "alcoholometer", "length-indicator", "weights", "weight-set",
        "balance",
    )  # fmt: skip

    def roles(self, settings: ProcedureSettings) -> tuple[str, ...]:
        if (definition := settings.definition) is None:
            return ()
        named = [given.role for given in definition.inputs if given.role]
        return tuple(
            dict.fromkeys([*named, *(room.SENSOR_ROLES.values() if definition.ambient else ())])
        )

    def optional_roles(self, settings: ProcedureSettings) -> tuple[str, ...]:
        roles = layout.artefact_roles(settings.definition) if settings.definition else []
        return tuple(further for role in roles for further in FAMILIES[role][1:])

    def traced_roles(self, settings: ProcedureSettings) -> tuple[str, ...]:
        """The room's air is only stated, and a comparator gives only its resolution."""
        inputs = _defined(settings).inputs
        named = (given.role for given in inputs if given.role and given.source != "resolution")
        return (*named, *self.optional_roles(settings))

    def idle_roles(self, settings: ProcedureSettings, drawn_on: set[str]) -> set[str]:
        """The liquids and sets that no point took."""
        roles = layout.artefact_roles(_defined(settings))
        return {each for role in roles for each in FAMILIES[role]} - drawn_on

    def setting_faults(self, settings: ProcedureSettings) -> Iterator[Cause]:
        return faults.of_settings(settings)

    def unfit(self, item: Instrument, settings: ProcedureSettings) -> Cause | None:
        unit = _defined(settings).unit
        if units.size(item.unit, unit):
            return None
        return Cause("item-unit-unfit", "procedure_id", {"own": item.unit or "—", "unit": unit})

    def with_points(self, settings: ProcedureSettings, points_pct: list[str]) -> ProcedureSettings:
        asked = _defined(settings).model_copy(update={"points": points_pct, "points_in": "percent"})
        return settings.model_copy(update={"definition": asked})

    def bench_for(self, item: Instrument, settings: ProcedureSettings) -> Bench:
        return layout.bench_of(_defined(settings), settings.repeats)

    def nominals(self, item: Instrument, settings: ProcedureSettings) -> Sequence[str]:
        return layout.nominals(_defined(settings), item)

    def blank_readings(self, item: Instrument, settings: ProcedureSettings) -> Readings:
        readings = super().blank_readings(item, settings)
        if _defined(settings).directions:
            orders = {"rising": readings.series, "falling": readings.series[::-1]}
            readings.series = [
                series.model_copy(update={"direction": direction}, deep=True)
                for direction, order in orders.items()
                for series in order
            ]
        return readings

    def lay_out(self, setup: Table) -> None:
        """The liquids that were chosen are the points, unless a work order asked for others."""
        definition, item, series = _defined(setup.settings), setup.instrument, setup.readings.series
        planned = [each.nominal for each in series] == layout.nominals(definition, item)
        if planned and (liquids := pieces.at_each_liquid(setup, definition)):
            setup.readings.series = [
                series[0].model_copy(update={"nominal": nominal, "own": own}, deep=True)
                for nominal, own in liquids
            ]

    def problems(self, setup: Table) -> Iterator[Cause]:
        yield from super().problems(setup)
        if _defined(setup.settings).directions:
            yield from _one_way(setup.readings)
        if _defined(setup.settings).ambient:
            yield from room.unread(setup.readings)
            yield from room.gaps(setup.readings)

    def worksheet(self, setup: Table) -> dict[str, Any]:
        return worksheet.build(setup, _defined(setup.settings))

    def as_standard(self, content: Content) -> dict[str, Any]:
        return certificate.as_standard(content)


METHOD = ComparisonMethod()
