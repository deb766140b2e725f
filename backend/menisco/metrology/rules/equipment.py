"""Rules on the range of volumes and the standards' fitness for it. Clauses: Cgcre guidance."""

from collections.abc import Iterator

from menisco.metrology.findings import finding
from menisco.metrology.methods.gravimetric import PER_ML
from menisco.metrology.results import Finding
from menisco.metrology.rules.facts import Facts, Volume
from menisco.metrology.standards import Standard
from menisco.metrology.weighing import on_pan

__all__ = [
    "MULTICHANNEL_RESOLUTION_G",
    "MULTICHANNEL_SHARE_OF_LIMIT",
    "balance_resolution",
    "minimum_weight",
    "sensor_resolution",
    "volume_range",
]

MULTICHANNEL_RESOLUTION_G = 1e-5
MULTICHANNEL_SHARE_OF_LIMIT = 0.25


def volume_range(facts: Facts) -> Iterator[Finding]:
    """The volumes in `facts` that lie outside the range of the method."""
    limits = facts.limits
    for volume in facts.volumes:
        if not limits.volume_min_ml <= volume.nominal_ml <= limits.volume_max_ml:
            per_ml = PER_ML[volume.result.unit]
            yield finding(
                "volume-range",
                "warning",
                clause="10.1",
                field=f"{volume.field}.nominal",
                value=volume.point.nominal,
                unit=volume.result.unit,
                low=float(limits.volume_min_ml * per_ml),
                high=float(limits.volume_max_ml * per_ml),
            )
    low, high = limits.reference_temperature_min_c, limits.reference_temperature_max_c
    if (reference := facts.reference_temperature_c) is not None and not low <= reference <= high:
        yield finding(
            "volume-range",
            "warning",
            key="reference-temperature-range",
            clause="8.3",
            field="reference_temperature_c",
            value=reference,
            low=low,
            high=high,
        )


def balance_resolution(facts: Facts) -> Iterator[Finding]:
    """The balance in `facts` against table 1 and a tenth of the limit, with 1 mL as 1 g."""
    steps = sorted(facts.limits.balance_resolutions, key=lambda step: step.up_to_ml)
    for volume in facts.volumes:
        allowed = [step.resolution_g for step in steps if volume.nominal_ml <= step.up_to_ml][:1]
        if volume.point.limit:
            limit_g = volume.point.limit / PER_ML[volume.result.unit]
            allowed.append(round(limit_g * facts.limits.balance_fraction_of_limit, 15))
        if allowed and facts.balance.resolution > min(allowed) and not _excepted(facts, volume):
            yield finding(
                "balance-resolution",
                "warning",
                clause="12.1",
                field="balance.resolution",
                value=1000 * facts.balance.resolution,
                limit=1000 * min(allowed),
                nominal=volume.point.nominal,
                unit=volume.result.unit,
            )


def _excepted(facts: Facts, volume: Volume) -> bool:
    """D-2: a multichannel balance of 0.01 mg serves if U is under a quarter of the limit."""
    balance, limit = facts.balance, volume.point.limit
    fine_enough = balance.multichannel and balance.resolution <= MULTICHANNEL_RESOLUTION_G
    return bool(fine_enough and limit and MULTICHANNEL_SHARE_OF_LIMIT * limit > volume.result.U)


def sensor_resolution(facts: Facts) -> Iterator[Finding]:
    """The thermometers, barometers and hygrometers in `facts` that read too coarsely."""
    limits = facts.limits
    sensors: list[tuple[Standard | None, str, str, float, str]] = [
        (facts.thermometer, facts.thermometer_field, "liquid", limits.liquid_resolution_c, "12.2")
    ]
    for path, air in facts.airs.items():
        sensors += [
            (air.thermometer, f"{path}.thermometer", "air", limits.air_resolution_c, "12.2"),
            (
                air.barometer,
                f"{path}.barometer",
                "pressure",
                limits.pressure_resolution_hpa,
                "12.3",
            ),
            (
                air.hygrometer,
                f"{path}.hygrometer",
                "humidity",
                limits.humidity_resolution_pct,
                "12.4",
            ),
        ]
    for sensor, path, name, limit, clause in sensors:
        if sensor and sensor.resolution > limit:
            yield finding(
                "sensor-resolution",
                "warning",
                key=f"sensor-resolution-{name}",
                clause=clause,
                field=f"{path}.resolution",
                value=sensor.resolution,
                limit=limit,
            )


def minimum_weight(facts: Facts) -> Iterator[Finding]:
    """The volumes in `facts` below the balance's minimum weight (D-3, equation 70).

    The certificate's U is taken at the whole load on the pan.
    """
    for volume in facts.volumes:
        if volume.nominal_ml >= facts.limits.minimum_weight_below_ml:
            continue
        loads = [on_pan(volume.tare_load_g, each.loaded_g) for each in volume.point.weighings]
        least_g = facts.balance.worst_point(loads).U / facts.limits.minimum_weight_tolerance
        if round(least_g, 12) > volume.nominal_ml:
            yield finding(
                "minimum-weight",
                "error",
                clause="D-3",
                field=f"{volume.field}.nominal",
                value=1000 * volume.nominal_ml,
                limit=float(f"{1000 * least_g:.4g}"),
            )
