"""Whether points are spread over a range, and readings over a calibration."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

__all__ = ["unread_parts", "well_spread"]


def well_spread(points: Iterable[Decimal], low: Decimal, high: Decimal, least: int) -> bool:
    """Whether `points` are well distributed from `low` to `high` (Cgcre 10.5.1).

    The guidance gives no measure. Here they span half of the range, and `least` of them lie a
    quarter of an even step apart.

    >>> [well_spread(map(Decimal, points), Decimal(100), Decimal(1000), 3)
    ...  for points in ((100, 500, 1000), (998, 999, 1000), (100, 110, 1000))]
    [True, False, False]
    """
    if least < 2:
        return True
    ordered = sorted(points)
    apart = ordered[:1]
    for point in ordered:
        if point - apart[-1] >= (high - low) / (least - 1) / 4 and point > apart[-1]:
            apart.append(point)
    return len(apart) >= least and ordered[-1] - ordered[0] >= (high - low) / 2


def unread_parts(places: Sequence[int], count: int) -> list[str]:
    """Which of the start, middle and end of `count` weighings has no reading (Cgcre 15.3.1 b).

    `places` are the weighings at which the temperature was read.

    >>> unread_parts([0, 1, 2], 60), unread_parts([0, 10, 20], 30)
    (['middle', 'end'], [])
    """
    parts = {"start": (0, 1 / 3), "middle": (1 / 4, 3 / 4), "end": (2 / 3, 1)}
    fractions = [place / max(count - 1, 1) for place in places]
    return [
        part
        for part, (first, last) in parts.items()
        if count >= len(parts) and not any(first <= each <= last for each in fractions)
    ]
