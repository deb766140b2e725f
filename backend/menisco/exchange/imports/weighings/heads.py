"""A band's header: which rows it is, and what they say together of each column."""

import re
from itertools import pairwise

from menisco.exchange.imports.cells import Column, Row
from menisco.exchange.imports.numbers import is_figure
from menisco.exchange.imports.weighings.facts import BARE, Fact, facts_in
from menisco.exchange.imports.weighings.labels import MASSES, Label, cues_in, describe
from menisco.exchange.imports.weighings.rows import figures_in, is_a_point
from menisco.exchange.imports.weighings.series import Series

_MOST_ROWS = 3
_FIELD = re.compile("[:=] ?[0-9]")
_QUALIFIERS = ("nominal", "channel", "stage", "instrument")
_QUANTITIES = dict.fromkeys(MASSES, "mass") | {"water_c": "temperature", "nominal": "volume"}


def header_above(above: list[Row], first: Row, *, guess: bool) -> list[Row]:
    """The lowest row that names the figures' columns, and the rows of groups that touch it.

    `guess`: a row of unknown words over most of the figures is a header too.
    """
    columns = figures_in(first)
    rows = [row for row in above[-8:] if not _is_form(row, first)]
    naming = [row for row in rows if _names(row, columns)]
    if not naming and guess and rows:
        covered = sum(bool(rows[-1].at(column)) for column in columns)
        naming = rows[-1:] if 3 * covered > 2 * len(columns) else []
    if not naming:
        return []
    head, edge = naming[-1:], next(at for at, cell in enumerate(first.cells) if cell)
    for row in rows[: rows.index(head[0])][::-1]:
        is_title = sum(map(bool, row.cells)) == 1 and any(row.cells[: edge + 1])
        if is_title or row.number != head[0].number - 1 or len(head) == _MOST_ROWS:
            break
        head.insert(0, row)
    # A row of points or channels alone may stand apart from the words that it goes with.
    labels = [describe(cell) for row in head for cell in row.cells]
    if not any(label.meaning or label.counts for label in labels):
        apart = [r for r in naming if r.number < head[0].number and sum(map(bool, r.cells)) > 1]
        head = [*apart[-1:], *head][-_MOST_ROWS:]
    return head


def _names(row: Row, columns: list[int]) -> bool:
    labels = [describe(row.at(column)) for column in columns]
    if sum(map(bool, row.cells)) > 1:
        telling = [label for label in labels if label.says_anything]
        # One stage or point, with a remark after it, is a heading.
        is_heading = len(telling) == 1 and telling[0].qualifies and not telling[0].meaning
        if is_heading and not all(row.at(column) for column in columns):
            return False
        return bool(telling or figures_in(row))
    # A lone label is a title, unless it stands over a mass.
    weighs = any(
        one.meaning in MASSES or (one.unit and one.unit.quantity == "mass") for one in labels
    )
    return weighs and not (len(columns) > 1 and row.at(columns[0]))


def _is_form(row: Row, first: Row) -> bool:
    """Whether a row is labels with their values, and so no header."""
    filled = [cell for cell in row.cells if cell]
    over_masses = (
        describe(row.at(at)).meaning in MASSES and not re.search(":$|: ?[0-9]", row.at(at))
        for at in figures_in(first)
    )
    if any(over_masses) and len(filled) > 1:
        return False
    if 0 < sum(cell.endswith(":") for cell in filled) < len(filled):
        return True
    if any(_FIELD.search(cell) and not describe(cell).qualifies for cell in filled):
        return True
    facts = [fact for fact in facts_in(row) if fact.source.header]
    if not facts:
        at = figures_in(row)
        return len(at) == 1 and not is_a_point(row.cells[at[0]])
    # `Channel | 1 | 2 | 3` heads a column of channels and their repeats, if figures stand under it.
    under = first.at(row.cells.index(filled[0]))
    counted = [fact.text for fact in facts][:2] == ["1", "2"]
    of_both = cues_in(filled[0]) & {"repeat", "mass"}
    return not (counted and (is_figure(under) or describe(under).qualifies) and not of_both)


def series_under(head: list[Row], rows: list[Row], least: int) -> list[Series]:
    width = max(least, *(len(row.cells) for row in (*head, *rows)))
    found = [_series(head, at, [row.at(at) for row in rows]) for at in range(width)]
    # Under a merged header, only the first column has the words.
    for left, right in pairwise(found):
        weighs = left.label.meaning in ("mass", "net_g") or left.label.qualifies
        if not right.header and weighs and left.figures and right.figures:
            right.label, right.facts = left.label, left.facts
    return found


