"""The one table reader: a file's bytes to a header, mapped columns and the rows below."""

import dataclasses
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.cells import Row, Sheet, column_index, column_letter, shorten
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.formats.detect import File, open_file
from menisco.exchange.imports.header_row import Header, find_header, has_number
from menisco.exchange.imports.headers import Kind, Vocabulary, split_unit, vocabulary
from menisco.exchange.imports.limits import MOST_ROWS, too_many_rows
from menisco.exchange.imports.units import Unit

SkipReason = Literal["title", "header", "summary", "note", "no-reading", "impossible", "chosen"]


class Column(NamedTuple):
    position: int
    header: str
    unit: Unit | None

    @property
    def letter(self) -> str:
        return column_letter(self.position)

    @property
    def label(self) -> str:
        return f"{self.letter} “{shorten(self.header)}”" if self.header else self.letter


@dataclasses.dataclass
class Table:
    file: File
    sheet: Sheet
    choices: Choices
    vocabulary: Vocabulary
    header: Header
    columns: list[Column]
    mapped: dict[str, Column] = dataclasses.field(default_factory=dict)
    # Fields that the user says are not in the file.
    absent: set[str] = dataclasses.field(default_factory=set)
    # Choices that are the user's to make before any row is read.
    doubts: list[Cause] = dataclasses.field(default_factory=list)
    skipped: list[tuple[Row, SkipReason]] = dataclasses.field(default_factory=list)
    notes: list[Cause] = dataclasses.field(default_factory=list)

    @property
    def body(self) -> list[Row]:
        return self.sheet.rows[self.header.stop :]

    def cell(self, row: Row, field: str) -> str:
        column = self.mapped.get(field)
        return row.at(column.position) if column else ""

    def cause(self, code: str, row: Row, field: str, choice: str = "", **params: Any) -> Cause:
        """Names the row and the column. Its `field` is the choice that settles it, or the cell."""
        column = self.mapped[field].label if field in self.mapped else "—"
        place = {"row": row.number, "column": column, "value": shorten(self.cell(row, field))}
        return Cause(code, choice or f"rows.{row.number}.{field}", place | params)

    def refuse(self, code: str, row: Row, field: str, choice: str = "", **params: Any) -> Refusal:
        return Refusal.of([self.cause(code, row, field, choice, **params)])

    def note(self, code: str, **params: Any) -> None:
        self.notes.append(Cause(code, None, params))

    def leave_out(self, field: str) -> None:
        self.mapped.pop(field, None)
        self.doubts = [doubt for doubt in self.doubts if doubt.field != f"mapping.{field}"]

    def stated(self, field: str, rows: list[Row]) -> list[str]:
        """What the file says of the whole table: in a column, or a title like `Data: 3/11/26`."""
        found = [self.cell(row, field) for row in rows]
        for row in self.sheet.rows[: self.header.start] if field not in self.absent else ():
            filled = [cell for cell in row.cells if cell]
            for cell, following in zip(filled, [*filled[1:], ""], strict=True):
                label, _, value = cell.partition(":")
                if (match := self.vocabulary.match(label)) and match.field == field:
                    found.append(value.strip() or following)
        return list(dict.fromkeys(filter(None, found)))

    def require(self, *fields: str) -> None:
        missing = [
            Cause("import-column-missing", f"mapping.{field}", self._about(field))
            for field in fields
            if field not in self.mapped
        ]
        if self.doubts or missing:
            raise Refusal.of(self.doubts or missing)

    def _about(self, field: str) -> dict[str, Any]:
        found = ", ".join(column.label for column in self.columns[:12])
        return {"name": f"import-field-{field}", "row": self.header.number or 1, "found": found}

    def rows(self, not_data: Callable[[Row], SkipReason | None]) -> list[Row]:
        """The rows of data. Every other row is listed in `skipped`, with the reason."""
        self.require()
        chosen = {int(number) for number in self.choices.skip.split(",") if number}
        self._skip_titles(chosen)
        rows = []
        for row in self.body:
            reason = "chosen" if row.number in chosen else self._furniture(row) or not_data(row)
            if reason:
                self.skipped.append((row, reason))
            else:
                rows.append(row)
        if len(rows) > MOST_ROWS:
            raise too_many_rows()
        if not rows:
            raise Refusal("import-no-rows")
        self._check_widths(rows)
        if hidden := [str(row.number) for row in rows if row.number in self.sheet.hidden_rows]:
            self.note("import-hidden-rows", rows=shorten(", ".join(hidden)))
        return rows

    def _skip_titles(self, chosen: set[int]) -> None:
        titles = self.sheet.rows[: self.header.start]
        for row in titles[:-1] if self.choices.header_row is None else ():
            if row.number not in chosen and self._is_like_header(row):
                raise _second_header(row)
        self.skipped += [(row, "title") for row in titles]

    def _is_like_header(self, row: Row) -> bool:
        enough = max(2, self.header.known - 1)
        return not has_number(row) and self.vocabulary.known(row.cells) >= enough

    def _furniture(self, row: Row) -> SkipReason | None:
        head = self.sheet.rows[self.header.start : self.header.stop]
        if any(row.cells == line.cells for line in head):
            return "header"
        first = next(cell for cell in row.cells if cell)
        if not first[0].isdigit() and self.vocabulary.match(first) and self._is_like_header(row):
            raise _second_header(row)
        return None

    def _check_widths(self, rows: list[Row]) -> None:
        """An unquoted separator inside a cell shifts every figure after it."""
        if self.sheet.separator is None:
            return
        head = self.sheet.rows[self.header.start : self.header.stop]
        width = max((row.width for row in head), default=rows[0].width)
        # With commas, even an empty extra cell, or one named by no header, may be half a number.
        strict = self.sheet.separator in ", " and any(row.width == width for row in rows)
        for row in rows:
            aligned = self.sheet.separator.startswith(" ")
            if (row.width if strict else len(row.cells)) > width or (aligned and row.width < width):
                raise Refusal(
                    "import-row-width",
                    f"rows.{row.number}",
                    row=row.number,
                    cells=row.width,
                    width=width,
                )


