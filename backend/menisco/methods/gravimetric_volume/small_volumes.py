"""What annex D of the Cgcre volume guidance asks for below 1 µL, beyond the minimum weight."""

from collections.abc import Iterator
from functools import partial

from menisco.calibrations.checks import schedule
from menisco.core.database import Db
from menisco.methods.weighing.setup import Setup
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding

FINE_WEIGHTS = ("E1", "E2")

_warn = partial(finding, "small-volume", "warning")


def balance_unproven(db: Db, setup: Setup) -> Iterator[Finding]:
    """Calibrated with E2 weights (D-6), and checked for its repeatability (D-7)."""
    used = setup.standards.get("balance")
    if not (used and used.certificate and setup.below_annex_d):
        return
    warn = partial(_warn, field="standards.balance", name=used.standard.label)
    if (grade := used.certificate.weights_class) is None:
        yield warn(key="weights-class-unknown", clause="D-6")
    elif grade not in FINE_WEIGHTS:
        yield warn(key="weights-class-coarse", clause="D-6", grade=grade)
    # A test that has failed or is overdue has a finding of its own.
    standings = schedule.of_subject(db, used.standard.id, setup.day)
    if not any(each.last and each.last.repeatability_limit for each in standings):
        yield warn(key="repeatability-untested", clause="D-7")


def operator_uncounted(_db: Db, setup: Setup) -> Iterator[Finding]:
    """The budget has the operator's effect or the instrument's resolution (D-10 g)."""
    item, settings = setup.instrument, setup.settings
    resolution = item.traits.meniscus or (settings.instrument_resolution and item.division)
    if setup.below_annex_d and not resolution and not settings.other_terms:
        yield _warn(key="operator-uncounted", clause="D-10", field="procedure.other_terms")
