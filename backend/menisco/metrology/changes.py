"""What a certificate would print differently, between two results of one calibration."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import Literal, get_args

from pydantic import BaseModel, Field

from menisco.core.i18n import Language, translate
from menisco.metrology.results import Condition, Direction, PointResult, Result, Stage, Verdict
from menisco.metrology.rounding import plain
from menisco.metrology.sections import Section, SectionRow

__all__ = [
    "Changes",
    "ConditionChange",
    "CorrelationChange",
    "FigureChange",
    "PrintedFigure",
    "ResultChange",
    "SectionChange",
    "VerdictChange",
    "between",
]

PrintedFigure = Literal[
    "value", "U", "k", "dof", "deviation", "deviation_pct", "s", "cv_pct", "meniscus",
    "water_density_at_reference", "temperature_c", "temperature_U", "reference", "hysteresis",
]  # fmt: skip


class FigureChange(BaseModel):
    figure: PrintedFigure | Literal["low", "high"] = Field(
        description="A field of `reported`, or an end of the reported Monte Carlo interval"
    )
    before: str | None
    after: str | None


class VerdictChange(BaseModel):
    statement: Literal["verdict", "systematic", "random"]
    before: Verdict | None
    after: Verdict | None


class ResultChange(BaseModel):
    index: int
    quantity: str
    unit: str
    nominal: str | None
    channel: int | None
    stage: Stage | None
    direction: Direction | None = None
    shift: str = Field(description="The new value less the old, as printed")
    U: str = Field(description="As issued")
    beyond_U: bool = Field(description="The shift is larger than the uncertainty that was stated")
    figures: list[FigureChange]
    conformity: list[VerdictChange]


class ConditionChange(BaseModel):
    before: Condition
    after: Condition


class CorrelationChange(BaseModel):
    before: str
    after: str


class SectionChange(BaseModel):
    """One figure of a further table. A blank one is None."""

    section: str
    title: str
    heading: str
    unit: str
    before: str | None
    after: str | None


class Changes(BaseModel):
    """Only what differs."""

    results: list[ResultChange]
    conditions: list[ConditionChange]
    correlations: list[CorrelationChange]
    sections: list[SectionChange] = Field(default_factory=list)

    @property
    def extent(self) -> Literal["conformity", "figures", "conditions", "none"]:
        """The gravest kind of change."""
        if any(result.conformity for result in self.results):
            return "conformity"
        if self.results or self.correlations or self.sections:
            return "figures"
        return "conditions" if self.conditions else "none"


def between(before: Result, after: Result, language: Language = "en") -> Changes:
    """The printed figures that differ from the result `before` to the result `after`.

    Those of further tables are named in `language`.
    """
    points = enumerate(zip(before.results, after.results, strict=True))
    results = (_result_change(index, old, new) for index, (old, new) in points)
    return Changes(
        results=[change for change in results if change.figures or change.conformity],
        conditions=[
            ConditionChange(before=old, after=new)
            for old, new in zip(before.conditions, after.conditions, strict=True)
            if old != new
        ],
        correlations=[
            CorrelationChange(before=old.reported, after=new.reported)
            for old, new in zip(before.correlations, after.correlations, strict=True)
            if old.reported != new.reported
        ],
        sections=[
            change
            for old, new in zip(before.sections, after.sections, strict=False)
            for change in _section_changes(old, new, language)
        ],
    )


def _section_changes(old: Section, new: Section, language: Language) -> Iterator[SectionChange]:
    for then, now in zip_longest(old.rows, new.rows, fillvalue=SectionRow(figures={})):
        for column in new.columns:
            before, after = then.figures.get(column.name), now.figures.get(column.name)
            if before != after:
                yield SectionChange(
                    section=new.name,
                    title=translate(new.title.key, language),
                    heading=translate(column.heading.key, language).replace("$", ""),
                    unit=column.unit,
                    before=before,
                    after=after,
                )


def _result_change(index: int, old: PointResult, new: PointResult) -> ResultChange:
    shift = Decimal(new.reported.value) - Decimal(old.reported.value)
    figures = [*_differences(old.reported, new.reported, "figure", get_args(PrintedFigure))]
    if old.interval == "monte-carlo" and old.monte_carlo and new.monte_carlo:
        runs = old.monte_carlo.reported, new.monte_carlo.reported
        figures += _differences(*runs, "figure", ("low", "high"))
    statements = ("verdict", "systematic", "random")
    return ResultChange.model_validate(
        {
            **old.model_dump(include={"quantity", "unit", "channel", "stage", "direction"}),
            "index": index,
            "nominal": old.reported.nominal,
            "shift": plain(shift),
            "U": old.reported.U,
            "beyond_U": abs(shift) > Decimal(old.reported.U),
            "figures": figures,
            "conformity": [
                difference
                for pair in zip_longest(old.statements, new.statements)
                for difference in _differences(pair[0], pair[1], "statement", statements)
            ],
        }
    )


def _differences(
    old: object, new: object, key: str, names: tuple[str, ...]
) -> Iterator[dict[str, str | None]]:
    for name in names:
        before, after = getattr(old, name, None), getattr(new, name, None)
        if before != after:
            yield {key: name, "before": before, "after": after}
