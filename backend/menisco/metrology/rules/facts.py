"""What the rules look at, gathered in one shape from any calibration method's worksheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import singledispatch

from menisco.metrology.air import AirRecord
from menisco.metrology.methods.gravimetric import PER_ML, GravimetricVolume, VolumePoint
from menisco.metrology.methods.hydrostatic import HydrostaticDensity
from menisco.metrology.methods.pycnometer import PycnometerDensity
from menisco.metrology.methods.sinker import SinkerCalibration
from menisco.metrology.results import PointResult, Result
from menisco.metrology.rules.limits import RuleLimits
from menisco.metrology.standards import Balance, Standard
from menisco.metrology.water import Water
from menisco.metrology.weighing import Weighing
from menisco.metrology.worksheet import BaseWorksheet

__all__ = ["Facts", "Repeats", "Volume", "facts_of"]


@dataclass(frozen=True)
class Repeats:
    """The weighings behind one result, by their paths, in the order of `result.values`."""

    field: str
    weighings: dict[str, Weighing]
    result: PointResult
    fills: bool = True
    """The net mass is that of a liquid, so it must be above zero."""
    weights_g: float = 0.0
    """Of the reference weights that were on the pan for `empty_g`."""


@dataclass(frozen=True)
class Volume:
    field: str
    point: VolumePoint
    result: PointResult
    nominal_ml: float
    tare_load_g: float


@dataclass(frozen=True)
class Facts:
    limits: RuleLimits
    balance: Balance
    thermometer: Standard
    thermometer_field: str
    liquid_indications: Sequence[float]
    airs: dict[str, AirRecord]
    """By path, each air whose readings were taken."""
    repeats: Sequence[Repeats]
    water: Water | None = None
    volumes: Sequence[Volume] = field(default_factory=list)
    microvolume: bool = False
    reference_temperature_c: float | None = None


@singledispatch
def facts_of(sheet: BaseWorksheet, result: Result) -> Facts | None:
    """What the rules for weighings need of `sheet` and `result`; None if it has no weighings."""
    return None


@facts_of.register
def _volume(sheet: GravimetricVolume, result: Result) -> Facts:
    per_ml = PER_ML[sheet.unit]
    volumes = [
        Volume(f"points.{i}", point, own, round(point.nominal / per_ml, 12), sheet.tare_load(point))
        for i, (point, own) in enumerate(zip(sheet.points, result.results, strict=True))
    ]
    repeats = [_listed(f"{v.field}.weighings", v.point.weighings, v.result) for v in volumes]
    weights = sheet.reference_weights_g.mean if sheet.reference_weights_g else 0.0
    return Facts(
        sheet.rules,
        sheet.balance,
        sheet.water.thermometer,
        "water.thermometer",
        [weighing.water_c for point in sheet.points for weighing in point.weighings],
        sheet.air_records(),
        [replace(each, weights_g=weights) for each in repeats],
        sheet.water,
        volumes,
        microvolume=sheet.service == "microvolume" if sheet.service else sheet.unit == "µL",
        reference_temperature_c=sheet.reference_temperature_c,
    )


@facts_of.register
def _pycnometry(sheet: PycnometerDensity, result: Result) -> Facts:
    repeats = _listed("weighings", sheet.weighings, result.results[0])
    return _density(sheet, [weighing.liquid_c for weighing in sheet.weighings], repeats)


@facts_of.register
def _hydrostatic(sheet: HydrostaticDensity, result: Result) -> Facts:
    repeats = _in_runs("runs", sheet.runs, result.results[0])
    return _density(sheet, [cycle.liquid_c for run in sheet.runs for cycle in run], repeats)


@facts_of.register
def _sinker(sheet: SinkerCalibration, result: Result) -> Facts:
    volume, mass = result.results
    return Facts(
        sheet.rules,
        sheet.balance,
        sheet.water.thermometer,
        "water.thermometer",
        [cycle.water_c for run in sheet.in_water.runs for cycle in run],
        sheet.air_records(),
        [
            _in_runs("in_water.runs", sheet.in_water.runs, volume),
            _listed("in_air.weighings", sheet.in_air.weighings, mass, fills=False),
        ],
        sheet.water,
    )


def _density(
    sheet: PycnometerDensity | HydrostaticDensity, indications: list[float], repeats: Repeats
) -> Facts:
    airs = sheet.air_records()
    return Facts(
        sheet.rules, sheet.balance, sheet.thermometer, "thermometer", indications, airs, [repeats]
    )


def _listed(
    path: str, weighings: Sequence[Weighing], result: PointResult, *, fills: bool = True
) -> Repeats:
    return Repeats(path, {f"{path}.{i}": each for i, each in enumerate(weighings)}, result, fills)


def _in_runs(path: str, runs: Sequence[Sequence[Weighing]], result: PointResult) -> Repeats:
    cycles = {f"{path}.{i}.{j}": each for i, run in enumerate(runs) for j, each in enumerate(run)}
    return Repeats(path, cycles, result, fills=False)
