"""Chooses a few of many readings, to stand for all of them."""

from collections.abc import Sequence

import numpy as np

# The choice is good enough when each mean is kept to this part of its quantity's range.
CLOSE_ENOUGH = 1e-4


def representative(readings: Sequence[Sequence[float]], most: int) -> list[int]:
    """The positions of at most `most` readings, in order.

    The air's density is computed from each quantity's mean, and its uncertainty from the range.
    So the first, the last and the extremes are kept, and the others are spread over the span and
    chosen to bring the means back.
    """
    if len(readings) <= most:
        return list(range(len(readings)))
    values = np.array(readings, dtype=float)
    ranges = np.ptp(values, axis=0)
    offsets = (values - values.mean(axis=0)) / np.where(ranges, ranges, 1)
    kept = {0, len(values) - 1, *values.argmin(axis=0).tolist(), *values.argmax(axis=0).tolist()}
    others = np.setdiff1d(np.arange(len(values)), list(kept))
    stretches = np.array_split(others, most - len(kept))
    chosen = np.array([stretch[len(stretch) // 2] for stretch in stretches])
    fixed = offsets[list(kept)].sum(axis=0)
    # A reading gives way to a neighbour at first, and to any other only if that is not enough.
    for anywhere in (False, False, True):
        for slot, stretch in enumerate(stretches):
            bias = fixed + offsets[chosen].sum(axis=0)
            if np.abs(bias).max() / most <= CLOSE_ENOUGH:
                break
            taken = np.delete(chosen, slot)
            free = np.setdiff1d(others, taken, assume_unique=True) if anywhere else stretch
            left = ((bias - offsets[chosen[slot]] + offsets[free]) ** 2).sum(axis=1)
            if left.min() < (bias**2).sum() - 1e-12:
                chosen[slot] = free[left.argmin()]
    return sorted({*kept, *chosen.tolist()})
