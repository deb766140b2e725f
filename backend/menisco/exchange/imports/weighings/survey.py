"""Parts a sheet into bands of figures, each with the header and the facts above it."""

import dataclasses
from itertools import pairwise

from menisco.exchange.imports.cells import Row, Sheet
from menisco.exchange.imports.layout.parts import SkipReason
from menisco.exchange.imports.numbers import is_figure, read_number
from menisco.exchange.imports.weighings.facts import Fact, facts_among, facts_in
from menisco.exchange.imports.weighings.labels import MASSES, cues_in, describe
from menisco.exchange.imports.weighings.rows import names_a_summary

_MOST_HEADER_ROWS = 3
_OF_THE_FORM = ("water_c", "air", "weather")
_OF_ONE_FIGURE = ("nominal", "channel", "calibrated_on", "other", "water")


@dataclasses.dataclass
class Band:
    head: list[Row]
    rows: list[Row]
    facts: list[Fact]
    # Whether its header stands right above it, and is not an earlier band's.
    headed: bool


@dataclasses.dataclass
class Survey:
    bands: list[Band] = dataclasses.field(default_factory=list)
    # What is said under the last band.
    footer: list[Fact] = dataclasses.field(default_factory=list)
    asides: dict[int, SkipReason] = dataclasses.field(default_factory=dict)


def survey(sheet: Sheet, left_out: set[int], header_row: int | None) -> Survey:
    found = Survey(asides=dict.fromkeys(left_out, "chosen"))
    rows = [row for row in sheet.rows if row.number not in left_out]
    above: list[Row] = []
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        last = (
            above[-1]
            if above
            else found.bands[-1].head[-1]
            if found.bands and found.bands[-1].head
            else None
        )
        if row.number <= (header_row or 0) or not _is_data(row, above, last, following):
            above.append(row)
            continue
        if above or not found.bands:
            found.bands.append(_band(found, above, row, header_row, sheet.is_log))
            above = []
        found.bands[-1].rows.append(row)
    found.footer = facts_among(above)
    found.asides |= {row.number: _reason(row, found) for row in above}
    return found


def figures_in(row: Row) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if cell and is_figure(cell)]


def _is_data(row: Row, above: list[Row], header: Row | None, following: Row | None) -> bool:
    if not (figures := figures_in(row)):
        return False
    cells = [row.cells[at] for at in figures]
    if all(_is_a_point(cell) for cell in cells):
        return False
    whole = all(is_figure(cell, whole=True) for cell in cells)
    if whole and _numbers_the_columns(row, figures, above, following):
        return False
    return not _is_labelled(row, figures, header, in_table=not above)


def _is_a_point(cell: str) -> bool:
    """A volume or a percentage, in a row with no other figure, heads something."""
    number = None if cell[-1].isdigit() else read_number(cell)
    return bool(number and number.unit and number.unit.quantity in ("volume", "percentage"))


def _numbers_the_columns(
    row: Row, figures: list[int], above: list[Row], following: Row | None
) -> bool:
    """A header such as `Volume | 1 | 2 | 3`, or `Run | 100 | 500 | 1000`."""
    if len(figures) < 2 or following is None or not figures_in(following):
        return False
    words = [describe(cell) for at, cell in enumerate(row.cells) if cell and at not in figures]
    if any(label.numbered or label.qualifies for label in words):
        return False
    starts_later = figures[0] > next(at for at, cell in enumerate(following.cells) if cell)
    values = [int(row.cells[at]) for at in figures]
    if values[0] == 1 and all(later in (earlier + 1, 1) for earlier, later in pairwise(values)):
        return max(values) > 1 and bool(words or starts_later or (above and len(values) > 2))
    return (
        starts_later
        and (bool(above) or bool(words))
        and all(w.counts or w.meaning == "mass" for w in words)
    )


def _is_labelled(row: Row, figures: list[int], header: Row | None, *, in_table: bool) -> bool:
    """Whether every figure is the value of a label, as in a form."""
    groups: dict[int, list[int]] = {}
    label = None
    for at, cell in enumerate(row.cells):
        if at in figures:
            if label is None:
                return False
            groups.setdefault(label, []).append(at)
        elif cell:
            label = at
    return all(_is_a_field(row, at, values, header, in_table) for at, values in groups.items())