def _series(head: list[Row], at: int, cells: list[str]) -> Series:
    placed = _placed(head, at)
    texts = list(dict.fromkeys(text for _, _, text in placed))
    facts = [
        Fact(field, row, Column(column, "", None), value, column)
        for row, column, text in placed
        for field in _QUALIFIERS
        if (value := getattr(describe(text), field))
    ]
    label = _alone(texts[0]) if texts else Label()
    for text in texts[1:]:
        label = _under(label, _alone(text), text)
    if placed and is_figure(texts[-1]) and not describe(texts[-1]).qualifies:
        # A bare number is a channel or a point if its group says so, and else perhaps a point.
        row, column, text = placed[-1]
        is_channel = any(describe(one).meaning == "channel" for one in texts)
        unit = label.unit if label.meaning == "nominal" else None
        source = Column(column, "", unit)
        facts.append(Fact("channel" if is_channel else "nominal", row, source, text, column, BARE))
        meaning = label.meaning if label.meaning in MASSES else None
        label = label._replace(
            meaning=meaning, unit=None if unit else label.unit, numbered=True, counts=True
        )
    own = [text for _, column, text in placed if column == at]
    of_its_own = own and label.meaning and label.meaning not in MASSES
    shown = own if of_its_own else [t for t in texts if describe(t).says_anything or t in own]
    return Series(at, " ".join(dict.fromkeys(shown)), label, facts, cells)


def _placed(head: list[Row], at: int) -> list[tuple[int, int, str]]:
    """The header's texts over a column, from the top. A group holds until the next one."""
    placed = []
    for depth, row in enumerate(head):
        column = at
        while depth < len(head) - 1 and column and not row.at(column):
            # The groups above have their edges here too.
            if any(upper.at(column) for upper in head[:depth]):
                break
            column -= 1
        if (text := row.at(column)) and text != "-":
            placed.append((row.number, column, text))
    return placed


def _alone(text: str) -> Label:
    """Over a column, "Point 2" numbers it and says no more."""
    label = describe(text)
    if label.meaning == "nominal" and label.numbered and not label.strength and not label.unit:
        return Label(numbered=True, counts=True)
    return label


def _under(group: Label, own: Label, text: str) -> Label:
    """A column's own words say what it is. Its group supplies what they leave open."""
    names = (*_QUALIFIERS, "share", "perhaps_stage", "numbered")
    qualifiers = {name: getattr(own, name) or getattr(group, name) for name in names}
    if not own.stem:
        is_one_of = own.qualifies and group.meaning in _QUALIFIERS
        return (own if is_one_of else group._replace(unit=own.unit or group.unit))._replace(
            **qualifiers
        )
    label = _read_with(group, own, cues_in(text))
    fitting = group.unit and group.unit.quantity == _QUANTITIES.get(label.meaning or "")
    stem = f"{group.stem} {own.stem}" if group.meaning == label.meaning else own.stem
    return label._replace(
        unit=own.unit or (group.unit if fitting else None), stem=stem, **qualifiers
    )


def _read_with(group: Label, own: Label, cues: frozenset[str]) -> Label:
    stands_alone = own.unit or cues & {"mass", "temperature", "volume", "nominal", "weather"}
    if own.meaning == "water_c" and not own.strength:
        is_air = group.meaning in ("air", "weather")
        return own._replace(
            meaning="air" if is_air else "water_c", strength=int(group.meaning == "water")
        )
    if (
        group.meaning in ("water_c", "air")
        and not stands_alone
        and (own.numbered or cues & {"water", "air", "an_end", "statistic"})
    ):
        is_air = "air" in cues or (group.meaning == "air" and "water" not in cues)
        strength = int("water" in cues) or group.strength
        return own._replace(meaning="air" if is_air else "water_c", strength=strength)
    if group.meaning in MASSES and own.meaning == "water":
        return own._replace(meaning="net_g")
    is_repeat = own.meaning == "mass" or (not own.meaning and own.counts and own.numbered)
    if group.meaning in MASSES and is_repeat:
        return own._replace(meaning=group.meaning, strength=max(own.strength, group.strength))
    if (
        is_repeat
        and not stands_alone
        and group.meaning == "nominal"
        and not group.strength
        and group.unit
    ):
        return own._replace(meaning="other")  # Readings of a volume are no masses.
    return own
