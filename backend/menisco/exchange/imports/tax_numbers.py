"""Tax numbers as spreadsheets leave them: stored as numbers, and so without their leading zeros."""

import re

from stdnum.br import cnpj, cpf
from stdnum.pt import nif

from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.headers import words
from menisco.exchange.imports.records import text
from menisco.exchange.imports.table import Table

_SCHEMES = {"cnpj": (cnpj, 14, "BR"), "cpf": (cpf, 11, "BR"), "nif": (nif, 9, "PT")}


def read_tax_number(
    table: Table, row: Row, field: str, country: str | None = None, chosen: str | None = None
) -> str | None:
    """The check digits tell how many zeros were lost. If two schemes fit, the user chooses."""
    cell = text(table, row, field)
    if cell is None or country not in (None, "BR", "PT"):
        return cell
    if re.fullmatch(r"[0-9][.,][0-9]+[eE]\+?[0-9]+", cell):
        raise table.refuse("import-digits-lost", row, field)
    cell = re.sub(r"^'|(?<=^[0-9]{9})[.,]0+$|(?<=[0-9]{10})[.,]0+$", "", cell)
    if not (cell.isascii() and cell.isdigit()):
        return cell
    fits = {
        name: cell.zfill(length)
        for name, (scheme, length, _) in _SCHEMES.items()
        if scheme.is_valid(cell.zfill(length))
    }
    at_home = [name for name, (_, _, home) in _SCHEMES.items() if home == country]
    for preferred in (words(table.mapped[field].header), at_home, [chosen]):
        fits = {name: number for name, number in fits.items() if name in preferred} or fits
    if len(fits) > 1:
        kinds = ", ".join(fits).upper()
        raise table.refuse("import-choose-tax-id", row, field, "tax_id_kind", kinds=kinds)
    return next(iter(fits.values()), cell)
