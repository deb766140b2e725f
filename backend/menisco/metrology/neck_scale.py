"""The scale on a measure's neck, calibrated by adding known volumes and reading the level."""

from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from menisco.core.errors import invalid
from menisco.metrology.evaluation import evaluate
from menisco.metrology.measurand import Measurand
from menisco.metrology.results import PointResult
from menisco.metrology.rounding import digits, plain
from menisco.metrology.schema import Number, Schema
from menisco.metrology.sources import Source, rectangular
from menisco.metrology.worksheet import BaseWorksheet

__all__ = ["FEWEST_LEVELS", "QUANTITY", "Level", "NeckScale", "scale_factor"]

QUANTITY = "scale-factor"
# Two would give a factor, but could not show whether the neck is even.
FEWEST_LEVELS = 3


class Level(Schema):
    """The scale's `reading`, from the nominal mark, once the volume `added` has gone in."""

    added: Number
    reading: Number


def _moves_one_way(levels: list[Level]) -> list[Level]:
    if levels[0].added:
        raise invalid("neck-starts-with-addition", "0.added")
    way = levels[1].added
    for i, (before, after) in enumerate(pairwise(levels), 1):
        if after.added * way <= 0:
            raise invalid("neck-addition-reversed", f"{i}.added")
        if (after.reading - before.reading) * way <= 0:
            raise invalid("neck-level-reversed", f"{i}.reading", before=before.reading)
    return levels


NeckScale = Annotated[
    list[Level], Field(min_length=FEWEST_LEVELS, max_length=100), AfterValidator(_moves_one_way)
]


def scale_factor(
    levels: list[Level], meniscus: Source, addition: Source, sheet: BaseWorksheet
) -> PointResult:
    """The true volume of one unit of the scale: all that was added, over the rise of the `levels`.

    The `meniscus` is read at both ends. Every `addition` is made with the same vessel, so their
    uncertainties add. The farthest level from the line between the ends bounds the neck's
    unevenness. It is reported as `sheet` asks, whose CMC and other terms are volumes and stay out.
    """
    first, last, steps = levels[0].reading, levels[-1].reading, len(levels) - 1
    volumes = list(accumulate(level.added for level in levels))
    factor = volumes[-1] / (last - first)
    residuals = [v - factor * (at.reading - first) for v, at in zip(volumes, levels, strict=True)]
    farthest = round(max(map(abs, residuals)), 12)
    sources = [
        replace(addition, estimate=volumes[-1], u=steps * addition.u),
        replace(meniscus, name="first-level", estimate=first),
        replace(meniscus, name="last-level", estimate=last),
        rectangular("unevenness", addition.unit, farthest),
    ]

    def model(added: Any, start: Any, end: Any, unevenness: Any) -> Any:
        return (added + unevenness) / (end - start)

    measurand = Measurand(QUANTITY, "", model, sources, cmc=0.0, operations=4, field="neck_scale")
    [result] = evaluate([measurand], sheet.model_copy(update={"other_terms": []}))
    result.n, reported = len(levels), result.reported
    reported.scale_from, reported.scale_to = map(plain, sorted((first, last)))
    reported.scale_deviation = digits(farthest)
    return result