def _is_a_field(row: Row, at: int, values: list[int], header: Row | None, in_table: bool) -> bool:
    text = row.cells[at]
    label = describe(text)
    if label.meaning in _OF_THE_FORM and not label.qualifies:
        return True
    if in_table and names_a_summary(text):
        return False
    if label.meaning in MASSES or (label.numbered and label.meaning != "other") or label.qualifies:
        return False
    under = [describe(header.at(column)).meaning for column in values] if header else []
    if label.meaning in ("nominal", "channel") and not {"nominal", "water_c"} & set(under):
        return True
    if len(values) > 1:
        return False
    is_headed = any(one in MASSES for one in under) and bool(header and not figures_in(header))
    return (
        text.endswith(":")
        or label.meaning in _OF_ONE_FIGURE
        or (not is_headed and len(text) > 3 and is_figure(row.cells[values[0]], whole=True))
    )


def _band(found: Survey, above: list[Row], first: Row, header_row: int | None, log: bool) -> Band:
    earlier = found.bands[-1].head if found.bands else []
    if header_row == 0:
        head = []
    elif header_row and not found.bands:
        below = [row for row in above if row.number >= header_row]
        head = _header(below, first, guess=False) or below[:1]
    else:
        head = _header(above, first, guess=not log and (not earlier or len(figures_in(first)) > 1))
    others = [row for row in above if not any(row is line for line in head)]
    facts = facts_among(others)
    stated = {fact.row for fact in facts}
    for row in others:
        heading = found.bands and row.number in stated
        found.asides[row.number] = "heading" if heading else _reason(row, found)
    found.asides |= {row.number: "header" for row in head}
    return Band(head or earlier, [], facts, bool(head))


def _reason(row: Row, found: Survey) -> SkipReason:
    if not found.bands:
        return "title"
    if any(row.cells == line.cells for line in found.bands[-1].head):
        return "header"
    return "summary" if names_a_summary(next(filter(None, row.cells))) else "note"


def _header(above: list[Row], first: Row, *, guess: bool) -> list[Row]:
    """The lowest row that names the figures' columns, and the rows of groups that touch it.

    `guess`: a row of unknown words over most of the figures is a header too.
    """
    columns = figures_in(first)
    rows = [row for row in above[-8:] if not _is_form(row, first)]
    lowest = next((row for row in rows[::-1] if _names(row, columns)), None)
    if lowest is None and guess and rows:
        covered = sum(bool(rows[-1].at(column)) for column in columns)
        lowest = rows[-1] if 3 * covered > 2 * len(columns) else None
    if lowest is None:
        return []
    head, edge = [lowest], next(at for at, cell in enumerate(first.cells) if cell)
    for row in rows[: rows.index(lowest)][::-1]:
        is_title = sum(map(bool, row.cells)) == 1 and any(row.cells[: edge + 1])
        if is_title or row.number != head[0].number - 1 or len(head) == _MOST_HEADER_ROWS:
            break
        head.insert(0, row)
    if not any(
        describe(cell).meaning or describe(cell).counts for row in head for cell in row.cells
    ):
        # Points or channels alone head the columns only where nothing else does.
        named = next(
            (row for row in rows[::-1] if row.number < head[0].number and _names(row, columns)),
            None,
        )
        return (
            [named, *head][-_MOST_HEADER_ROWS:]
            if named and sum(map(bool, named.cells)) > 1
            else head
        )
    return head


def _names(row: Row, columns: list[int]) -> bool:
    labels = [describe(row.at(column)) for column in columns]
    if sum(map(bool, row.cells)) > 1:
        return any(label.says_anything for label in labels) or bool(figures_in(row))
    # A lone label is a title, unless it stands over a mass.
    lone = any(
        label.meaning in MASSES or (label.unit and label.unit.quantity == "mass")
        for label in labels
    )
    first_of_many = len(columns) > 1 and bool(row.at(columns[0]))
    return lone and not first_of_many


def _is_form(row: Row, first: Row) -> bool:
    """Whether a row is labels with their values, and so no header."""
    if any(cell.endswith(":") for cell in row.cells) and not all(
        c.endswith(":") for c in row.cells if c
    ):
        return sum(describe(cell).meaning in MASSES for cell in row.cells) < 2
    facts = [fact for fact in facts_in(row) if fact.source.header]
    if not facts:
        at = figures_in(row)
        return len(at) == 1 and not _is_a_point(row.cells[at[0]])
    # `Channel | 1 | 2 | 3` heads a column of channels and their repeats, if figures stand under it.
    corner = next(at for at, cell in enumerate(row.cells) if cell)
    counted = [fact.text for fact in facts][:2] == ["1", "2"]
    slashed = "repeat" in cues_in(row.cells[corner]) or "mass" in cues_in(row.cells[corner])
    under = first.at(corner)
    return not (counted and (is_figure(under) or describe(under).qualifies) and not slashed)
