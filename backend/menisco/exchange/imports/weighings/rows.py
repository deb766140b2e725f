"""Tells a weighing from the summaries and the other lines among which it stands."""

import re
from functools import lru_cache

from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.headers import fold
from menisco.exchange.imports.not_data import is_summary_label
from menisco.exchange.imports.numbers import is_figure, read_number
from menisco.exchange.imports.weighings.labels import MASSES, cues_in, describe, stage_in

_AN_END = re.compile(r"\b(min|max|minim\w+|maxim\w+|medio)\b")
_OF_A_BALANCE = re.compile(r"(?:^| )(N|G|B|T|PT)#?:?$")
# The marks that balances print beside a mass that had not settled.
_UNSTABLE = re.compile(r"\bUS\b|\bS ?D$|\?|^D$")


@lru_cache(maxsize=4096)
def names_a_summary(label: str) -> bool:
    """A statistic or a result: "Average weight", "Z factor", "Error (%)"."""
    if not label or label[0].isdigit() or re.fullmatch(r"[A-Za-z]{1,4}[-_]?[0-9]+", label):
        return False
    if is_summary_label(label) or label.rstrip(":") in ("x", "Diff"):
        return True
    cues = cues_in(label)
    timed = re.search("[0-9]:[0-9]", label)
    return len(label.split()) < 7 and bool(cues & {"statistic", "result", "outcome"}) and not timed


def may_name_a_point(label: str) -> bool:
    """The smallest, the middle and the largest volume have the names of statistics."""
    return bool(_AN_END.search(fold(label)))


def is_unstable(row: Row) -> bool:
    return any(_UNSTABLE.search(cell) for cell in row.cells if cell and not is_figure(cell))


def labels_before(row: Row, column: int) -> list[str]:
    """The words to the left of a figure, as far as the edge of its own block."""
    cells, found = row.cells[: column + 1], []
    for at in range(len(cells) - 1, -1, -1):
        if cells[at] and not is_figure(cells[at]):
            found.append(cells[at])
        elif (
            not cells[at]
            and at
            and is_figure(cells[at - 1])
            and (found or is_figure(row.at(at + 1), whole=True))
        ):
            break
    return found


def role_of(row: Row, log: bool) -> str | None:
    """Which mass a row's own label says that it holds."""
    label = next(filter(None, row.cells))
    if is_figure(label) or names_a_summary(label):
        return None
    if log and (letter := _OF_A_BALANCE.search(label)):
        return {"N": "net_g", "T": "empty_g", "PT": "empty_g"}.get(letter[1], "loaded_g")
    said = describe(label)
    if said.perhaps_stage or stage_in(label, alone=True):
        return None
    if said.meaning in MASSES:
        return said.meaning
    return "mass" if not said.meaning and said.counts and said.numbered else None


def figures_in(row: Row) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if cell and is_figure(cell)]


def is_a_point(cell: str) -> bool:
    """A volume or a percentage, which in a row with no other figure heads something."""
    number = None if cell[-1].isdigit() else read_number(cell)
    return bool(number and number.unit and number.unit.quantity in ("volume", "percentage"))
