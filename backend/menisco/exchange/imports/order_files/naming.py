"""Finds which items a text names: a cell, a sheet's name or a file's."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Generic, TypeVar

from menisco.core import twins

Item = TypeVar("Item")

_DATE = re.compile(
    r"(?<!\d)(20\d\d[-_.]?[01]\d[-_.]?[0-3]\d|[0-3]?\d[-_.][01]?\d[-_.]20\d\d)(?!\d)"
)
_PART = re.compile(r"[^\W\d_]+|\d+")
# A number that is shorter could be a volume, a count or a year.
_DIGITS_THAT_TELL = 5


class Names(Generic[Item]):
    """`P-01` is named by `p01` and by `P_01 before`, but not by `P-010`, `P-01A` or `P-01-2`."""

    def __init__(self, names: Mapping[Item, Iterable[str | None]], noise: str) -> None:
        """`noise` is a text that names none of them, such as the order's number."""
        self.noise = twins.key(noise)
        self.known = [
            (item, twins.key(name), _pattern(twins.key(name)))
            for item, own in names.items()
            for name in own
            if name and _PART.search(name)
        ]

    def in_text(self, text: str) -> list[Item]:
        """More than one means that the text does not settle it."""
        whole = twins.key(text)
        exact = [item for item, name, _ in self.known if name == whole]
        spelled = [item for item, _, pattern in self.known if pattern.fullmatch(whole)]
        if exact or spelled:
            return list(dict.fromkeys(exact or spelled))
        rest = _DATE.sub(" ", whole.replace(self.noise, " "))
        spans = [
            (item, found.start(), found.end())
            for item, name, pattern in self.known
            if _tells(name)
            for found in pattern.finditer(rest)
        ]
        # `BV-100 A` also holds the name `BV-100`.
        longest = (
            item
            for item, start, end in spans
            if not any(a <= start and end <= b and b - a > end - start for _, a, b in spans)
        )
        return list(dict.fromkeys(longest))


def _tells(name: str) -> bool:
    return len(name) >= (_DIGITS_THAT_TELL if name.isdigit() else 2)


def _pattern(name: str) -> re.Pattern[str]:
    """Any punctuation may stand between its parts, since a file's name cannot hold all kinds."""
    parts = _PART.findall(name)
    joined = re.escape(parts[0])
    for before, part in pairwise(parts):
        # 1.10 is not 110.
        joined += r"[\W_]+" if before.isdigit() and part.isdigit() else r"[\W_]*"
        joined += re.escape(part)
    return re.compile(rf"(?<![^\W_])(?<!\b[^\W_]-){joined}(?![^\W_])(?![-./][^\W_]\b|[-./]\d\d\b)")
