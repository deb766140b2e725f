"""Text copied from a certificate's PDF: one table, or whole pages with several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Row, Sheet, shorten, tidy
from menisco.exchange.imports.certificates import pasted_facts
from menisco.exchange.imports.certificates.document import Document, Found, directions_in, stages_in
from menisco.exchange.imports.certificates.pasted_headers import (
    UNKNOWN,
    Heading,
    headers,
    letters,
    looseness,
    repeats,
)
from menisco.exchange.imports.certificates.pasted_rows import annotated_row, readings, tokens_of
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import fold
from menisco.exchange.imports.limits import Allowance, check_sheets
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import find_unit

MOST_CHARACTERS = 100_000
MOST_HEADER_LINES = 24
_QUANTITIES = {"temperature": "temperat", "pressure": "press", "percentage": "umid"}
_PAGE_END = re.compile(r"\b(pagina|pag|page|folha|fl|continua\w*|continued)\b|^[0-9]+ ?/ ?[0-9]+$")
_PART = re.compile(r"\b(?:sensor|sonda|probe|canal|channel|faixa|gama|range)\b.{0,20}")
_TITLES = re.compile(r"excentr|eccentr|repetib|repeatab|condicoes amb|ambient cond|environment")
# A line of symbols under the names, such as "L I E k U(E)".
_SYMBOLS = re.compile(r"(?:[A-Za-zν]{1,4}(?:\(\w\))?(?: |$)){3,}")


@dataclass
class _Run:
    """Rows that follow each other, under some lines of text."""

    above: list[Row]
    rows: list[Row] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)

    @property
    def title(self) -> list[str]:
        return [row.cells[0] for row in self.above]


def read(text: str) -> Document | None:
    """None if the text has no rows of figures that are parted by spaces alone."""
    if len(text) > MOST_CHARACTERS:
        return None
    lines = [tidy(line) for line in text.splitlines()]
    runs = list(_runs(lines))
    check_sheets(len(runs))
    tables: list[Found] = []
    previous = None
    for run in runs:
        if not _lay_out(run, previous):
            continue
        found = _found(run, len(tables) + 1)
        if previous and _continues(run, previous, found, tables[-1]):
            tables[-1].sheet.rows += run.rows
        else:
            tables.append(found)
        previous = run
    if not tables:
        return None
    document = Document("pasted", tables)
    pasted_facts.read(lines, document)
    return document


def _runs(lines: list[str]) -> Iterator[_Run]:
    run = _Run([])
    for number, line in enumerate(lines, 1):
        if not line:
            continue
        lone = read_number(line) or line == "∞"
        cells = tokens_of(line) or ([line] if lone else None)
        # A row that lacks a figure still belongs to its table, to be refused there.
        if run.rows and not cells and re.fullmatch(r"[-−+]?[0-9][-−+±0-9., ]*", line):
            cells = line.split()
        cells = cells or annotated_row(line, under_a_row=bool(run.rows))
        if cells:
            run.rows.append(Row(number, cells))
            continue
        if run.rows:
            # A stray number, such as a page's, is no table.
            is_table = len(run.rows) > 5 or any(len(row.cells) > 2 for row in run.rows)
            yield from [run] if is_table else []
            run = _Run([] if is_table else run.above)
        run.above.append(Row(number, [line]))
    if len(run.rows) > 5 or any(len(row.cells) > 2 for row in run.rows):
        yield run


def _lay_out(run: _Run, previous: _Run | None) -> bool:
    """Finds the header and parts the cells. False if the figures make no table."""
    lines = [line for line in run.title if not _only_a_label(line)][-MOST_HEADER_LINES:]
    ways = list(_ways(lines)) or list(_ways([one for one in lines if not _only_symbols(one)]))
    if not ways and previous and previous.headings and not _speaks_of_a_table(run.title):
        ways = [previous.headings]
    if all(len(row.cells) == 1 for row in run.rows):
        return any(_fold_cells(run, way) for way in sorted(ways, key=_longest_first))

    ways += [[Heading("", "#"), *way] for way in ways if _numbered(run.rows, way)]
    if not (best := _best(ways, run.rows)):
        widths = range(max(len(row.cells) for row in run.rows), 2, -1)
        width = next((n for n in widths if all(readings(r.cells, n) for r in run.rows)), None)
        run.rows = [_parted(row, width) for row in run.rows] if width else run.rows
    else:
        run.headings, run.rows = best, [_parted(row, len(best)) for row in run.rows]
    return True


def _best(ways: list[list[Heading]], rows: list[Row]) -> list[Heading] | None:
    """The one way to read the header that suits the rows, if there is just one."""
    fitting = {
        width: sum(bool(readings(row.cells, width)) for row in rows)
        for width in set(map(len, ways))
    }

    def fit(way: list[Heading]) -> tuple[int, int, int, int, int]:
        fields = len({heading.field for heading in way})
        return fitting[len(way)], -repeats(way), len(way), -looseness(way), fields

    best = max(ways, key=fit, default=[])
    if not best or 2 * fitting[len(best)] < len(rows):
        return None
    for way in ways:
        tied = fit(way) == fit(best) and [one.field for one in way] != [one.field for one in best]
        # Fewer columns, with surer names, fit too if a space may be inside a number.
        surer = fit(way)[:2] == fit(best)[:2] and looseness(way) < looseness(best)
        if tied or surer:
            return None
    return best


def _ways(lines: list[str]) -> Iterator[list[Heading]]:
    for count in range(1, len(lines) + 1):
        yield from headers(lines[-count:])


def _longest_first(way: list[Heading]) -> tuple[int, int]:
    return looseness(way), -len(way)


def _only_symbols(line: str) -> bool:
    return bool(_SYMBOLS.fullmatch(line)) and sum(map(bool, map(find_unit, line.split()))) < 3


def _numbered(rows: list[Row], way: list[Heading]) -> bool:
    """Whether the rows begin with 1, 2, 3 in a column that the header does not name."""
    counted = all(row.cells[0] == str(number) for number, row in enumerate(rows, 1))
    one_more = all(len(row.cells) == len(way) + 1 for row in rows)
    fits_without = all(readings(row.cells, len(way)) for row in rows)
    return len(rows) > 1 and counted and one_more and not fits_without


def _only_a_label(line: str) -> bool:
    return bool(stages_in(line) or directions_in(line)) and len(line.split()) <= 5


def _speaks_of_a_table(lines: list[str]) -> bool:
    """Otherwise the rows go on under the header above, after a label or a page's footer."""
    text = " ".join(lines)
    units = (find_unit(word) for word in re.findall(r"[°%]?[^\W\d_]+|%", text) if word != "of")
    return any(units) or bool(re.search("temperat|press|umid|excentr|eccentr|repe", fold(text)))


