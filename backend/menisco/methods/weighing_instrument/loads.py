"""The loads that a new draft proposes. They are round, so that few weights make them up."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from menisco.metrology.rounding import plain
from menisco.records.instruments.models import Instrument


def for_errors(item: Instrument, shares_pct: Sequence[str]) -> list[str]:
    """Zero, about each share of Max, and the top of each finer range."""
    top = Decimal(item.range_max or 0)
    step = _single_below(top / 4)
    loads = {Decimal(0), *_range_ends(item)[:-1]}
    for share in map(Decimal, shares_pct):
        wanted = top * share / 100
        rounded = (wanted / step).quantize(Decimal(1), ROUND_HALF_UP) * step
        loads.add(top if share >= 100 else min(top, rounded) or _single_below(wanted))
    return [_written(load) for load in sorted(loads)]


def for_repeatability(item: Instrument) -> list[str]:
    """In each range, the largest single weight. If none falls in the range, its top."""
    ends = _range_ends(item)
    singles = map(_single_below, ends)
    return [
        _written(single if single > start else end)
        for start, end, single in zip([Decimal(0), *ends], ends, singles, strict=False)
    ]


def for_eccentricity(item: Instrument) -> str:
    """The smallest single weight of about a third of Max or more."""
    top = Decimal(item.range_max or 0)
    largest = _single_below(top)
    smaller = _single_below(largest * Decimal("0.9"))
    return _written(smaller if smaller >= top * Decimal("0.3") else largest)


def _range_ends(item: Instrument) -> list[Decimal]:
    starts = (Decimal(interval["above"]) for interval in item.intervals or [])
    return [*starts, Decimal(item.range_max or 0)]


def _single_below(load: Decimal) -> Decimal:
    """Weights come as 1, 2 and 5 times a power of ten."""
    sizes = (Decimal(digit).scaleb(load.adjusted()) for digit in (5, 2, 1))
    return next(size for size in sizes if size <= load)


def _written(load: Decimal) -> str:
    return plain(load.normalize())
