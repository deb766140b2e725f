"""Which of a layout's records are weighings, and of which instrument."""

from menisco.exchange.imports.cells import Aggregate, Figure, Row
from menisco.exchange.imports.figures import is_blank
from menisco.exchange.imports.headers import words
from menisco.exchange.imports.layout.parts import SkipReason
from menisco.exchange.imports.not_data import among_figures, is_summary_label
from menisco.exchange.imports.numbers import is_figure, read_number
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.weighings.rows import (
    is_unstable,
    labels_before,
    may_name_a_point,
    names_a_summary,
)

_MASSES = ("empty_g", "loaded_g", "net_g")


class Sorter:
    """Its `not_a_weighing` is given the records in order."""

    def __init__(self, table: Table, instrument: str | None) -> None:
        self.table, self.wanted = table, instrument
        self.masses = [field for field in _MASSES if field in table.mapped]
        self.owners = self._owners() if "instrument" in table.mapped else {}
        self.instruments = list(dict.fromkeys(filter(None, self.owners.values())))
        # The label of each nominal volume's first weighing.
        self.points: dict[str, str] = {}
        self.last_label = ""
        self.unfilled: list[Row] = []
        self.rows_with_mass = self._last_masses()

    @staticmethod
    def same(first: str, second: str) -> bool:
        return words(first) == words(second)

    def instrument_of(self, row: Row) -> str | None:
        return self.owners.get((row.number, self._column(row))) if self.owners else None

    def signed(self, row: Row, field: str) -> str:
        """A cell's text, with the sign that a balance prints apart from it."""
        cell = self.table.cell(row, field)
        if field in _MASSES and cell and self.table.cell(row, "sign") in ("-", "−"):
            return Figure(f"-{cell}") if isinstance(cell, Figure) and cell[0] != "-" else f"-{cell}"
        return cell

    def not_a_weighing(self, row: Row) -> SkipReason | None:
        table = self.table
        if row.drawn is None:
            return among_figures(table, row, table.vocabulary.measures)
        owner = self.instrument_of(row)
        if self.wanted and owner and not self.same(self.wanted, owner):
            return "other-instrument"
        if self._is_summary(row):
            return "summary"
        cells = [table.cell(row, field) for field in self.masses]
        if all(map(is_blank, cells)):
            nominal = table.cell(row, "nominal")
            return "note" if nominal and not read_number(nominal) else "no-reading"
        own = [one.text for one in row.drawn.values() if one.row == row.number]
        if not any(is_figure(cell) or cell[:1].isdigit() for cell in (*own, *cells)) and not any(
            map(is_figure, row.cells)
        ):
            return "note"
        if not table.header.number and is_unstable(row):
            return "unstable"
        if self._weighs_nothing(row) and row.number > self.rows_with_mass.get(self._series(row), 0):
            self.unfilled.append(row)
            return "no-reading"
        return None

    def note_what_was_left_out(self) -> None:
        table = self.table
        table.note_rows("import-zero-rows", self.unfilled)
        table.note_rows("import-zero-read", (r for r in table.taken if self._weighs_nothing(r)))
        table.note_rows(
            "import-unstable-rows", (r for r, why in table.skipped if why == "unstable")
        )

    def _column(self, row: Row) -> int:
        return self.table.source(row, self.masses[-1]).column.position if self.masses else 0

    def _owners(self) -> dict[tuple[int, int], str | None]:
        """An instrument that is named once holds for the rows below it."""
        owners: dict[tuple[int, int], str | None] = {}
        spellings: dict[str, str] = {}
        owner = None
        for row in self.table.body:
            cell = self.table.cell(row, "instrument")
            if cell and not is_blank(cell) and not is_summary_label(cell):
                owner = spellings.setdefault(" ".join(words(cell)), str(cell))
            if any(is_figure(self.table.cell(row, field)) for field in self.masses):
                owners[row.number, self._column(row)] = owner
        return owners

    def _is_summary(self, row: Row) -> bool:
        table = self.table
        if any(isinstance(table.cell(row, field), Aggregate) for field in self.masses):
            return True
        nominal, column = table.cell(row, "nominal"), self._column(row)
        masses = [table.cell(row, field) for field in self.masses]
        labels = [
            text
            for text in labels_before(row, column)
            if (
                is_summary_label(text)
                if text in masses or text == table.cell(row, "instrument")
                else names_a_summary(text)
            )
        ]
        # A label at the row's end marks a summary only if the row has no point.
        if "nominal" in table.mapped and not nominal and is_summary_label(row.cells[-1]):
            return True
        label = labels[0] if labels else ""
        if label and not self._names_its_point(label, nominal, row):
            return True
        self.points.setdefault(self._point(nominal, row), label)
        self.last_label = label
        return False

    def _point(self, nominal: str, row: Row) -> str:
        return f"{row.block} {nominal}"

    def _names_its_point(self, label: str, nominal: str, row: Row) -> bool:
        """ "Minimum" is a test point where it comes with a nominal volume of its own."""
        if not may_name_a_point(label):
            return False
        if not nominal:
            return label == self.last_label
        own = self.table.source(row, "nominal").row == row.number
        return (
            own
            and is_figure(nominal)
            and self.points.get(self._point(nominal, row), label) == label
        )

    def _weighs_nothing(self, row: Row) -> bool:
        cells = [self.table.cell(row, field) for field in self.masses]
        if len(cells) == 2:
            return cells[0] == cells[1] and is_figure(cells[0])
        number = read_number(cells[0]) if cells else None
        return bool(number and not number.value)

    def _series(self, row: Row) -> tuple[int, int, str]:
        return row.block, self._column(row), self.table.cell(row, "nominal")

    def _last_masses(self) -> dict[tuple[int, int, str], int]:
        """The last row of each series that weighs something. Zeros under it were never filled."""
        return {
            self._series(row): row.number
            for row in self.table.body
            if row.drawn
            and self.masses
            and is_figure(cell := self.table.cell(row, self.masses[-1]))
            and not isinstance(cell, Aggregate)
            and not self._weighs_nothing(row)
            and not names_a_summary(next(filter(None, row.cells)))
        }
