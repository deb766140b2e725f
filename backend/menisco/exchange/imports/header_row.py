"""Finds the header under the titles. It may take two rows: groups above, or units below."""

from itertools import zip_longest
from typing import NamedTuple

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.headers import Vocabulary, split_unit
from menisco.exchange.imports.limits import HEAD_ROWS
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import find_unit


class Header(NamedTuple):
    # Positions in the sheet's list of rows, as in a slice.
    start: int
    stop: int
    # The row's number in the file; 0 if there is no header.
    number: int
    texts: list[str]
    known: int
    # The positions of its own rows, in a sheet with several tables.
    rows: tuple[int, int] = (0, 0)


NO_HEADER = Header(0, 0, 0, [], 0)


def has_number(row: Row) -> bool:
    return any(read_number(cell) for cell in row.cells if cell)


def find_header(rows: list[Row], names: Vocabulary, number: int | None = None) -> Header:
    if number == 0:
        return NO_HEADER
    if number is not None:
        at = next((at for at, row in enumerate(rows) if row.number == number), None)
        if at is None:
            raise Refusal("import-header-row-empty", "header_row", row=number)
        return _header_at(rows, at, names)
    candidates = [_header_at(rows, at, names) for at in range(min(len(rows), HEAD_ROWS))]
    best = max(candidates, key=lambda header: (header.known, _filled(header.texts)))
    widest = max(_filled(row.cells) for row in rows[:HEAD_ROWS])
    # One known word in a short row is a title, such as "Clientes".
    if best.known > 1 or (best.known and 2 * _filled(best.texts) > widest):
        return best
    at = next(at for at, row in enumerate(rows) if 2 * _filled(row.cells) > widest)
    return NO_HEADER if has_number(rows[at]) else candidates[at]


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _header_at(rows: list[Row], at: int, names: Vocabulary) -> Header:
    row = rows[at]
    header = Header(at, at + 1, row.number, list(row.cells), names.known(row.cells))
    if at + 1 < len(rows) and not has_number(row) and not has_number(rows[at + 1]):
        joined = _join(row.cells, rows[at + 1].cells, names)
        known = names.known(joined)
        gains = known > names.known(rows[at + 1].cells) or _has_groups(row, rows[at + 1])
        if _filled(row.cells) > 1 and known > header.known and gains:
            header = Header(at, at + 2, row.number, joined, known)
    if header.stop < len(rows) and all(map(_is_unit, filter(None, rows[header.stop].cells))):
        pairs = zip_longest(header.texts, rows[header.stop].cells, fillvalue="")
        texts = [_with_unit(text, symbol.strip("-()[]")) for text, symbol in pairs]
        return header._replace(stop=header.stop + 1, texts=texts)
    return header


def _with_unit(text: str, symbol: str) -> str:
    return text if not symbol or split_unit(text)[1] == find_unit(symbol) else f"{text} ({symbol})"


def _has_groups(upper: Row, lower: Row) -> bool:
    """A vertically merged header repeats its text in the lower row."""
    return any(cell and cell == lower.at(column) for column, cell in enumerate(upper.cells))


def _is_unit(cell: str) -> bool:
    return cell == "-" or find_unit(cell.strip("()[]")) is not None


def _join(upper: list[str], lower: list[str], names: Vocabulary) -> list[str]:
    """`Massa (mg)` over `Vazio` and `Cheio` gives `Vazio (mg)` and `Cheio (mg)`."""
    texts, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or group
        unit = None if split_unit(below)[1] else split_unit(group)[1]
        if not below or below == above:
            texts.append(above)
        elif names.match(whole := f"{group} {below}".strip()) or not names.match(below):
            texts.append(whole)
        else:
            texts.append(f"{below} ({unit.symbol})" if unit else below)
    return texts
