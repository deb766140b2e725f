"""Propagation of distributions (JCGM 101), on the same model as the budget."""

import os
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from math import fsum, isfinite, sqrt
from typing import Any

import numpy as np

from menisco.core.errors import Refusal, Unavailable
from menisco.metrology.measurand import Measurand
from menisco.metrology.propagation import Propagation
from menisco.metrology.results import Histogram, MonteCarlo, ReportedMonteCarlo
from menisco.metrology.rounding import plain, significant, to_match
from menisco.metrology.sampling import Array, Correlated, count_draws, draw
from menisco.metrology.worksheet import Trials

__all__ = [
    "BINS",
    "CHUNK",
    "LONGEST_WAIT_S",
    "MOST_WORK",
    "check_work",
    "ranked",
    "simulate",
    "workers",
]

# Each chunk has a random stream of its own, so the figures do not depend on who computes it.
# Changing its size changes the figures that a seed gives.
CHUNK = 2**15
BINS = 60
# In uniform random numbers: some seconds of one core, and enough for 10⁷ trials of any one point.
MOST_WORK = 1_200_000_000
# Runs at the same time. Each holds 8 bytes a trial.
_RUNNING = threading.BoundedSemaphore(2)
LONGEST_WAIT_S = 30.0


def check_work(measurands: Sequence[Measurand], trials: int) -> None:
    """Refuse at once so many `trials` of `measurands` as would hold the server for long."""
    per_trial = sum(map(_work_per_trial, measurands))
    if trials * per_trial > MOST_WORK:
        most = int(significant(MOST_WORK // per_trial * 0.95))
        raise Refusal("monte-carlo-too-much", "monte_carlo.trials", most=most)


def simulate(
    measurand: Measurand, gum: Propagation, gum_expanded: float, run: Trials, coverage: float
) -> MonteCarlo:
    """Propagate the distributions of `measurand` (JCGM 101, 7), with the trials and seed of `run`.

    The interval for the probability `coverage` is compared with the GUM's (clause 8), which is the
    value of `gum` ± `gum_expanded`.
    """
    if not _RUNNING.acquire(timeout=LONGEST_WAIT_S):
        raise Unavailable("monte-carlo-busy")
    try:
        chunks, mean, u = _run(measurand, gum, run)
        low, high = _interval(chunks, coverage)
        histogram = _histogram(chunks, low, high)
    finally:
        _RUNNING.release()
    gum_low, gum_high = gum.value - gum_expanded, gum.value + gum_expanded
    tolerance = _tolerance(gum.u or u)
    # Heavy tails can leave u far larger than the interval, whose ends must still be told apart.
    scale = significant(min(u, (high - low) / 2))
    return MonteCarlo(
        trials=run.trials,
        seed=run.seed,
        mean=mean,
        u=u,
        low=low,
        high=high,
        gum_low=gum_low,
        gum_high=gum_high,
        tolerance=float(tolerance),
        confirms_gum=max(abs(gum_low - low), abs(gum_high - high)) <= tolerance,
        histogram=histogram,
        reported=ReportedMonteCarlo(
            mean=to_match(mean, scale),
            u=plain(significant(u)),
            low=to_match(low, scale),
            high=to_match(high, scale),
            gum_low=to_match(gum_low, scale),
            gum_high=to_match(gum_high, scale),
            tolerance=plain(tolerance),
        ),
    )


def workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)


def _work_per_trial(measurand: Measurand) -> int:
    correlated = len({name for c in measurand.correlations for name in (c.first, c.second)})
    mixing = 8 * correlated + correlated**2 // 4
    return 3 + sum(map(count_draws, measurand.sources)) + measurand.operations // 2 + mixing


def _run(measurand: Measurand, gum: Propagation, run: Trials) -> tuple[list[Array], float, float]:
    """The model's values in sorted chunks, with their mean and standard deviation (7.6)."""
    sources = measurand.sources
    joint = [
        (cluster.members, Correlated([sources[i] for i in cluster.members], cluster.matrix))
        for cluster in gum.clusters
    ]
    values = np.empty(run.trials)
    failed = threading.Event()

    def fill(start: int) -> tuple[int, float, float]:
        chunk = values[start : start + CHUNK]
        if failed.is_set():
            return len(chunk), 0.0, 0.0
        rng = np.random.Generator(np.random.SFC64([run.seed, start // CHUNK]))
        with np.errstate(all="ignore"):
            drawn: dict[int, Any] = {}
            for members, sampler in joint:
                drawn.update(zip(members, sampler.draw(rng, len(chunk)), strict=True))
            inputs = [
                drawn[i] if i in drawn else draw(source, rng, len(chunk))
                for i, source in enumerate(sources)
            ]
            np.add(measurand.model(*inputs), gum.value - gum.at_estimates, out=chunk)
            deviations = chunk - gum.value
            offset = float(deviations.mean())
            deviations -= offset
            squares = float(np.square(deviations, out=deviations).sum())
        if not isfinite(squares):
            failed.set()
        chunk.sort()
        return len(chunk), offset, squares

    starts = range(0, run.trials, CHUNK)
    with ThreadPoolExecutor(workers()) as pool:
        moments = list(pool.map(fill, starts))
    if failed.is_set():
        raise Refusal("monte-carlo-undefined", measurand.field or "monte_carlo")
    offset = fsum(n * own for n, own, _ in moments) / run.trials
    squares = fsum(within + n * (own - offset) ** 2 for n, own, within in moments)
    chunks = [values[start : start + CHUNK] for start in starts]
    if not gum.u and not any(source.u for source in sources):
        # Nothing varies. NumPy's functions may still differ from GTC's in the last bit.
        values.fill(gum.value)
        return chunks, gum.value, 0.0
    return chunks, gum.value + offset, sqrt(squares / (run.trials - 1))


def _interval(chunks: list[Array], coverage: float) -> tuple[float, float]:
    """The probabilistically symmetric interval (7.7.2)."""
    trials = sum(map(len, chunks))
    inside = min(int(coverage * trials + 0.5), trials - 1)
    first = (trials - inside + 1) // 2
    return ranked(chunks, first - 1), ranked(chunks, first + inside - 1)


def ranked(chunks: list[Array], rank: int) -> float:
    """The value that would stand at `rank` if the sorted `chunks` were merged.

    It lies between the least and the greatest of the chunks' own values at that fraction.
    """
    trials = sum(map(len, chunks))
    marks = [chunk[(2 * rank + 1) * len(chunk) // (2 * trials)] for chunk in chunks]
    low, high = min(marks), max(marks)
    near = []
    for chunk in chunks:
        below = int(chunk.searchsorted(low))
        near.append(chunk[below : chunk.searchsorted(high, side="right")])
        rank -= below
    return float(np.partition(np.concatenate(near), rank)[rank])


def _tolerance(u: float) -> Decimal:
    """Half a unit in the second significant digit of u (7.9.2)."""
    return Decimal(5).scaleb(significant(u).adjusted() - 2) if u else Decimal(0)


def _histogram(chunks: list[Array], low: float, high: float) -> Histogram:
    """It reaches as far again beyond the interval as the interval's half-width."""
    margin = (high - low) / 2
    start = max(low - margin, float(min(chunk[0] for chunk in chunks)))
    end = min(high + margin, float(max(chunk[-1] for chunk in chunks)))
    edges = np.linspace(start, end, BINS + 1)
    edges[-1] = np.nextafter(end, np.inf)
    counts = np.diff(np.sum([chunk.searchsorted(edges) for chunk in chunks], axis=0))
    outside = sum(map(len, chunks)) - int(counts.sum())
    return Histogram(low=start, high=end, counts=counts.tolist(), outside=outside)
