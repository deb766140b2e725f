"""How far a standard moved between two of its certificates."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from pydantic import BaseModel, Field

from menisco.metrology.comparison import Measured, compare
from menisco.metrology.rounding import decimal, digits, plain, significant
from menisco.metrology.standards import Standard

__all__ = ["DAYS_A_YEAR", "DriftStep", "half_width", "indicator_steps", "step"]

DAYS_A_YEAR = Decimal("365.25")


class DriftStep(BaseModel):
    """A correction, or an artefact's value, on an earlier and a later certificate."""

    at: str | None = Field(description="The indication; null for an artefact")
    earlier: str
    later: str
    change: str
    per_year: str | None
    en: str = Field(description="The change against the two certificates' uncertainties")


def step(earlier: Measured, later: Measured, days: int, at: float | None = None) -> DriftStep:
    """The change from the `earlier` value to the `later`, `days` apart, at the indication `at`.

    >>> step(Measured(value=0.02, U=0.03), Measured(value=0.05, U=0.04), 730).per_year
    '0.015'
    """
    before, after = decimal(earlier.value, 12), decimal(later.value, 12)
    return DriftStep(
        at=None if at is None else plain(at),
        earlier=plain(before),
        later=plain(after),
        change=plain((after - before).normalize()),
        per_year=digits((after - before) * DAYS_A_YEAR / days) if days else None,
        en=compare(later, earlier).reported.en,
    )


def indicator_steps(earlier: Standard, later: Standard, days: int) -> Iterator[DriftStep]:
    """The steps from the `earlier` certificate to the `later`, which are `days` apart.

    There is one at each point of either that lies between the points of the other.
    """
    low = max(earlier.points[0].at, later.points[0].at)
    high = min(earlier.points[-1].at, later.points[-1].at)
    for at in sorted({p.at for p in (*earlier.points, *later.points) if low <= p.at <= high}):
        yield step(_correction(earlier, at), _correction(later, at), days, at)


def half_width(steps: Iterable[DriftStep]) -> str | None:
    """The largest change in `steps`, rounded up: a rectangular bound for the next interval."""
    changes = [abs(Decimal(each.change)) for each in steps]
    return plain(significant(max(changes), up=True).normalize()) if changes else None


def _correction(standard: Standard, at: float) -> Measured:
    expanded = standard.worst_point([at]).U
    # An interpolated correction has no end of digits; four beyond U's first are plenty.
    value = round(standard.correction(at), 4 - decimal(expanded).adjusted())
    return Measured(value=value, U=expanded)
