"""The statements of conformity: one for each source of limits (ISO/IEC 17025 7.8.6.2)."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document.presentation import Table, presentation_of, tables
from menisco.calibrations.certificates.document.wording import say
from menisco.core.i18n import format_number
from menisco.metrology.results import Conformity, PointResult

Key = tuple[str, int]
SIGNS = {"both": "", "upper": "≤ +", "lower": "≥ −"}


@dataclass(frozen=True)
class Statement:
    """`tables` hold the points that it judges, each with this statement as its `conformity`."""

    sources: list[tuple[str, str]]
    """The label and the source of each kind of limit."""
    tables: list[Table]
    notes: list[str]


def statements(content: Content) -> list[Statement]:
    keys = dict.fromkeys(key for point in content.result.results for key in _keyed(content, point))
    return [_statement(content, key) for key in keys]


def source_of(content: Content, source: str | None) -> str:
    """Content from before each limit had its own source names one for all."""
    return source or content.limits_source or say(content, "certificate-limits-own")


def limit_of(content: Content, judged: Conformity) -> str:
    sign = SIGNS[judged.side] if float(judged.limit) else SIGNS[judged.side][:-1]
    return sign + format_number(judged.limit, content.language)


def _keyed(content: Content, point: PointResult) -> dict[Key, Conformity]:
    """Two statements on one point stay apart even if their sources read the same."""
    seen: Counter[str] = Counter()
    keyed = {}
    for judged in point.statements:
        seen[source := source_of(content, judged.source)] += 1
        keyed[source, seen[source]] = judged
    return keyed


def _statement(content: Content, key: Key) -> Statement:
    def under_it(point: PointResult) -> PointResult:
        return point.model_copy(update={"conformity": _keyed(content, point).get(key)})

    whole = [replace(table, points=list(map(under_it, table.points))) for table in tables(content)]
    points = [point for table in whole for point in table.points]
    judged = [point.conformity for point in points if point.conformity]
    of_s = dict.fromkeys(source_of(content, each.random_source) for each in judged if each.random)
    sources = [(say(content, "certificate-limits-source"), key[0])]
    if of_s and list(of_s) != [key[0]]:
        sources = [
            (say(content, "certificate-column-limit"), key[0]),
            (say(content, "certificate-column-random-limit"), "; ".join(of_s)),
        ]
    filled = [table.judged() for table in whole if table.judged().points]
    return Statement(sources, filled, list(_left_unjudged(content, points)))


def _left_unjudged(content: Content, points: list[PointResult]) -> Iterator[str]:
    def listed(chosen: list[PointResult]) -> str:
        figures = ((point.reported.nominal or "", point.unit) for point in chosen)
        named = (f"{format_number(nominal, content.language)} {unit}" for nominal, unit in figures)
        return "; ".join(dict.fromkeys(named))

    judged = [point for point in points if point.conformity]
    without_s = [point for point in judged if point.conformity and not point.conformity.random]
    if len(without_s) == len(judged):
        if presentation_of(content).limits_scatter:
            yield say(content, "certificate-random-unjudged")
    elif without_s:
        yield say(content, "certificate-random-unjudged-at", points=listed(without_s))
    if left := [point for point in points if not point.conformity and point.reported.nominal]:
        yield say(content, "certificate-unjudged-at", points=listed(left))
