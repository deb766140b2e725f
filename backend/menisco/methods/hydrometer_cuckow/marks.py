"""Which marks of the scale are calibrated, and the findings on that choice."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from menisco.core.database import Db
from menisco.core.errors import Cause
from menisco.methods.hydrometer_cuckow.fields import MARK_TENSION
from menisco.methods.weighing.setup import Setup
from menisco.metrology.findings import finding
from menisco.metrology.hydrometer_scales import SCALES
from menisco.metrology.results import Finding
from menisco.metrology.rounding import plain
from menisco.metrology.rules.spread import well_spread
from menisco.records.instruments.models import Instrument

# In % of ethanol. Below the first, the surface tension falls steeply over a step of the second.
_WEAK, _STEP = 40, 3


def spread_over(item: Instrument, shares: Sequence[str]) -> list[str]:
    """The lines of the scale that are nearest to these percentages of its length."""
    low, high = _ends(item)
    step = Decimal(item.division or 0) or (high - low) / 100 or Decimal(1)
    wanted = ((high - low) * Decimal(share) / 100 for share in shares)
    lines = {min(high, low + round(length / step) * step) for length in wanted}
    return [plain(line) for line in sorted(lines)]


def misplaced(setup: Setup) -> Iterator[Cause]:
    item, seen = setup.instrument, set()
    low, high = _ends(item)
    for index, series in enumerate(setup.readings.series):
        path = f"readings.series.{index}"
        unread = ["from_mark", "channel", "stage", *(["nominal"] * (series.medium == "air"))]
        yield from (
            Cause("reading-not-for-method", f"{path}.{name}")
            for name in unread
            if getattr(series, name)
        )
        if series.nominal is None:
            continue
        if not low <= (mark := Decimal(series.nominal)) <= high:
            span = {"low": item.range_min, "high": item.range_max, "unit": item.unit}
            yield Cause("point-outside-range", f"{path}.nominal", span)
        if mark in seen:
            yield Cause("series-repeated", f"{path}.nominal")
        seen.add(mark)


def few_marks(_db: Db, setup: Setup) -> Iterator[Finding]:
    item, least = setup.instrument, setup.settings.rules.points
    marks = {Decimal(series.nominal) for series in setup.readings.series if series.nominal}
    if marks and len(marks) < least:
        yield finding(
            "few-points", "warning", field="readings.series", count=len(marks), least=least
        )
    elif marks and not well_spread(marks, *_ends(item), least):
        yield finding(
            "few-points", "warning", key="points-bunched", field="readings.series", least=least,
            low=item.range_min, high=item.range_max, unit=item.unit,
        )  # fmt: skip


def one_tension_for_all(_db: Db, setup: Setup) -> Iterator[Finding]:
    """Each mark of an alcoholometer is graduated for the mixture of its own strength."""
    scale = SCALES.get(setup.instrument.unit or "")
    stated = sorted(
        (Decimal(series.nominal), Decimal(series.own[MARK_TENSION.name]), index)
        for index, series in enumerate(setup.readings.series)
        if scale and scale.basis and series.nominal and MARK_TENSION.name in series.own
    )
    for (weaker, before, _), (stronger, tension, index) in pairwise(stated):
        if weaker < _WEAK and stronger - weaker >= _STEP and tension >= before:
            field = f"readings.series.{index}.own.{MARK_TENSION.name}"
            yield finding("figure-unusual", "warning", key="tension-not-falling", field=field)
            return


def _ends(item: Instrument) -> tuple[Decimal, Decimal]:
    return Decimal(item.range_min or 0), Decimal(item.range_max or 0)
