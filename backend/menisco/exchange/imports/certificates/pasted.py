"""Text copied from a certificate's PDF: one table, or whole pages with several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from menisco.core.errors import Refusal
from menisco.exchange.imports.cells import Row, Sheet, shorten, tidy
from menisco.exchange.imports.certificates import pasted_facts
from menisco.exchange.imports.certificates.document import Document, Found, directions_in, stages_in
from menisco.exchange.imports.certificates.pasted_rows import Heading, headers, readings, tokens_of
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import fold
from menisco.exchange.imports.limits import Allowance, check_sheets
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import find_unit

MOST_CHARACTERS = 100_000
MOST_HEADER_LINES = 24
_QUANTITIES = {"temperature": "temperat", "pressure": "press", "percentage": "umid"}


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
    ways = [way for count in range(1, len(lines) + 1) for way in headers(lines[-count:])]
    if not ways and previous and previous.headings and not _speaks_of_a_table(run.title):
        ways = [previous.headings]
    if all(len(row.cells) == 1 for row in run.rows):
        return any(_fold_cells(run, way) for way in sorted(ways, key=len, reverse=True))

    def fit(way: list[Heading]) -> tuple[int, int, int]:
        rows = sum(bool(readings(row.cells, len(way))) for row in run.rows)
        return rows, len(way), len({heading.field for heading in way})

    best = max(ways, key=fit, default=[])
    rivals = {tuple(one.field for one in way) for way in ways if fit(way) == fit(best)}
    if len(rivals) != 1 or 2 * fit(best)[0] < len(run.rows):
        widths = range(max(len(row.cells) for row in run.rows), 2, -1)
        width = next((n for n in widths if all(readings(r.cells, n) for r in run.rows)), None)
        run.rows = [_parted(row, width) for row in run.rows] if width else run.rows
    else:
        run.headings, run.rows = best, [_parted(row, len(best)) for row in run.rows]
    return True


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
    labels = [line for line in near if _only_a_label(line)][:1]
    name = " · ".join([str(number), *labels, shorten(" ".join(run.rows[0].cells), 30)])
    # The text above is one cell a line, so that its units count as hints.
    sheet = Sheet(Allowance(), name, rows=[*run.above, *run.rows])
    texts, at = [heading.text for heading in run.headings], len(run.above)
    header = Header(at, at, run.above[-1].number if texts and at else 0, texts, len(texts))
    stage, direction, quantity = (
        found[0] if len(found) == 1 else None for found in (stages, directions, quantities)
    )
    return Found(sheet, header, stage, direction, quantity)  # type: ignore[arg-type]


def _continues(run: _Run, previous: _Run, found: Found, earlier: Found) -> bool:
    """Whether a page's end cut the table: the same columns, and the points keep rising."""
    alike = run.headings and run.headings == previous.headings
    if (
        not alike
        or found.stage not in (None, earlier.stage)
        or found.direction
        or found.quantity not in (None, earlier.quantity)
    ):
        return False
    numbers = [read_number(row.cells[0]) for row in (previous.rows[-1], *run.rows)]
    return all(a and b and a.unit == b.unit and a.value < b.value for a, b in pairwise(numbers))


def refuse_unclear_rows(rows: list[Row], width: int) -> None:
    for row in rows:
        if row.width < 0 or len(row.cells) != width:
            said = {"row": row.number, "text": shorten(" ".join(row.cells)), "width": width}
            raise Refusal("import-pasted-row", f"rows.{row.number}", **said)
