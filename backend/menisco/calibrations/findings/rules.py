"""Findings that need the laboratory's records. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Iterator

from menisco.calibrations.checks import later_evidence
from menisco.calibrations.checks import rules as checks
from menisco.calibrations.findings import amendments, order_rules, record_rules
from menisco.calibrations.method import Rule
from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions.inputs import Inputs
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding

DEVIATIONS = {
    "few-repeats", "few-points", "volume-range", "balance-resolution", "sensor-resolution",
    "ambient-temperature", "ambient-drift", "ambient-humidity", "water-drift", "water-quality",
    "temperatures-apart", "small-volume",
}  # fmt: skip
"""Warnings that are departures from the method, and so are printed on the certificate."""


def standard_expired(_db: Db, setup: Inputs) -> Iterator[Finding]:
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


_ON_RECORDS: list[Rule] = [
    standard_expired,
    record_rules.figures_unexpected,
    record_rules.record_archived,
    amendments.other_item,
    order_rules.against_order,
    order_rules.sampled_later,
]
_ON_CONTROL: list[Rule] = [
    checks.out_of_service,
    checks.check_overdue,
    later_evidence.casts_doubt,
    record_rules.address_local,
    record_rules.clock_behind,
]
RULES = [*_ON_RECORDS, *_ON_CONTROL]
"""Every method gets these, and adds its own."""


def check(db: Db, setup: Inputs) -> list[Finding]:
    rules = (*_ON_RECORDS, *method_of(setup.session).rules, *_ON_CONTROL)
    return [found for rule in rules for found in rule(db, setup)]
