"""CSV, TSV and their kin."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Row, Sheet, tidy
from menisco.exchange.imports.formats import balance_log
from menisco.exchange.imports.formats.text import Encoding, decode
from menisco.exchange.imports.limits import HEAD_ROWS, Allowance

# Finds the header among a sheet's first rows: how many columns it recognises, and which row it is.
FindHeader = Callable[[list[Row]], tuple[int, int]]

_ALIGNED = "  "
_SEPARATORS = ("\t", ";", "|", ",", _ALIGNED, " ")
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_BESIDE = {
    **{one: re.compile(rf'[0-9][^\d\s]{{0,3}}"? ?[{one}]|[{one}] ?"?-?[0-9]') for one in "\t;|"},
    ",": re.compile(r'[0-9]\.[0-9]+,|,-?[0-9]+\.[0-9]|,"[0-9]+,[0-9]'),
}
_SAMPLE = 100_000
# Markdown's code fences, and the rule under a table's header.
_MARKDOWN = re.compile(
    r"^ {0,3}(?:(?:```|~~~)\w* *|\|? *:?-{3,}:? *(?:\| *:?-{3,}:? *)*\| *(?::?-{3,}:? *)?)(?=\r?$)",
    re.M,
)


def read(
    data: bytes, find_header: FindHeader, encoding: Encoding | None, separator: str | None = None
) -> Sheet:
    """`separator` is for a file whose layout names it."""
    text, name = decode(data, encoding)
    text = _MARKDOWN.sub("", text)
    if re.match(r"\s*<(\?xml|!doctype|html|table|meta|head)", text, re.IGNORECASE):
        raise Refusal("import-web-page")
    first = 1
    if (declared := _DECLARED.match(text)) and declared[1] not in '"\r':
        separator, text, first = declared[1], text[declared.end() :], 2
    elif separator not in _SEPARATORS:
        sample = text.lstrip("\r\n")[:_SAMPLE]
        fits = {one: _fit(sample, one, find_header) for one in _SEPARATORS}
        separator = max(fits, key=fits.__getitem__)
        if balance_log.is_log(sample, headed=fits[separator][0] > 1):
            return balance_log.read(text, name)
        separator = _beside_figures(sample, separator, fits[separator][0])
    sheet = Sheet(Allowance(), separator=separator, encoding=name)
    for number, cells in _records(text, separator, first):
        sheet.add(number, [_unwrap(cell) for cell in cells])
    return sheet


def _beside_figures(sample: str, by_header: str, known: int) -> str:
    """A form has no header to go by, so the mark that stands between its figures decides."""
    lines = sample.splitlines()[: 2 * HEAD_ROWS]
    counts = {one: sum(map(bool, map(sign.search, lines))) for one, sign in _BESIDE.items()}
    best = max(counts, key=counts.__getitem__)
    is_settled = counts.get(by_header) or (known > 2 and by_header != " ") or not counts[best]
    return by_header if is_settled else best


def _fit(sample: str, separator: str, find_header: FindHeader) -> tuple[int, bool, bool]:
    """A separator fits if it reveals known headers, and the rows below are as wide as they."""
    rows = []
    try:
        for number, cells in islice(_records(sample, separator, 1), 2 * HEAD_ROWS):
            if any(tidied := [tidy(cell) for cell in cells[:300]]):
                rows.append(Row(number, tidied, len(cells)))
    except Refusal:
        pass  # Judge by the rows before the broken quote, which may only be where the sample ends.
    if not rows:
        return 0, False, False
    known, at = find_header(rows)
    width, below = rows[at].width, rows[at + 1 :]
    regular = 2 * sum(row.width == width for row in below) >= len(below)
    if separator.startswith(" ") and not regular:
        return 0, False, False
    return known, regular, width > 1 and separator != " "


def _records(text: str, separator: str, first: int) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None)
    if separator == _ALIGNED:
        for number, line in enumerate(lines, first):
            yield number, re.split(" {2,}", line.strip())
        return
    # Spaces after a closing quote are harmless; all other broken quoting is refused, since a
    # quote left open would swallow the rows below it.
    padding = re.compile(f'(?<=[^"{re.escape(separator)} ]") +(?={re.escape(separator)}|$)')
    trimmed = (padding.sub("", line) if '" ' in line else line for line in lines)
    number = first
    try:
        for cells in csv.reader(trimmed, delimiter=separator, skipinitialspace=True, strict=True):
            if any(cells):
                yield number, cells
            number += 1
    except csv.Error:
        raise Refusal("import-broken-quotes", row=number) from None


def _unwrap(cell: str) -> str:
    """Undo the two ways of telling a spreadsheet that a cell is text: ="007" and '=x."""
    if cell.startswith('="') and cell.endswith('"') and '"' not in cell[2:-1]:
        return cell[2:-1]
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
