"""Intermediate checks: their figures, their verdict and their control chart."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import mean, stdev
from typing import Literal

from pydantic import BaseModel

from menisco.metrology.rounding import digits, places, significant, to_match

__all__ = [
    "LEAST_FOR_CONTROL_LIMITS",
    "RUN",
    "TREND",
    "CheckFigures",
    "ControlLimits",
    "Signal",
    "control_limits",
    "exceeds",
    "shown_places",
    "signals",
    "summarise",
]

Signal = Literal["beyond-action", "beyond-warning", "run", "trend"]

LEAST_FOR_CONTROL_LIMITS = 8
RUN = 9
TREND = 6
# The mean range of two normal values, in standard deviations: 2/√π.
_D2 = Decimal("1.128")


class CheckFigures(BaseModel):
    """As printed. `deviation` is the mean plus its correction, less the reference."""

    mean: str
    deviation: str | None
    s: str | None


class ControlLimits(BaseModel):
    """The centre line, with lines at two (warning) and three (action) standard deviations."""

    centre: str
    sigma: str
    lower_action: str
    lower_warning: str
    upper_warning: str
    upper_action: str


def summarise(
    readings: Sequence[str], reference: str | None, correction: str | None = None
) -> CheckFigures:
    """The mean of `readings` plus `correction`, its deviation from `reference`, and their scatter.

    The mean and the deviation keep one digit more than was read, and all of the reference's.

    >>> summarise(["100.0002", "100.0004", "100.0003"], "100.0001")
    CheckFigures(mean='100.00030', deviation='0.00020', s='0.000100')
    """
    values = [Decimal(reading) for reading in readings]
    shown, centre = max(shown_places(readings), shown_places([reference or "0"]) - 1), mean(values)
    corrected = centre + Decimal(correction or 0)
    return CheckFigures(
        mean=places(centre, shown_places(readings)),
        deviation=None if reference is None else places(corrected - Decimal(reference), shown),
        s=digits(stdev(values), 3) if len(values) > 1 else None,
    )


def shown_places(figures: Sequence[str]) -> int:
    """One decimal place more than any of `figures` has."""
    return 1 + max(len(figure.partition(".")[2]) for figure in figures)


def exceeds(figure: str | None, limit: str | None) -> bool:
    """Whether `figure` is beyond `limit` as printed, which anyone can confirm from the record."""
    return figure is not None and limit is not None and abs(Decimal(figure)) > Decimal(limit)


def control_limits(figures: Sequence[str]) -> ControlLimits | None:
    """The limits of Shewhart's chart for the individual values `figures`.

    σ comes from the mean moving range, which a slow drift hardly widens. None if there are too few
    values, or if they never vary.
    """
    values = [Decimal(figure) for figure in figures]
    if len(values) < LEAST_FOR_CONTROL_LIMITS or len(set(values)) == 1:
        return None
    centre, sigma = mean(values), mean(abs(b - a) for a, b in pairwise(values)) / _D2

    def line(sigmas: int) -> str:
        return to_match(centre + sigmas * sigma, significant(sigma))

    return ControlLimits(
        centre=line(0),
        sigma=digits(sigma),
        lower_action=line(-3),
        lower_warning=line(-2),
        upper_warning=line(2),
        upper_action=line(3),
    )


def signals(figures: Sequence[str], limits: ControlLimits | None) -> list[list[Signal]]:
    """For each of `figures`, the signs under `limits` that more than chance is at work."""
    values = [Decimal(figure) for figure in figures]
    return [
        list(_signals(values[max(0, end - RUN) : end], limits)) for end in range(1, len(values) + 1)
    ]


def _signals(recent: list[Decimal], limits: ControlLimits | None) -> Iterator[Signal]:
    if limits:
        if not Decimal(limits.lower_action) <= recent[-1] <= Decimal(limits.upper_action):
            yield "beyond-action"
        elif not Decimal(limits.lower_warning) <= recent[-1] <= Decimal(limits.upper_warning):
            yield "beyond-warning"
        if len(recent) == RUN and _one_sign([value - Decimal(limits.centre) for value in recent]):
            yield "run"
    if len(recent) >= TREND and _one_sign([b - a for a, b in pairwise(recent[-TREND:])]):
        yield "trend"


def _one_sign(values: list[Decimal]) -> bool:
    return min(values) > 0 or max(values) < 0
