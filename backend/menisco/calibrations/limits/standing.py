"""How each series stands against its limits, for the bench and the review. Nothing is printed."""

from collections.abc import Sequence
from dataclasses import asdict
from decimal import Decimal
from typing import Any, get_args

from menisco.calibrations.limits.service import Known
from menisco.calibrations.sessions.readings import Series
from menisco.calibrations.sessions.shown import LimitOut, SeriesOut
from menisco.metrology.conformity import Decision, Limited, Specification, in_percent
from menisco.metrology.results import Conformity, PointResult, Result, Verdict
from menisco.metrology.rounding import plain

_BEST_TO_WORST: tuple[Verdict, ...] = get_args(Verdict)


def on_record(known: Known, series: Series) -> list[Specification]:
    """The limits that today's records give."""
    found = known.at(Decimal(series.nominal)) if series.nominal and not series.table else []
    return [Specification.model_validate(asdict(limits)) for limits in found]


def in_worksheet(worksheet: dict[str, Any], shown: SeriesOut) -> list[Specification]:
    """The limits that a submission froze."""
    if shown.result_index is None or "points" not in worksheet:
        return []
    point = worksheet["points"][shown.result_index]
    own = {name: point[name] for name in Limited.model_fields if name in point}
    return Limited.model_validate(own).specifications()


def judge(
    shown: SeriesOut, series: Series, limits: Sequence[Specification], result: Result | None
) -> None:
    """Gives `shown` its limits and its verdict. A statement of conformity decides, if any."""
    if not series.nominal or series.table:
        return
    point = (
        None if result is None or shown.result_index is None else result.results[shown.result_index]
    )
    judged = _judged(point, limits) if point else []
    shown.limits = [_limit(each, series.nominal) for each in judged or limits]
    verdicts = (each.verdict for each in judged)
    shown.verdict = max(verdicts, key=_BEST_TO_WORST.index, default=None)


def is_filled(shown: SeriesOut, series: Series, repeats: int) -> bool:
    """It has a result, from the procedure's `repeats` or else from every row that it has."""
    rows = series.weighings or series.rows
    used = sum(row is not None for row in (*shown.weighings, *shown.rows))
    expected = sum(not row.excluded_reason for row in rows)
    if series.table:
        return used in (0, expected)
    if series.medium == "air" and shown.result_index is None:
        return used == expected
    return shown.result_index is not None and used >= min(repeats, expected)


def _judged(point: PointResult, limits: Sequence[Specification]) -> list[Conformity]:
    return point.statements or [Decision().against(point.reported, each) for each in limits]


def _limit(stated: Conformity | Specification, nominal: str) -> LimitOut:
    limit, random = (
        figure if figure is None or isinstance(figure, str) else plain(figure)
        for figure in (stated.limit, stated.random_limit)
    )
    assert limit is not None
    judged = isinstance(stated, Conformity)
    return LimitOut.of(
        stated,
        limit=limit,
        limit_pct=in_percent(limit, nominal),
        random_limit=random,
        random_limit_pct=random and in_percent(random, nominal),
        **({} if judged else {"systematic": None, "random": None}),
    )
