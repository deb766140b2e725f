"""A quantity to be evaluated: a model, its sources and their correlations."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from menisco.core.errors import Refusal
from menisco.metrology.sources import Model, Source

__all__ = ["Cluster", "Correlation", "Measurand", "clusters"]


@dataclass(frozen=True)
class Correlation:
    """Between two elementary sources, by name.

    `joint` says that both come from one evaluation, such as a set of simultaneous observations.
    They then count as one term, with the smaller ν. `field` is named in a refusal.
    """

    first: str
    second: str
    r: float
    joint: bool = False
    field: str | None = None


@dataclass(frozen=True)
class Measurand:
    """`model` takes one argument for each of `sources`, in their order.

    `value` replaces the model's value at the estimates, as when it is a mean of repeated results.
    `operations` is the size of the model, which bounds the Monte Carlo work that it may ask for.
    `field` is named if the model is undefined. `nominal` is the point's setting, if it has one.
    `relative_to` is what a relative term is a fraction of, if that is not the value.
    """

    quantity: str
    unit: str
    model: Model
    sources: Sequence[Source]
    value: float | None = None
    correlations: Sequence[Correlation] = ()
    cmc: float | None = None
    operations: int = 20
    field: str | None = None
    nominal: float | None = None
    relative_to: float | None = None


@dataclass(frozen=True)
class Cluster:
    """Sources, by index, that are linked by correlations, with their correlation matrix."""

    members: list[int]
    matrix: list[list[float]]
    joint: bool


def clusters(measurand: Measurand) -> list[Cluster]:
    """Group the correlated sources of `measurand`, refusing correlations that cannot be used."""
    if not measurand.correlations:
        return []
    pairs = _pairs(measurand)
    groups: list[set[int]] = []
    for pair in pairs:
        touching = [group for group in groups if group & pair]
        groups = [group for group in groups if not group & pair] + [set(pair).union(*touching)]
    return [_cluster(sorted(group), pairs, measurand.sources) for group in groups]


def _pairs(measurand: Measurand) -> dict[frozenset[int], Correlation]:
    sources = measurand.sources
    index = {source.name: i for i, source in enumerate(sources)}
    seen: set[frozenset[int]] = set()
    pairs = {}
    for given in measurand.correlations:
        names = {"first": given.first, "second": given.second}
        for name in names.values():
            if name not in index:
                raise Refusal("correlation-of-unknown", given.field, name=name)
        pair = frozenset(index[name] for name in names.values())
        if len(pair) == 1 or pair in seen:
            raise Refusal("correlation-given-twice", given.field, **names)
        seen.add(pair)
        if not given.r or not all(sources[i].u for i in pair):
            continue
        if not given.joint and any(sources[i].dof < inf for i in pair):
            raise Refusal("correlation-with-finite-dof", given.field, **names)
        pairs[pair] = given
    return pairs


def _cluster(
    members: list[int], pairs: dict[frozenset[int], Correlation], sources: Sequence[Source]
) -> Cluster:
    from numpy.linalg import eigvalsh

    def coefficient(i: int, j: int) -> float:
        given = pairs.get(frozenset((i, j)))
        return given.r if given else float(i == j)

    matrix = [[coefficient(i, j) for j in members] for i in members]
    own = [given for pair, given in pairs.items() if not pair.isdisjoint(members)]
    if eigvalsh(matrix)[0] < -1e-10:
        names = ", ".join(sources[i].name for i in members)
        raise Refusal("correlations-impossible", own[-1].field, names=names)
    return Cluster(members, matrix, any(given.joint for given in own))