def _second_header(row: Row) -> Refusal:
    return Refusal("import-second-header", f"rows.{row.number}", row=row.number, text=row.excerpt())


def read_table(data: bytes, kind: Kind, choices: Choices) -> Table:
    return read_table_with(data, vocabulary(kind), choices)


def read_table_with(data: bytes, names: Vocabulary, choices: Choices) -> Table:
    def rank(rows: list[Row]) -> tuple[int, int]:
        header = find_header(rows, names)
        return header.known, header.start

    file = open_file(data, rank, choices.sheet, choices.encoding)
    if file.sheet_names and not file.sheets:
        raise Refusal("import-sheet-unknown", "sheet", names=", ".join(file.sheet_names))
    filled = [(sheet, find_header(sheet.rows, names)) for sheet in file.sheets if sheet.rows]
    if not filled:
        raise Refusal("import-empty")
    filled.sort(key=lambda one: (one[1].stop < len(one[0].rows), one[1].known), reverse=True)
    sheet, header = filled[0]
    rivals = [
        str(other.name)
        for other, its in filled
        if its.known >= min(2, header.known) and its.stop < len(other.rows)
    ]
    if choices.header_row is not None:
        header = find_header(sheet.rows, names, choices.header_row)
    table = table_under(header, file, sheet, names, choices)
    if len(rivals) > 1:
        table.doubts.insert(0, Cause("import-choose-sheet", "sheet", {"names": ", ".join(rivals)}))
    elif len(filled) > 1:
        table.note("import-one-sheet", name=sheet.name)
    return table


def table_under(
    header: Header, file: File, sheet: Sheet, names: Vocabulary, choices: Choices
) -> Table:
    """The sheet's table, with its columns mapped."""
    width = max(len(row.cells) for row in sheet.rows[header.start :])
    texts = header.texts + [""] * (width - len(header.texts))
    columns = [Column(at, text, split_unit(text)[1]) for at, text in enumerate(texts)]
    table = Table(file, sheet, choices, names, header, columns)
    _map_chosen(table)
    _map_by_headers(table)
    return table


def _map_chosen(table: Table) -> None:
    for pair in filter(None, table.choices.mapping.split(",")):
        field, _, letter = pair.partition(":")
        if field not in table.vocabulary.fields:
            fields = ", ".join(table.vocabulary.fields)
            raise Refusal("import-field-unknown", "mapping", name=field, fields=fields)
        if letter == "-":
            table.absent.add(field)
            continue
        position = column_index(letter)
        if position >= len(table.columns):
            raise Refusal("import-column-unknown", f"mapping.{field}", column=letter)
        if table.columns[position] in table.mapped.values():
            raise Refusal("import-column-twice", f"mapping.{field}", column=letter)
        table.mapped[field] = table.columns[position]


def _map_by_headers(table: Table) -> None:
    claims: dict[str, dict[bool, list[Column]]] = {}
    for column in table.columns:
        match = table.vocabulary.match(column.header)
        settled = match and (match.field in table.mapped or match.field in table.absent)
        if match and not settled and column not in table.mapped.values():
            claims.setdefault(match.field, {}).setdefault(match.strong, []).append(column)
    for field, by_strength in claims.items():
        first, *others = by_strength[max(by_strength)]
        if others:
            labels = ", ".join(column.label for column in (first, *others[:5]))
            params = {
                "name": f"import-field-{field}",
                "row": table.header.number,
                "columns": labels,
            }
            table.doubts.append(Cause("import-choose-column", f"mapping.{field}", params))
        else:
            table.mapped[field] = first
