"""Findings that need the laboratory's records. Clauses: Cgcre volume guidance, revision 3."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal

from menisco.calibrations.setup import Setup
from menisco.control import rules as control
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding

DEVIATIONS = {
    "few-repeats", "few-points", "volume-range", "balance-resolution", "sensor-resolution",
    "ambient-temperature", "ambient-drift", "ambient-humidity", "water-drift", "water-quality",
}  # fmt: skip
"""Warnings that are departures from the method, and so are printed on the certificate."""

WATER_READINGS = 3


def standard_expired(_db: Db, setup: Setup) -> Iterator[Finding]:
    for role, used in setup.standards.items():
        standard = used.standard
        faults = {
            "standard-expired": used.certificate is None,
            "standard-out-of-service": standard.archived and not setup.session.amends_id,
        }
        for key in (key for key, found in faults.items() if found):
            yield finding(
                "standard-expired",
                "error",
                key=key,
                clause="19",
                field=f"standards.{role}",
                name=f"{standard.name} ({standard.identification})",
                day=setup.day.isoformat(),
            )


def few_points(_db: Db, setup: Setup) -> Iterator[Finding]:
    """Each channel needs its points, as found and as left alike."""
    instrument = setup.instrument
    if not instrument.traits.use or not setup.readings.series:
        return
    least = setup.settings.rules.points if instrument.variable else 1
    stages: dict[str | None, dict[int, set[Decimal]]] = defaultdict(lambda: defaultdict(set))
    for series in setup.readings.series:
        stages[series.stage][series.channel or 1].add(Decimal(series.nominal or 0))
    channels = range(1, instrument.channels + 1)
    absent = sorted({c for points in stages.values() for c in channels if c not in points})
    if absent:
        listed = ", ".join(map(str, absent))
        yield finding(
            "few-points",
            "warning",
            key="channels-not-calibrated",
            clause="15.4",
            field="readings.series",
            channels=listed,
            total=instrument.channels,
        )
    count = min(len(nominals) for points in stages.values() for nominals in points.values())
    if count < least:
        yield finding(
            "few-points",
            "warning",
            clause="10.5",
            field="readings.series",
            count=count,
            least=least,
        )


def water_seldom_read(_db: Db, setup: Setup) -> Iterator[Finding]:
    """A blank temperature repeats the last one, so only the readings show how often it was read."""
    rows = [weighing for series in setup.readings.series for weighing in series.weighings]
    weighed = sum(len(paired.pairs) for paired in setup.series)
    count = sum(weighing.temperature_c is not None for weighing in rows)
    if setup.instrument.traits.use and count < min(WATER_READINGS, weighed):
        yield finding(
            "water-drift",
            "warning",
            key="water-seldom-read",
            clause="15.2",
            field="readings.series",
            count=count,
            least=WATER_READINGS,
        )


RULES: list[Callable[[Db, Setup], Iterator[Finding]]] = [
    standard_expired,
    few_points,
    water_seldom_read,
    control.out_of_service,
    control.check_overdue,
    control.water_quality,
]


def check(db: Db, setup: Setup) -> list[Finding]:
    return [found for rule in RULES for found in rule(db, setup)]