def _parted(row: Row, width: int) -> Row:
    """A row that does not fit, or fits in two ways, is marked by its width, and refused if read."""
    ways = readings(row.cells, width)
    return Row(row.number, ways[0], width) if len(ways) == 1 else row._replace(width=-1)


def _fold_cells(run: _Run, way: list[Heading]) -> bool:
    """Some viewers copy each cell to a line. It is taken row by row only if k or U bears it out."""
    width, fields = len(way), [heading.field for heading in way]
    if len(run.rows) % width:
        return False
    cells = [row.cells[0] for row in run.rows]

    def column(name: str) -> list[float]:
        numbers = map(read_number, cells[fields.index(name) :: width])
        return [float(number.value) if number else 0 for number in numbers]

    places = column("at" if "at" in fields else "reference")
    if "k" in fields:
        borne_out = all(1.6 <= k <= 14 for k in column("k")) and min(column("U")) > 0
    else:
        borne_out = all(0 < U < (max(places) - min(places)) / 10 for U in column("U"))
    if borne_out:
        starts = range(0, len(cells), width)
        run.rows = [Row(run.rows[at].number, cells[at : at + width], width) for at in starts]
        run.headings = way
    return borne_out


def _found(run: _Run, number: int) -> Found:
    near = run.title[::-1][: MOST_HEADER_LINES + 4]
    stages = next(filter(None, map(stages_in, near)), [])
    directions = next(filter(None, map(directions_in, near[:6])), [])
    named = ([q for q, word in _QUANTITIES.items() if word in fold(line)] for line in near[:4])
    quantities = next(filter(None, named), [])
    name = " · ".join([str(number), *_titles(run), shorten(" | ".join(run.rows[0].cells), 40)])
    # The text above is one cell a line, so that its units count as hints.
    sheet = Sheet(Allowance(), name, rows=[*run.above, *run.rows])
    texts, at = [heading.text for heading in run.headings], len(run.above)
    header = Header(at, at, run.above[-1].number if texts and at else 0, texts, len(texts))
    stage, direction, quantity = (
        found[0] if len(found) == 1 else None for found in (stages, directions, quantities)
    )
    found = Found(sheet, header, stage, direction, quantity)  # type: ignore[arg-type]
    found.letters = letters(run.headings) if run.headings else {}
    found.unknown = [one.name for one in run.headings if one.field == UNKNOWN]
    return found


def _titles(run: _Run) -> list[str]:
    """The nearest line that tells this table from the others, if there is one."""

    def tells(line: str) -> bool:
        text = fold(line)
        of_a_quantity = any(word in text for word in _QUANTITIES.values())
        short = len(line.split()) <= 4 and ":" not in line
        telling = of_a_quantity or _PART.search(text) or _TITLES.search(text)
        return _only_a_label(line) or bool(short and telling)

    return [shorten(line, 40) for line in reversed(run.title[-8:]) if tells(line)][:1]


def _continues(run: _Run, previous: _Run, found: Found, earlier: Found) -> bool:
    """Whether a page's end cut the table: the same columns, and the points keep rising."""
    alike = run.headings and run.headings == previous.headings
    if (
        not alike
        or not _only_a_page_end(run, previous)
        or found.stage not in (None, earlier.stage)
        or found.direction
        or found.quantity not in (None, earlier.quantity)
    ):
        return False
    numbers = [read_number(row.cells[0]) for row in (previous.rows[-1], *run.rows)]
    return all(a and b and a.unit == b.unit and a.value < b.value for a, b in pairwise(numbers))


def _only_a_page_end(run: _Run, previous: _Run) -> bool:
    """A title of its own, such as a second sensor's, begins another table."""
    new = [fold(line) for line in run.title if line not in previous.title]
    return not new or (any(map(_PAGE_END.search, new)) and not any(map(_PART.search, new)))


def refuse_unclear_rows(rows: list[Row], width: int) -> None:
    for row in rows:
        if row.width < 0 or len(row.cells) != width:
            said = {"row": row.number, "text": shorten(" ".join(row.cells)), "width": width}
            raise Refusal("import-pasted-row", f"rows.{row.number}", **said)
