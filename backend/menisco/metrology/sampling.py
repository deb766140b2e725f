"""Drawing the sources of a measurand from their distributions (JCGM 101, 6.4)."""

from collections.abc import Sequence
from math import hypot, pi, sqrt
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from menisco.metrology.sources import Source, divisor

__all__ = ["Array", "Correlated", "count_draws", "draw"]

Array = NDArray[np.float64]


def draw(source: Source, rng: Generator, size: int) -> Array | float:
    """`size` values of `source`, from the generator `rng`. An exact source stays a scalar."""
    if source.model:
        values: Array = source.model(*(draw(part, rng, size) for part in source.parts))
        return values
    if not source.u:
        return np.float64(source.estimate)
    values = _sum(source.parts, rng, size) if source.parts else _deviations(source, rng, size)
    values += source.estimate
    return values


def count_draws(source: Source) -> int:
    """The cost of one trial of `source`, counted in uniform random numbers."""
    if source.parts:
        return sum(map(count_draws, source.parts)) + (10 if source.model else 0)
    return {"rectangular": 1, "normal": 2, "t": 5}.get(source.distribution, 3) if source.u else 0


def _sum(terms: Sequence[Source], rng: Generator, size: int) -> Array:
    # A sum of normal terms is normal, so one draw serves them all.
    normal = hypot(*(term.u for term in terms if term.distribution == "normal"))
    values = rng.normal(0.0, normal, size) if normal else np.zeros(size)
    for term in terms:
        if term.parts:
            values += draw(term, rng, size) - term.estimate
        elif term.u and term.distribution != "normal":
            values += _deviations(term, rng, size)
    return values


def _deviations(source: Source, rng: Generator, size: int) -> Array:
    """Centred on zero. The mean of observations is a scaled t (6.4.9)."""
    shape: Any = source.distribution
    if shape == "normal":
        values = rng.standard_normal(size)
        values *= source.u
        return values
    if shape == "t":
        values = _student(min(source.dof, 1e9), rng, size)
        values *= source.u
        return values
    half_width = source.u * divisor(shape, source.beta)
    values = rng.random(size)
    if shape == "arcsine":
        return half_width * np.cos(pi * values)
    if shape == "rectangular":
        values -= 0.5
        values *= 2 * half_width
        return values
    # The sum of two rectangles (6.4.4.4); a triangle is a trapezoid with β = 0.
    return half_width * ((1 + source.beta) * values + (1 - source.beta) * rng.random(size) - 1)


def _student(dof: float, rng: Generator, size: int) -> Array:
    """√(ν(U^(−2/ν) − 1))·cos(2πV), the polar form of t. It takes half the time of NumPy's."""
    values = rng.standard_exponential(size)
    values *= 2 / dof
    np.expm1(values, out=values)
    values *= dof
    np.sqrt(values, out=values)
    # Seven digits of the angle are ample, and its cosine is five times as quick in 32 bits.
    values *= np.cos(rng.random(size, dtype=np.float32) * np.float32(2 * pi))
    return values


class Correlated:
    """Draws correlated sources together: normal ones as in 6.4.8, others through a normal copula.

    Means of simultaneous observations share one χ², which makes them a multivariate t.
    """

    def __init__(self, sources: Sequence[Source], matrix: Sequence[Sequence[float]]) -> None:
        self.sources = sources
        # Unlike Cholesky's, this factor exists when r = ±1.
        eigenvalues, vectors = np.linalg.eigh(_normal_matrix(sources, np.array(matrix)))
        factor = (vectors * np.sqrt(eigenvalues.clip(0))) @ vectors.T
        self.factor = factor / np.linalg.norm(factor, axis=1, keepdims=True)
        self.dof = min((s.dof for s in sources if s.distribution == "t"), default=None)

    def draw(self, rng: Generator, size: int) -> list[Array]:
        """`size` values of each of its sources, from the generator `rng`."""
        # einsum's own loops, unlike BLAS, add in the same order on any number of cores.
        normals = np.einsum("ij,jn->in", self.factor, rng.standard_normal((len(self.factor), size)))
        dof = min(self.dof or 0, 1e9)
        spread = np.sqrt(dof / rng.chisquare(dof, size)) if dof else 1.0
        return [
            s.estimate + s.u * (z * spread if s.distribution == "t" else _reshaped(s, z))
            for s, z in zip(self.sources, normals, strict=True)
        ]


def _reshaped(source: Source, z: Array) -> Array:
    """Standard normal values carried to the source's shape, still with unit variance."""
    from scipy.special import ndtr

    shape: Any = source.distribution
    if shape in ("normal", "t", "combined"):
        return z
    tail = ndtr(-np.abs(z))
    if shape == "arcsine":
        size = np.cos(pi * tail)
    else:
        beta = 1.0 if shape == "rectangular" else source.beta
        on_slope = tail < (1 - beta) / (2 * (1 + beta))
        size = np.where(on_slope, 1 - np.sqrt(2 * tail * (1 - beta**2)), (1 + beta) * (0.5 - tail))
    values: Array = np.copysign(size, z) * divisor(shape, source.beta)
    return values


def _normal_matrix(sources: Sequence[Source], wanted: Array) -> Array:
    """The normal correlations that become the wanted ones once the values are reshaped.

    By Mehler's formula, a normal correlation ρ becomes Σ aₙbₙρⁿ, where a and b are the Hermite
    coefficients of the two reshapings. That rises with ρ, so bisection inverts it.
    """
    if all(source.distribution in ("normal", "t") for source in sources):
        return wanted
    z, weights = np.polynomial.hermite_e.hermegauss(100)
    hermite = [np.ones_like(z), z]
    for n in range(1, 21):
        hermite.append((z * hermite[n] - sqrt(n) * hermite[n - 1]) / sqrt(n + 1))
    terms = np.array([np.array(hermite) @ (weights * _reshaped(s, z)) for s in sources])
    terms /= np.linalg.norm(terms, axis=1, keepdims=True)
    products = np.einsum("in,jn->nij", terms, terms)
    low, high = -np.ones_like(wanted), np.ones_like(wanted)
    for _ in range(45):
        middle = (low + high) / 2
        short = np.polynomial.polynomial.polyval(middle, products, tensor=False) < wanted
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return (low + high) / 2
