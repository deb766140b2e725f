"""Influence quantities as a certificate states them."""

from collections.abc import Sequence
from typing import Any

from menisco.metrology.coverage import coverage_factor
from menisco.metrology.results import Condition
from menisco.metrology.rounding import plain, significant, to_match
from menisco.metrology.sources import Source

__all__ = ["condition"]


def condition(quantity: Any, source: Source, corrected: Sequence[float]) -> Condition:
    """The mean and extremes of the `corrected` readings of `quantity`.

    The mean and its U, at 95.45 %, are those of `source`.
    """
    expanded = significant(coverage_factor(source.dof) * source.u)
    return Condition(
        quantity=quantity,
        unit=source.unit,
        mean=to_match(source.estimate, expanded),
        low=to_match(min(corrected), expanded),
        high=to_match(max(corrected), expanded),
        U=plain(expanded),
    )
