"""An instrument's range, limits and dimensions, each in the unit that its record has."""

import re
from decimal import Decimal

from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.figures import Figures, Quantity
from menisco.exchange.imports.numbers import plain, read_number
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import Unit, convert, find_unit, unit
from menisco.records.instruments.kinds import TRAITS

_IN_ITS_UNIT = (
    "range_max", "range_min", "division", "error_limit", "random_error_limit",
    "meniscus_half_width", "volume_per_pct",
)  # fmt: skip
_COEFFICIENTS = ("expansion_per_c", "expansion_half_width_per_c")
_LENGTHS = ("neck_diameter_mm", "line_thickness_mm")
_MILLIMETRES = {"mm": "1", "cm": "10", "m": "1000", "µm": "0.001", "in": "25.4", "pol": "25.4"}
_LENGTH_UNIT = re.compile(rf"[(\[ _/,]({'|'.join(_MILLIMETRES)})[)\]]?$")
_RANGE = re.compile(
    r"(?:de |from )?\(?([0-9][^-–—]*?(?<![eE]))(?: ?[-–—…] ?| (?:a|à|até|to) )([0-9].*)", re.I
)


class InstrumentFigures:
    def __init__(self, table: Table, rows: list[Row], bare_unit: str | None) -> None:
        self.table, self.bare_unit = table, unit(bare_unit) if bare_unit else None
        # "100 – 1000 µL" gives both ends from one column.
        self.one_column = "range_max" in table.mapped and "range_min" not in table.mapped
        if self.one_column:
            table.mapped["range_min"] = table.mapped["range_max"]
        quantities = dict.fromkeys(_IN_ITS_UNIT, "volume")
        quantities |= dict.fromkeys((*_COEFFICIENTS, *_LENGTHS), "number")
        figures = Figures(table, rows, quantities, self._cell)
        self.columns = {field: figures[field] for field in quantities}

    def of(self, index: int, row: Row, kind: str) -> dict[str, str]:
        found = {field: one for field, column in self.columns.items() if (one := column[index])}
        values = {
            field: plain(self._scaled(row, field, found[field]))
            for field in (*_COEFFICIENTS, *_LENGTHS)
            if field in found
        }
        stated = self.table.cell(row, "unit")
        if "range_max" not in found:
            return values | ({"unit": stated} if stated in TRAITS[kind].units else {})
        if not (own := found["range_max"].unit or self.bare_unit):
            raise self.table.refuse("import-choose-volume-unit", row, "range_max", "unit")
        # cm³ and mL are one unit, of which the record keeps the spelling.
        allowed = [
            one for one in (stated, own.symbol, *TRAITS[kind].units) if one in TRAITS[kind].units
        ]
        symbol = next(
            (one for one in allowed if find_unit(one) == own), allowed[0] if allowed else own.symbol
        )
        target = find_unit(symbol) or own
        for field in (field for field in _IN_ITS_UNIT if field in found):
            values[field] = plain(self._converted(row, field, found[field], own, target))
        return values | {"unit": symbol}

    def _cell(self, row: Row, field: str) -> str:
        if not self.one_column or field not in ("range_min", "range_max"):
            return self.table.cell(row, field)
        cell = self.table.cell(row, "range_max")
        if len(cell) > 60 or not (ends := _RANGE.fullmatch(cell)):
            return "" if field == "range_min" else cell
        low, high = ends[1].strip(), ends[2].replace(")", "")
        first, last = read_number(low), read_number(high)
        if first and last and last.unit and not first.unit:
            low = f"{low} {last.unit.symbol}"
        return low if field == "range_min" else high

    def _converted(self, row: Row, field: str, figure: Quantity, own: Unit, to: Unit) -> Decimal:
        source = figure.unit or own
        try:
            return convert(figure.value, source, to)
        except ValueError:
            units = {"unit": source.symbol, "wanted": to.symbol}
            raise self.table.refuse("import-wrong-unit", row, field, **units) from None

    def _scaled(self, row: Row, field: str, figure: Quantity) -> Decimal:
        """A length in millimetres, or a coefficient whose header has its power of ten."""
        column = self.table.source(row, field).column
        if field in _LENGTHS and (length := _LENGTH_UNIT.search(column.header)):
            size = Decimal(_MILLIMETRES[length[1]])
            return figure.value if size == 1 else (figure.value * size).normalize()
        stated = figure.unit or column.unit
        if not stated or (field in _COEFFICIENTS and stated.symbol in ("°C", "K")):
            return figure.value
        power = (
            -6 if stated.symbol == "ppm" else stated.power if stated.quantity == "number" else None
        )
        if field in _LENGTHS or power is None:
            wanted = "mm" if field in _LENGTHS else "1/°C"
            raise self.table.refuse(
                "import-wrong-unit", row, field, unit=stated.symbol, wanted=wanted
            )
        return figure.value.scaleb(power)
