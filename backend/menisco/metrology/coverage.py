"""Degrees of freedom and coverage factors (GUM annex G)."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from math import inf

from menisco.metrology.rounding import whole_dof

__all__ = ["USUAL_COVERAGE", "coverage_factor", "dof_of_factor", "effective_dof"]

USUAL_COVERAGE = 0.9545
_MOST_DOF = 10**6


def coverage_factor(dof: float, coverage: float = USUAL_COVERAGE) -> float:
    """Student's t for the probability `coverage`, with `dof` truncated to an integer (GUM G.4.1).

    >>> round(coverage_factor(9.9), 2), round(coverage_factor(inf, 0.95), 2)
    (2.32, 1.96)
    """
    return _quantile(None if dof > 1e12 else whole_dof(dof), (1 + coverage) / 2)


@lru_cache(maxsize=1024)
def _quantile(dof: int | None, probability: float) -> float:
    from scipy.special import ndtri, stdtrit

    return float(ndtri(probability) if dof is None else stdtrit(dof, probability))


@lru_cache(maxsize=256)
def dof_of_factor(k: float) -> float:
    """The ν that a certificate implies when it states only `k`, at 95.45 %.

    >>> dof_of_factor(2), dof_of_factor(2.28)
    (inf, 10.0)
    """
    if k <= 2 or k <= coverage_factor(_MOST_DOF):
        return inf
    first_below = bisect_left(range(_MOST_DOF), -k, lo=1, key=lambda dof: -coverage_factor(dof))
    neighbours = (max(first_below - 1, 1), first_below)
    return float(min(neighbours, key=lambda dof: abs(coverage_factor(dof) - k)))


def effective_dof(u: float, terms: Iterable[tuple[float, float]]) -> float:
    """Welch–Satterthwaite (GUM G.2b). `terms` are the independent (contribution, ν) behind `u`."""
    if not u:
        return inf
    inverse = sum((contribution / u) ** 4 / dof for contribution, dof in terms)
    return 1 / inverse if inverse else inf
