"""Tables whose columns are named by catalogue keys."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import TypeVar

from menisco.core.i18n import Language, catalogue, translate
from menisco.exchange.exports.writers import Cell, Table

Item = TypeVar("Item")
Row = Mapping[str, Cell]


def heading(name: str, language: Language) -> str:
    """A column that can be imported has the import's name, so that an export reads back in."""
    keys = (f"export-column-{name}", f"import-field-{name}", name)
    return next((translate(key, language) for key in keys if key in catalogue()), name)


def listing(
    name: str,
    language: Language,
    items: Iterable[Item],
    columns: Mapping[str, Callable[[Item], Cell] | None],
) -> Table:
    """A column without a function is the item's attribute of that name."""
    rows = (
        [get(item) if get else getattr(item, column) for column, get in columns.items()]
        for item in items
    )
    headers = [heading(column, language) for column in columns]
    return Table(translate(f"export-table-{name}", language), headers, rows)


def compact(name: str, language: Language, rows: list[Row]) -> Table:
    """Leaves out the columns that no row fills, since each method has its own."""
    named = dict.fromkeys(column for row in rows for column in row)
    columns = [one for one in named if _filled(rows, one)] if rows else ["value"]
    headers = [heading(column, language) for column in columns]
    cells = ([row.get(column) for column in columns] for row in rows)
    return Table(translate(f"export-table-{name}", language), headers, cells)


def _filled(rows: list[Row], column: str) -> bool:
    return any(row.get(column) not in (None, "") for row in rows)


def figure(text: str | None) -> Cell:
    """A stored or reported figure as a number with its digits. ∞ stays text."""
    return text if text in (None, "∞") else Decimal(text or 0)


def term(prefix: str, value: object, language: Language) -> str | None:
    if value is None:
        return None
    key = f"{prefix}-{str(value).lower()}"
    return translate(key, language) if key in catalogue() else str(value)
