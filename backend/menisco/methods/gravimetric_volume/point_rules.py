"""Findings on which points were calibrated, and how. Clauses: Cgcre volume guidance, revision 3."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from menisco.calibrations.sessions.readings import Series
from menisco.core.database import Db
from menisco.methods.weighing.setup import Setup
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.rules.spread import well_spread


def few_points(_db: Db, setup: Setup) -> Iterator[Finding]:
    """Each channel needs its points, as found and as left alike."""
    item = setup.instrument
    if not item.traits.use or not setup.readings.series:
        return
    warn = partial(finding, "few-points", "warning", field="readings.series")
    least = setup.settings.rules.points if item.variable else 1
    stages: dict[str | None, dict[int, set[Decimal]]] = defaultdict(lambda: defaultdict(set))
    for series in setup.readings.series:
        stages[series.stage][series.channel or 1].add(_upper_mark(series))
    channels = range(1, item.channels + 1)
    if absent := sorted({c for points in stages.values() for c in channels if c not in points}):
        listed = ", ".join(map(str, absent))
        yield warn(
            key="channels-not-calibrated", clause="15.4", channels=listed, total=item.channels
        )
    every = [marks for points in stages.values() for marks in points.values()]
    low, high = Decimal(item.range_min or 0), Decimal(item.range_max or 0)
    if (count := min(map(len, every))) < least:
        yield warn(clause="10.5", count=count, least=least)
    elif not all(well_spread(marks, low, high, least) for marks in every):
        span = {"low": item.range_min or "0", "high": item.range_max, "unit": item.unit}
        yield warn(key="points-bunched", clause="10.5", least=least, **span)


def range_unknown(_db: Db, setup: Setup) -> Iterator[Finding]:
    """With no start of range, a piston instrument passes for one of fixed volume."""
    item = setup.instrument
    if not item.traits.piston or item.traits.graduated or item.range_min is not None:
        return
    top = Decimal(item.range_max or 0)
    if any(0 < _upper_mark(series) < top for series in setup.readings.series):
        yield finding(
            "figure-missing",
            # Taken as fixed, it would also escape the term for its division.
            "error" if setup.settings.instrument_resolution and not item.division else "warning",
            key="range-unknown",
            field="instrument.range_min",
            nominal=item.range_max,
            unit=item.unit,
        )


def _upper_mark(series: Series) -> Decimal:
    return Decimal(series.from_mark or 0) + Decimal(series.nominal or 0)


def use_unlikely(_db: Db, setup: Setup) -> Iterator[Finding]:
    """The certificate prints the use, and the scope and the CMC depend on it."""
    item = setup.instrument
    if item.traits.piston and not item.traits.meniscus and item.use == "contain":
        kind = f"kind-{item.kind}"
        yield finding(
            "figure-unusual", "warning", key="use-unlikely", field="instrument.use", kind=kind
        )
