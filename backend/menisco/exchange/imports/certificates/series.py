"""Points that were measured on the way up and again on the way down."""

from decimal import Decimal
from itertools import pairwise

from menisco.core.errors import Refusal
from menisco.exchange.imports.certificates.dsi import last_digit
from menisco.exchange.imports.numbers import plain
from menisco.metrology.rounding import significant

Point = dict[str, str]

# Two indications are of one point if they are this near, as a part of the whole span.
NEAR = Decimal("0.04")


def legs_of(points: list[Point]) -> list[list[Point]]:
    """The stretches in which the indications only rise, or only fall."""
    legs: list[list[Point]] = []
    for point in points:
        if legs and _heading([*legs[-1][-2:], point]):
            legs[-1].append(point)
        else:
            legs.append([point])
    return legs


def merged(legs: list[list[Point]], *, labelled: bool = False) -> list[Point]:
    """One point for each place: the mean of its series.

    Nobody knows from which side a room's air came to its value, so half the difference between
    the series joins U as a rectangular term (JCGM 100:2008, 4.3.7). `labelled` legs are known to
    be a rising and a falling one, in whatever order they are listed.
    """
    every = [point for leg in legs for point in leg]
    span = max(map(_at, every)) - min(map(_at, every))
    places: list[list[Point]] = []
    for leg in legs:
        earlier = list(places)
        for point in leg:
            gaps = sorted((abs(_at(one[0]) - _at(point)), at) for at, one in enumerate(earlier))
            # A balance has distinct points close together near zero.
            clear = len(gaps) < 2 or 4 * gaps[0][0] < gaps[1][0]
            if gaps and gaps[0][0] <= NEAR * span and clear:
                earlier[gaps[0][1]].append(point)
            else:
                places.append([point])
    headings = [_heading(leg) for leg in legs]
    if (
        len(places) < len(every)
        and not labelled
        and any(a and a == b for a, b in pairwise(headings))
    ):
        # The same way twice may be before and after an adjustment, which must not be averaged.
        raise Refusal("import-series-repeated")
    return sorted((_mean(place) for place in places), key=_at)


def _at(point: Point) -> Decimal:
    return Decimal(point["at"])


def _heading(points: list[Point]) -> int:
    """1 if they rise, −1 if they fall, and 0 if they do both or neither."""
    signs = {int((_at(b) - _at(a)).compare(0)) for a, b in pairwise(points)}
    return signs.pop() if len(signs) == 1 else 0


def _mean(place: list[Point]) -> Point:
    worst = max(place, key=lambda point: Decimal(point["U"]) / (Decimal(point["k"]) or 1))
    values = [Decimal(point["value"]) for point in place]
    expanded, k = Decimal(worst["U"]), Decimal(worst["k"])
    if half_width := (max(values) - min(values)) / 2:
        expanded = significant((expanded**2 + (k * half_width) ** 2 / 3).sqrt(), up=True)
    means = {"at": _average([_at(point) for point in place]), "value": _average(values)}
    return worst | means | {"U": plain(expanded)}


def _average(figures: list[Decimal]) -> str:
    """To the figures' own last digit, and one more if it is needed."""
    mean, digit = sum(figures, Decimal(0)) / len(figures), min(map(last_digit, figures))
    return plain(round(mean, -digit.adjusted() + bool(mean % digit)))
