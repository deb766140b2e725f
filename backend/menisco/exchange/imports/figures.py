"""Columns of numbers: the decimal sign settled by the evidence, and each figure's unit."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import NamedTuple

from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.cells import Fault, Figure, Row
from menisco.exchange.imports.numbers import DecimalSign, Number, plain, read_number
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import Unit, convert, find_unit

MOST_CAUSES = 20

_TOKEN = re.compile(r"[^\W\d_]+(?:/\w+)?")
_SIGN_BY_SEPARATOR: dict[str | None, DecimalSign] = {",": "point", ";": "comma"}
_NOTHING = frozenset({"", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "n/d", "null"})
# Figures in these units rarely reach a thousand, so a separator is not assumed to mark thousands.
_SELDOM_THOUSANDS = frozenset({"g", "kg", "L", "°C", "%", "g/mL"})
# A column of units applies to these fields. An uncertainty or a division may have a finer unit.
_LEADING = frozenset({"nominal", "empty_g", "loaded_g", "net_g", "range_max", "at"})


class Quantity(NamedTuple):
    value: Decimal
    unit: Unit | None


def is_blank(cell: str) -> bool:
    return len(cell) < 5 and cell.lower() in _NOTHING


class Figures:
    """The numbers of `fields` in `rows`. `quantities` says what each field measures."""

    def __init__(
        self,
        table: Table,
        rows: list[Row],
        quantities: Mapping[str, str],
        cell: Callable[[Row, str], str] | None = None,
    ) -> None:
        self.table, self.rows, self._cell = table, rows, cell or table.cell
        self.quantities = {
            field: what for field, what in quantities.items() if field in table.mapped
        }
        self._numbers = self._read()
        self._signs = {
            field: {n.sign for n in numbers if n and n.sign and n.grouped is None}
            for field, numbers in self._numbers.items()
        }
        self._columns = {field: self._settle(field) for field in self._numbers}

    def __getitem__(self, field: str) -> list[Quantity | None]:
        """One for each row: None where the cell is blank or the file has no such column."""
        return self._columns.get(field) or [None] * len(self.rows)

    def in_unit(
        self, field: str, target: Unit, assumed: Unit | None = None
    ) -> list[Decimal | None]:
        """Figures that state no unit are taken to be in `assumed`, or else in `target`."""
        values: list[Decimal | None] = []
        for row, figure in zip(self.rows, self[field], strict=True):
            source = (figure and figure.unit) or assumed or target
            try:
                values.append(figure and convert(figure.value, source, target))
            except ValueError:
                raise self.table.refuse(
                    "import-wrong-unit", row, field, unit=source.symbol, wanted=target.symbol
                ) from None
        return values

    def units(self, *fields: str) -> list[Unit | None]:
        """The units that these columns use, in order of appearance; None for no unit."""
        return list(dict.fromkeys(one.unit for field in fields for one in self[field] if one))

    def complete(self, field: str, values: list[Decimal | None]) -> list[Decimal]:
        """`values`, which are `field`'s, unless one is blank."""
        for row, value in zip(self.rows, values, strict=True):
            if value is None:
                raise self.table.refuse("import-cell-blank", row, field)
        return [value for value in values if value is not None]

    def without_unit(self, *fields: str) -> tuple[Row, str] | None:
        """The first figure that states no unit."""
        for field in fields:
            for row, figure in zip(self.rows, self[field], strict=True):
                if figure and not figure.unit:
                    return row, field
        return None

    def hints_at_other_than(self, usual: Unit, *fields: str) -> bool:
        """Whether a title, a note, a header or a neighbour names another unit of that quantity."""
        table = self.table
        around = [*table.sheet.rows[: table.header.stop], *(row for row, _ in table.skipped)]
        if table.plan:
            around += [row for row in table.sheet.rows if row.number in table.plan.asides]
        tokens = {
            token
            for row in (*around, self.rows[0])
            for cell in row.cells
            for token in _TOKEN.findall(cell[:300])
        }
        # A lone k or F is seldom a unit, but these two always are.
        return any(
            one
            and one.quantity == usual.quantity
            and one.power != usual.power
            and (one.power is not None or one.symbol in ("mK", "mmHg"))
            for one in (*map(find_unit, tokens), *self.units(*fields))
        )

    def _read(self) -> dict[str, list[Number | None]]:
        numbers: dict[str, list[Number | None]] = {field: [] for field in self.quantities}
        causes: list[Cause] = []
        for row in self.rows:
            for field, column in numbers.items():
                cell = self._cell(row, field)
                number = read_number(cell) if cell else None
                if number is None and not is_blank(cell):
                    code = (
                        "import-failed-formula"
                        if isinstance(cell, Fault)
                        else "import-not-a-number"
                    )
                    causes.append(self.table.cause(code, row, field))
                column.append(number)
            if len(causes) >= MOST_CAUSES:
                break
        if causes:
            # One cell may serve many records.
            distinct = {(cause.field, cause.params["column"]): cause for cause in causes}
            raise Refusal.of(list(distinct.values())[:MOST_CAUSES])
        return numbers

    def _settle(self, field: str) -> list[Quantity | None]:
        numbers = self._numbers[field]
        largest = max((abs(n.value) for n in numbers if n and n.grouped is None), default=None)
        marks = {n.sign for n in numbers if n and n.grouped is not None}
        figures: list[Quantity | None] = []
        for row, number in zip(self.rows, numbers, strict=True):
            if number is None:
                figures.append(None)
                continue
            unit, value = self._unit(row, field, number), number.value
            if number.grouped is not None:
                sign = self.table.choices.decimal or self._sign(field, number, unit, largest, marks)
                if sign is None:
                    either = {"large": plain(number.grouped)}
                    raise self.table.refuse(
                        "import-choose-decimal", row, field, "decimal", **either
                    )
                value = value if sign == number.sign else number.grouped
            figures.append(Quantity(value, unit))
        return figures

    def _sign(
        self,
        field: str,
        number: Number,
        unit: Unit | None,
        largest: Decimal | None,
        marks: set[DecimalSign | None],
    ) -> DecimalSign | None:
        """The decimal sign of a cell such as 25.103, if the file proves it."""
        symbol = unit.symbol if unit else None
        signs = self._signs[field] or set().union(*self._signs.values())
        if not signs and symbol not in ("mg", "µg") and self.quantities[field] != "volume":
            # Spreadsheets put commas between decimal points, and semicolons between decimal commas.
            usual = _SIGN_BY_SEPARATOR.get(self.table.sheet.separator)
            return usual if marks == {usual} else None
        if len(signs) != 1 or len(marks) != 1:
            return None
        (sign,) = signs
        if sign == number.sign:
            return sign
        # The mark would separate thousands, unless two people wrote decimals in different ways.
        if self._signs[field] and largest is not None:
            return sign if abs(number.value) * 1000 <= 100 * largest else None
        seldom = symbol in _SELDOM_THOUSANDS or (not symbol and self.quantities[field] != "volume")
        return None if seldom else sign

    def _unit(self, row: Row, field: str, number: Number) -> Unit | None:
        """The cell's own unit, else its row's, else its header's."""
        if number.unit:
            return number.unit
        quantity, header = self.quantities[field], self.table.source(row, field).column.unit
        if quantity == "number":
            return None
        if (symbol := self.table.cell(row, "unit")) and not is_blank(symbol):
            if not (of_row := find_unit(symbol)):
                raise self.table.refuse("import-unit-unknown", row, "unit")
            # A unit of no quantity that is read is not passed over: the caller refuses it.
            foreign = of_row.quantity not in self.quantities.values()
            if header is None and (quantity == of_row.quantity or foreign):
                return of_row
            if header and header != of_row and quantity == of_row.quantity and field in _LEADING:
                raise self.table.refuse("import-two-units", row, "unit", unit=header.symbol)
        return header

    def restore_zeros(self, *fields: str) -> None:
        """A workbook stores 45.0420 as 45.042; the other readings show the balance's last digit."""
        stored = [
            (column, at, figure)
            for field in fields
            for column in [self[field]]
            for at, figure in enumerate(column)
            if figure and isinstance(self.table.cell(self.rows[at], field), Figure)
        ]
        exponents = [int(figure.value.as_tuple().exponent) for _, _, figure in stored]
        last = min(exponents, default=0)
        if last < -7 or len({figure.unit for _, _, figure in stored}) != 1:
            return
        for (column, at, figure), exponent in zip(stored, exponents, strict=True):
            if exponent > last and figure.value:
                column[at] = figure._replace(value=Decimal(f"{figure.value:.{-last}f}"))
