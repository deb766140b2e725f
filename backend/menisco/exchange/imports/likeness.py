"""Tells which of several records a row describes, where an earlier version let twins in."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from menisco.core.records import Archivable
from menisco.core.schemas import Input
from menisco.exchange.imports.cells import tidy

Known = TypeVar("Known", bound=Archivable)


def closest(alike: Sequence[Known], given: Input, name: str, read: Iterable[str]) -> Known | None:
    """The one spelled as the row's field `name` is, or else the one with most fields as read."""
    if len(alike) < 2:
        return next(iter(alike), None)
    fields = (given.model_fields_set | set(read)) & type(given).model_fields.keys()

    def agrees(known: Known, field: str) -> bool:
        stored = getattr(known, field)
        return bool((tidy(stored) if isinstance(stored, str) else stored) == getattr(given, field))

    return max(
        alike,
        key=lambda one: (
            agrees(one, name),
            sum(agrees(one, field) for field in fields),
            not one.archived,
        ),
    )
