"""Type A evaluation: repeated observations, in one series or in groups."""

from collections.abc import Sequence
from math import fsum, isfinite, sqrt

from menisco.metrology.results import Anova, ReportedAnova
from menisco.metrology.rounding import digits, places

__all__ = ["analyse", "mean", "standard_deviation"]


def mean(values: Sequence[float]) -> float:
    """The arithmetic mean of `values` (GUM 4.2.1)."""
    # Taken about the first value, so that equal values have exactly their own mean and s = 0.
    first = values[0]
    return first + fsum(value - first for value in values) / len(values)


def standard_deviation(values: Sequence[float]) -> float:
    """The experimental standard deviation of `values` (GUM 4.2.2)."""
    return sqrt(_sum_of_squares(values) / (len(values) - 1))


def analyse(groups: Sequence[Sequence[float]]) -> Anova | None:
    """One-way analysis of variance of `groups` (GUM H.5), balanced or not.

    None when there is nothing to compare: one group, or one value in each.
    """
    from scipy.special import fdtrc

    values = [value for group in groups for value in group]
    n, dof_between = len(values), len(groups) - 1
    dof_within = n - len(groups)
    if not dof_between or not dof_within:
        return None
    centre = mean(values)
    ss_between = fsum(len(group) * (mean(group) - centre) ** 2 for group in groups)
    ss_within = fsum(map(_sum_of_squares, groups))
    ms_between, ms_within = ss_between / dof_between, ss_within / dof_within
    f = ms_between / ms_within if ms_within and isfinite(ms_between / ms_within) else None
    p = None if f is None else float(fdtrc(dof_between, dof_within, f))
    group_size = (n - sum(len(group) ** 2 for group in groups) / n) / dof_between
    variance_between = max(ms_between - ms_within, 0) / group_size
    s_single = sqrt(variance_between + ms_within)
    if ms_between > ms_within:
        u, dof = sqrt(ms_between / n), dof_between
    else:
        u, dof = standard_deviation(values) / sqrt(n), n - 1
    return Anova(
        groups=len(groups),
        n=n,
        dof_between=dof_between,
        dof_within=dof_within,
        ss_between=ss_between,
        ss_within=ss_within,
        ms_between=ms_between,
        ms_within=ms_within,
        f=f,
        p=p,
        variance_between=variance_between,
        variance_within=ms_within,
        s_single=s_single,
        u=u,
        dof=dof,
        reported=ReportedAnova(
            ss_between=digits(ss_between, 4),
            ss_within=digits(ss_within, 4),
            ms_between=digits(ms_between, 4),
            ms_within=digits(ms_within, 4),
            f=None if f is None else digits(f, 4),
            p=None if p is None else places(p, 4),
            s_between=digits(sqrt(variance_between)),
            s_within=digits(sqrt(ms_within)),
            s_single=digits(s_single),
            u=digits(u),
        ),
    )


def _sum_of_squares(values: Sequence[float]) -> float:
    centre = mean(values)
    return fsum((value - centre) ** 2 for value in values)
