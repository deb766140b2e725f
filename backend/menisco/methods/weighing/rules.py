"""Findings that hold for every method that weighs. Clauses: Cgcre volume guidance, revision 3."""

from collections.abc import Iterator
from functools import partial

from menisco.calibrations.sessions.inputs import Inputs
from menisco.core.database import Db
from menisco.methods.weighing.pairs import PairedSeries
from menisco.methods.weighing.setup import Setup
from menisco.methods.weighing.shared_water import figures_of
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.metrology.rules.spread import unread_parts

WATER_READINGS = 3


def water_seldom_read(_db: Db, setup: Setup) -> Iterator[Finding]:
    """A blank temperature repeats the last one, so only the readings show when it was read."""
    warn = partial(finding, "water-drift", "warning", field="readings.series", clause="15.3.1")
    places: list[int] = []
    stages: dict[str | None, bool] = {}
    weighed, fresh = 0, False
    shared = _shared_places(setup)
    for paired in setup.series:
        fresh |= "start_c" in shared.get(paired.index, {})
        places += [weighed + place for place in shared.get(paired.index, {}).values() if place]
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


def stages_incomplete(_db: Db, setup: Inputs) -> Iterator[Finding]:
    """After an adjustment, the certificate gives the results before it too (16)."""
    stages = {series.stage for series in setup.readings.series if not series.table}
    if not setup.instrument.traits.use:
        return
    if stages == {"as-left"} and not setup.session.no_as_found_reason:
        yield finding("as-found-missing", "warning", clause="16", field="no_as_found_reason")
    elif None in stages and len(stages) > 1:
        yield finding("stage-unmarked", "warning", clause="16", field="readings.series")


def _shared_places(setup: Setup) -> dict[int, dict[str, int]]:
    """By a point's first series, how many of its weighings came before each shared reading."""
    points: dict[object, list[PairedSeries]] = {}
    for paired in setup.series:
        points.setdefault(paired.series.point, []).append(paired)
    found = {}
    for channels in points.values():
        count = sum(paired.repeats for paired in channels)
        places = {"start_c": 0, "middle_c": count // 2, "end_c": count - 1}
        found[channels[0].index] = {name: places[name] for name in figures_of(channels[0].series)}
    return found
