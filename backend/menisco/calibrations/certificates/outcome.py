"""One verdict for a whole calibration, for lists and labels."""

from collections.abc import Iterable
from typing import get_args

from menisco.metrology.results import PointResult, Result, Verdict

FAILING: tuple[Verdict, ...] = ("conditional-fail", "fail")


def verdict_of(result: Result) -> Verdict | None:
    """The worst statement on a final point, or None if none is stated.

    A point is final unless it was measured again after adjustment.
    """
    after = [point for point in result.results if point.stage == "as-left"]
    again = set(map(_place, after))
    return _worst(after + [point for point in result.results if _place(point) not in again])


def verdict_as_found(result: Result) -> Verdict | None:
    """The worst statement before adjustment, if there are results after it."""
    before = [point for point in result.results if point.stage != "as-left"]
    return _worst(before) if len(before) < len(result.results) else None


def _place(point: PointResult) -> tuple[object, ...]:
    return (
        point.quantity,
        point.nominal,
        point.reported.from_mark,
        point.channel or 1,
        point.direction,
    )


def _worst(points: Iterable[PointResult]) -> Verdict | None:
    stated = (one.verdict for point in points for one in point.statements)
    return max(stated, key=get_args(Verdict).index, default=None)
