"""How a method's results are shown. The PDF and the XML are both made from this description."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from operator import attrgetter

from menisco.calibrations.certificates.content import Content
from menisco.core import assembly
from menisco.core.i18n import Verbatim
from menisco.metrology.results import Anova, Direction, PointResult, Stage

RESULT_UNIT = "result"


@dataclass(frozen=True)
class Column:
    """One of a result's `reported` figures, or what `read` gives.

    Its heading is the key `certificate-column-<figure>`. `ref_type` names it in the XML; a column
    with none is written there as part of the value.
    """

    figure: str
    ref_type: str | None
    unit: str = RESULT_UNIT
    heading: str | None = None
    read: Callable[[PointResult], str | None] | None = None
    label: str | None = None
    """A user's own words, in place of the heading."""

    @property
    def key(self) -> str:
        if self.label:
            return Verbatim(self.label)
        return f"certificate-column-{self.heading or self.figure}"

    def of(self, point: PointResult) -> str | None:
        figure: str | None = (self.read or attrgetter(f"reported.{self.figure}"))(point)
        return figure

    def unit_for(self, point: PointResult) -> str:
        return point.unit if self.unit == RESULT_UNIT else self.unit


def _interval_end(end: str, point: PointResult) -> str | None:
    run = point.monte_carlo if point.interval == "monte-carlo" else None
    return getattr(run.reported, end) if run else None


UNCERTAINTY = (
    Column("U", None),
    Column("k", None, ""),
    Column("dof", "menisco_effectiveDof", ""),
    Column("low", "menisco_intervalMin", read=partial(_interval_end, "low")),
    Column("high", "menisco_intervalMax", read=partial(_interval_end, "high")),
)
REPEATABILITY = Column("s", "menisco_repeatability")
COUNT = Column("n", "menisco_count", "", read=lambda point: str(point.n) if point.n else None)


def measured(heading: str) -> Column:
    return Column("value", "basic_measuredValue", heading=heading)


@dataclass(frozen=True)
class Fact:
    """A figure that holds for the whole calibration. `key` is its label in the catalogue."""

    key: str
    value: str
    unit: str
    ref_type: str


@dataclass(frozen=True)
class Presentation:
    """`columns` are by the result's `quantity`; `title` and `item_heading` are catalogue keys."""

    columns: dict[str, Sequence[Column]]
    facts: Callable[[Content], Iterator[Fact]]
    notes: Callable[[Content], Iterator[str]]
    title: str = "certificate-title"
    item_heading: str = "certificate-item"
    scale_columns: Sequence[Column] = ()
    """For results that are also stated in the unit of the item's scale."""
    nominal_heading: str = "certificate-column-nominal"
    deviation_heading: str = "certificate-column-deviation"
    """These two are in the table of conformity."""
    size_heading: str = "certificate-item-capacity"
    """Of the item's nominal value."""
    chosen: Callable[[Content], Sequence[Column]] | None = None
    """In place of `columns`, for a method whose procedure chooses among them."""
    limits_scatter: bool = True
    """A limit of s is customary, so the certificate says when there was none."""


PRESENTATIONS: dict[str, Presentation] = {}


@dataclass
class Table:
    """The results of one quantity at one stage, under the columns that any of them fills."""

    quantity: str
    stage: Stage | None
    points: list[PointResult] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    direction: Direction | None = None

    @property
    def has_channels(self) -> bool:
        return any(point.channel is not None for point in self.points)

    @property
    def headings(self) -> list[tuple[str, str]]:
        """Each column's catalogue key and unit."""
        return [(column.key, column.unit_for(self.points[0])) for column in self.columns]

    @property
    def by_channel(self) -> list[list[PointResult]]:
        return [list(points) for _, points in groupby(self.points, attrgetter("channel"))]

    def judged(self) -> "Table":
        """Only the points that have a statement of conformity."""
        return replace(self, points=[point for point in self.points if point.conformity])


def tables(content: Content) -> list[Table]:
    """As-found comes before as-left, and each channel's points stay together, in their order."""
    found: dict[tuple[str, Stage | None, Direction | None], Table] = {}
    presentation = presentation_of(content)
    for point in sorted(content.result.results, key=_order):
        blank = Table(point.quantity, point.stage, direction=point.direction)
        found.setdefault((point.quantity, point.stage, point.direction), blank).points.append(point)
    for table in found.values():
        chosen = presentation.chosen
        table.columns = [
            column
            for column in (chosen(content) if chosen else presentation.columns[table.quantity])
            if any(column.of(point) is not None for point in table.points)
        ]
    return list(found.values())


def scale_tables(content: Content) -> list[Table]:
    columns = list(presentation_of(content).scale_columns)
    return [
        replace(table, columns=columns)
        for table in tables(content)
        if columns and columns[0].of(table.points[0]) is not None
    ]


def _order(point: PointResult) -> tuple[int, bool, int]:
    stage = (None, "as-found", "as-left").index(point.stage)
    return stage, point.direction == "falling", point.channel or 0


def anova_of(point: PointResult) -> Anova | None:
    """The analysis of variance of the calibration's runs, not that of an input given in groups."""
    return next((row.anova for row in point.budget if row.source == "repeatability"), None)


def presentation_of(content: Content) -> Presentation:
    return presentations()[content.result.method]


def presentations() -> dict[str, Presentation]:
    """By the name of each registered method."""
    assembly.complete()
    return PRESENTATIONS


def no_facts(_: Content) -> Iterator[Fact]:
    return iter(())
