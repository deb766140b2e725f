"""Findings on which points were calibrated, and how. Clauses: Cgcre volume guidance, revision 3."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from menisco.calibrations.readings import Series
from menisco.calibrations.setup import Setup
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.rules.spread import unread_parts, well_spread

WATER_READINGS = 3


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


def stages_incomplete(_db: Db, setup: Setup) -> Iterator[Finding]:
    """After an adjustment, the certificate gives the results before it too (16)."""
    stages = {series.stage for series in setup.readings.series}
    if not setup.instrument.traits.use:
        return
    if stages == {"as-left"} and not setup.session.no_as_found_reason:
        yield finding("as-found-missing", "warning", clause="16", field="no_as_found_reason")
    elif None in stages and len(stages) > 1:
        yield finding("stage-unmarked", "warning", clause="16", field="readings.series")


def water_seldom_read(_db: Db, setup: Setup) -> Iterator[Finding]:
    """A blank temperature repeats the last one, so only the readings show when it was read."""
    warn = partial(finding, "water-drift", "warning", field="readings.series", clause="15.3.1")
    places: list[int] = []
    stages: dict[str | None, bool] = {}
    weighed, fresh = 0, False
    for paired in setup.series:
        used = {pair.row for pair in paired.pairs if pair.temperature_c}
        for row, weighing in enumerate(paired.series.weighings):
            fresh |= weighing.temperature_c is not None and not weighing.excluded_reason
            if row in used:
                places += [weighed] if fresh else []
                stages[paired.series.stage] = fresh or stages.get(paired.series.stage, False)
                weighed, fresh = weighed + 1, False
    if len(places) < min(WATER_READINGS, weighed):
        yield warn(key="water-seldom-read", count=len(places), least=WATER_READINGS)
    elif unread := unread_parts(places, weighed):
        yield warn(key="water-not-read-throughout", part=f"part-{unread[-1]}")
    elif not stages.get("as-left", True):
        yield warn(key="water-not-read-throughout", part="part-as-left")


def _upper_mark(series: Series) -> Decimal:
    return Decimal(series.from_mark or 0) + Decimal(series.nominal or 0)
