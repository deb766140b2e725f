"""Findings that need the laboratory's records. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Callable, Iterator

from menisco.calibrations.setup import Setup
from menisco.control import later_evidence, small_volumes
from menisco.control import rules as control
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.quality import amendments, point_rules, record_rules
from menisco.quality.point_rules import WATER_READINGS, few_points, water_seldom_read

__all__ = ["DEVIATIONS", "RULES", "WATER_READINGS", "check", "standard_expired"]

DEVIATIONS = {
    "few-repeats", "few-points", "volume-range", "balance-resolution", "sensor-resolution",
    "ambient-temperature", "ambient-drift", "ambient-humidity", "water-drift", "water-quality",
    "temperatures-apart", "small-volume",
}  # fmt: skip
"""Warnings that are departures from the method, and so are printed on the certificate."""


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


RULES: list[Callable[[Db, Setup], Iterator[Finding]]] = [
    standard_expired,
    record_rules.figures_unexpected,
    record_rules.use_unlikely,
    record_rules.record_archived,
    amendments.other_item,
    few_points,
    point_rules.range_unknown,
    point_rules.stages_incomplete,
    water_seldom_read,
    control.out_of_service,
    control.check_overdue,
    control.water_quality,
    small_volumes.balance_unproven,
    small_volumes.operator_uncounted,
    later_evidence.casts_doubt,
    record_rules.address_local,
    record_rules.clock_behind,
]


def check(db: Db, setup: Setup) -> list[Finding]:
    return [found for rule in RULES for found in rule(db, setup)]
