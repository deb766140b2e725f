"""Rules on a hydrometer's calibration. Those on the room and the standards are the guidance's."""

from collections.abc import Iterator

from menisco.metrology.findings import finding
from menisco.metrology.methods.hydrometer import HydrometerCuckow
from menisco.metrology.results import Finding, Result
from menisco.metrology.rules import equipment, surroundings, weighings
from menisco.metrology.rules.facts import Facts, Repeats

__all__ = ["findings"]

_OF_ANY_WEIGHING = (
    weighings.few_repeats,
    weighings.outlier,
    equipment.sensor_resolution,
    surroundings.ambient_temperature,
    surroundings.ambient_drift,
    surroundings.ambient_humidity,
    surroundings.water_drift,
)
# How far a mark may be off. The first two raise a warning; the last two are in g/cm³.
_USUAL_DIVISIONS, _USUAL_WITHOUT_DIVISION, _POSSIBLE = 5, 0.005, 0.05
# Weighings in air agree within so many digits, or else this fraction of the mass.
_AIR_DIGITS, _AIR_FRACTION = 10, 5e-5
_FARTHEST_FROM_CERTIFIED_C = 5
_STRENGTH_AT_C = 20


def findings(sheet: HydrometerCuckow, result: Result) -> Iterator[Finding]:
    """The findings on `result`, computed from `sheet`."""
    indications = [each.liquid_c for point in sheet.points for each in point.weighings]
    repeats = []
    for i, (point, own) in enumerate(zip(sheet.points, result.results, strict=True)):
        path = f"points.{i}.weighings"
        listed = {f"{path}.{j}": each for j, each in enumerate(point.weighings)}
        repeats.append(Repeats(path, dict(listed), own))
        slips = list(_slips(sheet, repeats[-1]))
        yield from ([each for each in slips if each.severity == "error"] or slips)[:1]
    airs = sheet.air_records()
    facts = Facts(
        sheet.rules, sheet.balance, sheet.thermometer, "thermometer", indications, airs, repeats
    )
    yield from (found for rule in _OF_ANY_WEIGHING for found in rule(facts))
    yield from _unsteady_in_air(sheet)
    t = max(map(sheet.thermometer.corrected, indications), key=lambda t: abs(t - sheet.liquid.at_c))
    if abs(t - sheet.liquid.at_c) > _FARTHEST_FROM_CERTIFIED_C:
        yield finding(
            "temperatures-apart", "warning", key="liquid-far-from-certified", field="liquid.at_c",
            value=round(t, 2), at=sheet.liquid.at_c, limit=_FARTHEST_FROM_CERTIFIED_C,
        )  # fmt: skip
    if sheet.scale.basis and sheet.reference_temperature_c != _STRENGTH_AT_C:
        yield finding(
            "figure-unusual", "warning", key="strength-not-at-20", field="reference_temperature_c",
            value=sheet.reference_temperature_c,
        )  # fmt: skip


def _slips(sheet: HydrometerCuckow, repeats: Repeats) -> Iterator[Finding]:
    result, t = repeats.result, sheet.reference_temperature_c
    nominal = result.nominal or 0.0
    per_density = abs(sheet.scale.per_density(sheet.scale.density(nominal, t), t))
    usual = _USUAL_DIVISIONS * (sheet.division or 0) or _USUAL_WITHOUT_DIVISION * per_density
    rows = zip(repeats.weighings.items(), result.values, result.reported.values, strict=True)
    for (path, weighing), value, printed in rows:
        field, net = f"{path}.loaded_g", round(weighing.loaded_g - weighing.empty_g, 11)
        if net <= 0:
            yield finding("implausible", "error", key="hydrometer-floats", field=field, net=net)
        elif (gap := abs(value - nominal)) > min(usual, _POSSIBLE * per_density):
            yield finding(
                "implausible", "error" if gap > _POSSIBLE * per_density else "warning",
                key="far-from-mark", field=field, value=printed, nominal=nominal, unit=sheet.unit,
            )  # fmt: skip


def _unsteady_in_air(sheet: HydrometerCuckow) -> Iterator[Finding]:
    masses = sheet.net_masses(sheet.in_air, "in_air")
    middle = sorted(masses)[len(masses) // 2]
    span = max(masses) - min(masses)
    if span > max(_AIR_DIGITS * sheet.balance.resolution, _AIR_FRACTION * middle) + 1e-12:
        place = max(range(len(masses)), key=lambda i: abs(masses[i] - middle))
        field = f"in_air.{place}.loaded_g"
        yield finding(
            "outlier", "warning", key="air-weighings-differ", field=field, span=round(span, 7)
        )
