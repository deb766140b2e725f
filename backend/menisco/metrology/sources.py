"""Sources of uncertainty: the tree that a budget shows and that Monte Carlo samples.

A model is a plain function of one number for each source. It is written once, with operators and
`exp`, and is called with floats, with GTC numbers for its derivatives, and with NumPy arrays.
"""

import math
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

from menisco.metrology import type_a
from menisco.metrology.coverage import effective_dof
from menisco.metrology.results import Anova

__all__ = [
    "GTC_LOCK",
    "Distribution",
    "Model",
    "Shape",
    "Source",
    "derived",
    "divisor",
    "exp",
    "linearise",
    "normal",
    "observed",
    "rectangular",
    "repeatability",
    "total",
]

Model = Callable[..., Any]
Shape = Literal["rectangular", "triangular", "arcsine", "trapezoidal"]
Distribution = Literal["exact", "normal", "t", "combined"] | Shape

# GTC numbers its inputs from a global counter that it does not guard. Two inputs with the same
# number would be taken for one, so hold this lock whenever you create any.
GTC_LOCK = threading.RLock()


@dataclass(slots=True, eq=False)
class Source:
    """An input quantity: elementary, the sum of its `parts`, or a `model` of them.

    It is labelled by the message `source-{name}`, unless it has a `label` that a user chose.
    """

    name: str
    estimate: float
    unit: str
    u: float = 0.0
    dof: float = math.inf
    distribution: Distribution = "exact"
    beta: float = 0.0
    parts: Sequence["Source"] = ()
    sensitivities: Sequence[float] = ()
    model: Model | None = None
    label: str | None = None
    anova: Anova | None = None

    def named(self, name: str) -> "Source":
        """A copy under another `name`."""
        return replace(self, name=name)


def divisor(shape: Shape, beta: float = 0.0) -> float:
    """Half-width over standard uncertainty for `shape` (GUM 4.3.7 and 4.3.9; JCGM 101 6.4.6).

    `beta` is the ratio of a trapezium's top to its base.
    """
    if shape == "trapezoidal":
        return math.sqrt(6 / (1 + beta**2))
    return math.sqrt({"rectangular": 3, "triangular": 6, "arcsine": 2}[shape])


def normal(name: str, unit: str, u: float, dof: float = math.inf) -> Source:
    """The term `name`, estimated at zero, with standard uncertainty `u` in `unit` and `dof`."""
    return Source(name, 0.0, unit, u, dof, "normal")


def rectangular(name: str, unit: str, half_width: float) -> Source:
    """The term `name`, estimated at zero, anywhere within ± `half_width` in `unit` (GUM 4.3.7)."""
    return Source(name, 0.0, unit, half_width / math.sqrt(3), distribution="rectangular")


def observed(name: str, unit: str, groups: Sequence[Sequence[float]]) -> Source:
    """The source `name`: the mean of `groups` of repeated observations in `unit`.

    Its u is s/√n for one group, and comes from the analysis of variance for several.
    """
    values = [value for group in groups for value in group]
    centre, n = type_a.mean(values), len(values)
    if len(groups) > 1 and (anova := type_a.analyse(groups)):
        return Source(name, centre, unit, anova.u, anova.dof, "t", anova=anova)
    return Source(name, centre, unit, type_a.standard_deviation(values) / math.sqrt(n), n - 1, "t")


def repeatability(unit: str, groups: Sequence[Sequence[float]]) -> Source:
    """The scatter of `groups` of repeated results in `unit`, as a correction estimated at zero."""
    return replace(observed("repeatability", unit, groups), estimate=0.0)


def total(name: str, estimate: float, unit: str, terms: Iterable[Source]) -> Source:
    """The source `name`: an `estimate` in `unit` plus those independent `terms` that are not 0."""
    parts = [term for term in terms if term.u or term.estimate]
    return _combined(name, estimate, unit, parts, [1.0] * len(parts), None)


def derived(name: str, unit: str, model: Model, parts: Sequence[Source]) -> Source:
    """The source `name`, in `unit`, that is itself a `model` of independent `parts`."""
    estimate, sensitivities = linearise(model, parts)
    return _combined(name, estimate, unit, parts, sensitivities, model)


def linearise(model: Model, sources: Sequence[Source]) -> tuple[float, list[float]]:
    """The value and exact derivatives of `model` at the estimates of `sources` (GUM 5.1.3)."""
    try:
        return _linearise(model, sources, exact_too=True)
    except (ArithmeticError, ValueError):
        # x**n has no derivative in n for x < 0. That is no obstacle when n is exact.
        return _linearise(model, sources, exact_too=False)


def exp(x: Any) -> Any:
    """The exponential of `x`: a float, a GTC number or an array."""
    if isinstance(x, float):
        return math.exp(x)
    if hasattr(x, "sensitivity"):
        import GTC

        return GTC.exp(x)
    import numpy as np

    return np.exp(x)


def _linearise(
    model: Model, sources: Sequence[Source], *, exact_too: bool
) -> tuple[float, list[float]]:
    units = _units(len(sources))
    # GTC writes in its operands while it merges them, so the model gets a copy of each unit.
    inputs = [
        (unit + s.estimate if s.estimate else +unit) if s.u or exact_too else s.estimate
        for unit, s in zip(units, sources, strict=True)
    ]
    output = model(*inputs)
    value: Any = getattr(output, "x", output)
    if isinstance(value, complex):
        raise ArithmeticError("the model has no real value")
    slopes = [output.sensitivity(x) if output is not value else 0.0 for x in units]
    if not all(map(math.isfinite, [value, *slopes, *(s.estimate for s in sources)])):
        raise ArithmeticError("the model or a derivative is not finite")
    return float(value), slopes


@lru_cache(maxsize=128)
def _units(count: int) -> tuple[Any, ...]:
    """Independent GTC numbers of value 0, kept because making one is slower than copying it.

    With u = 1, GTC's components are the derivatives themselves, also for exact inputs.
    """
    from GTC import ureal

    with GTC_LOCK:
        return tuple(ureal(0.0, 1.0) for _ in range(count))


def _combined(
    name: str,
    estimate: float,
    unit: str,
    parts: Sequence[Source],
    sensitivities: Sequence[float],
    model: Model | None,
) -> Source:
    terms = [(c * part.u, part.dof) for c, part in zip(sensitivities, parts, strict=True)]
    u = math.hypot(*(contribution for contribution, _ in terms))
    distribution: Distribution = "combined" if u else "exact"
    dof = effective_dof(u, terms)
    return Source(name, estimate, unit, u, dof, distribution, 0.0, parts, sensitivities, model)
