"""Which column of a plain table holds which field: by the user's choice, or by header and data."""

import dataclasses
import re
from collections.abc import Sequence
from itertools import pairwise

from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.cells import Column, Row, column_index
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.headers import Vocabulary, split_unit, words
from menisco.exchange.imports.numbers import is_figure

_SAMPLE_ROWS = 50


@dataclasses.dataclass
class Mapped:
    columns: dict[str, Column]
    # Fields that the user says are not in the file.
    absent: set[str]
    doubts: list[Cause]


def map_columns(
    columns: list[Column], rows: list[Row], names: Vocabulary, choices: Choices, header_row: int
) -> Mapped:
    chosen, absent = chosen_columns(choices, names, len(columns))
    found = Mapped({field: columns[at] for field, at in chosen.items()}, absent, [])
    cells = {one: [row.at(one.position) for row in rows[:_SAMPLE_ROWS]] for one in columns}
    claims: dict[str, dict[bool, list[Column]]] = {}
    for column in columns:
        match = names.match(column.header)
        if not match or match.field in (*chosen, *absent) or column.position in chosen.values():
            continue
        # "Nº" and "Ponto" name fields, and also head columns that only number the rows.
        counts = len(rows) > 1 and not column.unit and is_counter(cells[column])
        if match.strong or match.field not in names.never_counts or not counts:
            claims.setdefault(match.field, {}).setdefault(match.strong, []).append(column)
    claimed = {one for by in claims.values() for each in by.values() for one in each}
    spare = [one for one in columns if one not in claimed and one.position not in chosen.values()]
    for field, by_strength in claims.items():
        rivals = by_strength[max(by_strength)]
        if field in names.measures:
            rivals += [one for one in spare if _is_variant(one, rivals[0], cells[one])]
        if words(rivals[0].header) in (["nome"], ["name"], ["nombre"]):
            telling = names.rivals.get(field, frozenset())
            rivals += [
                one
                for one in (*by_strength.get(False, ()), *spare)
                if one not in rivals and telling & set(words(one.header)) and any(cells[one])
            ]
        if len(rivals) > 1:
            found.doubts.append(choose_column(field, header_row, rivals))
        else:
            found.columns[field] = rivals[0]
    return found


def chosen_columns(
    choices: Choices, names: Vocabulary, width: int
) -> tuple[dict[str, int], set[str]]:
    """The `mapping` parameter: the position of each field, and the fields that are absent."""
    chosen: dict[str, int] = {}
    absent = set()
    for pair in filter(None, choices.mapping.split(",")):
        field, _, letter = pair.partition(":")
        if field not in names.fields:
            fields = ", ".join(names.fields)
            raise Refusal("import-field-unknown", "mapping", name=field, fields=fields)
        if letter == "-":
            absent.add(field)
        elif column_index(letter) >= width:
            raise Refusal("import-column-unknown", f"mapping.{field}", column=letter)
        elif column_index(letter) in chosen.values():
            raise Refusal("import-column-twice", f"mapping.{field}", column=letter)
        else:
            chosen[field] = column_index(letter)
    return chosen, absent


def is_counter(cells: Sequence[str]) -> bool:
    """Whether a column's numbers only count its rows, perhaps starting again for each point."""
    figures = [cell for cell in cells if cell and is_figure(cell)]
    if not figures or not all(is_figure(cell, whole=True) for cell in figures):
        return False
    numbers = [int(cell) for cell in figures]
    steps = [(later - earlier, later) for earlier, later in pairwise(numbers)]
    if not steps:
        return numbers[0] == 1
    # A row that was left out leaves a gap.
    rising = sum(step == 1 for step, _ in steps)
    return 2 * rising >= len(steps) and all(0 < step < 4 or later == 1 for step, later in steps)


def choose_column(field: str, row: int, rivals: Sequence[Column]) -> Cause:
    said = {
        "name": f"import-field-{field}",
        "row": row,
        "columns": ", ".join(column.label for column in rivals[:6]),
        "cells": [f"{column.letter}{max(row, 1)}" for column in rivals[:6]],
    }
    return Cause("import-choose-column", f"mapping.{field}", said)


def second_header(row: Row) -> Cause:
    said = {"row": row.number, "text": row.excerpt(), "cells": [f"{row.number}:{row.number}"]}
    return Cause("import-second-header", f"rows.{row.number}", said)


def _is_variant(other: Column, column: Column, cells: list[str]) -> bool:
    """ "Error after adjustment", beside "Error", may be the one that is wanted."""
    name, longer = (set(words(split_unit(one.header)[0])) for one in (column, other))
    quantities = [one.unit and one.unit.quantity for one in (column, other)]
    alike = quantities[0] == quantities[1] or not re.search(r"[(\[%]", other.header)
    of_a_limit = re.search(
        r"(?i)m[aá]x|m[ií]n|limit|admiss|permi|toler|relativ|aleat|random", other.header
    )
    return name < longer and alike and not of_a_limit and any(map(is_figure, cells))
