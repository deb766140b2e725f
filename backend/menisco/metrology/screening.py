"""The one way in which a figure from a record is questioned before it reaches a worksheet.

Each kind of record lists what is `Expected` of its figures, and `screen` turns the list into
findings. A figure that cannot be right is an error. One that is only unusual is a warning.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf

from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Severity
from menisco.metrology.rounding import decimal, plain, significant

__all__ = ["ANY", "Expected", "Span", "around_zero", "screen"]

Span = tuple[float, float]
ANY: Span = (-inf, inf)


@dataclass(frozen=True)
class Expected:
    """A figure as it is recorded, and what is expected of it.

    `blank` and `zero` say how grave it is to find one, if at all. A figure outside `possible` is
    an error, and outside `usual` a warning. `unused` says that the calculation would ignore it.
    The figure's label is the message `figure-{name}`, and `advice` is the message that follows.
    """

    field: str
    name: str
    value: str | float | None
    unit: str = ""
    blank: Severity | None = None
    zero: Severity | None = None
    possible: Span = ANY
    usual: Span = ANY
    unused: bool = False
    advice: str | None = None
    clause: str | None = None


def screen(figures: Iterable[Expected], prefix: str = "", record: str = "") -> Iterator[Finding]:
    """The findings on `figures`, whose fields stand under `prefix` in the `record` so named.

    Of the figures that share a name and a fault, only the first is given: the rest usually share
    its slip.
    """
    told = set()
    for figure in figures:
        if (fault := _fault(figure)) is None or (figure.name, fault) in told:
            continue
        told.add((figure.name, fault))
        key, severity = fault
        low, high = figure.possible if key == "impossible" else figure.usual
        yield finding(
            _CODES[key] if key != "zero" or severity == "warning" else "figure-impossible",
            severity,
            key=f"screened-{key}",
            clause=figure.clause,
            field=prefix + figure.field,
            name=f"figure-{figure.name}",
            record=f" ({record})" if record else "",
            value=_with_unit(figure.value, figure.unit),
            low=_bound(low),
            high=_with_unit(_bound(high), figure.unit),
            advice=f"advice-{_advice(figure, key)}",
        )


def around_zero(size: float) -> Span:
    """The span from minus `size` to plus `size`."""
    return -size, size


_CODES = {
    "blank": "figure-missing",
    "zero": "figure-unusual",
    "impossible": "figure-impossible",
    "unusual": "figure-unusual",
    "unused": "figure-unused",
}


def _fault(figure: Expected) -> tuple[str, Severity] | None:
    if figure.value is None:
        return ("blank", figure.blank) if figure.blank else None
    value = float(figure.value)
    if figure.unused:
        return ("unused", "warning") if value else None
    if not value and figure.zero:
        return "zero", figure.zero
    if not figure.possible[0] <= value <= figure.possible[1]:
        return "impossible", "error"
    return None if figure.usual[0] <= value <= figure.usual[1] else ("unusual", "warning")


def _advice(figure: Expected, key: str) -> str:
    usual = {"blank": "enter", "zero": "not-zero", "unused": "clear"}.get(key, "unit")
    return figure.advice or usual


def _bound(value: float) -> str:
    if abs(value) == inf:
        return "∞" if value > 0 else "−∞"
    return plain(significant(decimal(value), 4).normalize())


def _with_unit(value: str | float | None, unit: str) -> str:
    text = value if isinstance(value, str) else "" if value is None else plain(value)
    return f"{text} {unit}".strip()
