"""Findings on the instrument's record, and on the choice of loads."""

from collections.abc import Iterator
from decimal import Decimal

from menisco.core.database import Db
from menisco.methods.table.rows import Table
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.screening import Expected

LEAST_LOADS = 5
# The highest load should come this near to Max.
NEAR_MAX = Decimal("0.9")
# How many scale intervals fit in Max: from a kitchen scale to a mass comparator.
USUAL_INTERVALS = (100, 2e8)


def figures(setup: Table) -> Iterator[Expected]:
    item, drift = setup.instrument, setup.readings.own.get("adjustment_drift")
    top, unit = float(item.range_max or 0), item.unit or ""
    fewest, most = USUAL_INTERVALS
    usual = (top / most, top / fewest)
    yield Expected("instrument.division", "division", item.division, unit, usual=usual)
    coarsest = float(item.intervals[-1]["division"] if item.intervals else item.division or 0)
    yield Expected(
        "readings.own.adjustment_drift", "adjustment_drift", drift, unit, possible=(0, top),
        usual=(0, 100 * coarsest + 1e-5 * top),
    )  # fmt: skip


def few_loads(_db: Db, setup: Table) -> Iterator[Finding]:
    """Of the results that the instrument is left with. A load not yet read counts."""
    main = [one for one in setup.readings.series if one.nominal and not one.table]
    final = [one for one in main if one.stage == "as-left"] or main
    loads, item = {Decimal(one.nominal or 0) for one in final}, setup.instrument
    if not loads:
        return
    if len(loads) < LEAST_LOADS:
        yield finding(
            "few-loads", "warning", field="readings.series", count=len(loads), least=LEAST_LOADS
        )
    if max(loads) < NEAR_MAX * Decimal(item.range_max or 0):
        yield finding(
            "max-not-reached", "warning", field="readings.series", load=str(max(loads)),
            max=item.range_max, unit=item.unit,
        )  # fmt: skip
