"""Tells the summaries and notes that people write under a table from its rows of data."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from menisco.exchange.imports.cells import Aggregate, Fault, Row
from menisco.exchange.imports.headers import fold, words
from menisco.exchange.imports.layout.parts import SkipReason

if TYPE_CHECKING:
    from menisco.exchange.imports.table import Table

_STATISTIC = re.compile(
    "medi[ao]s?|mean|average|avg|(sub)?tota(l|is|ls)|soma|sum|desvio|desvpad|dp|sd|std|stdd?ev"
    "|deviation|variancia|variance|variacao|variation|cv|rsd|dpr|min(imo|imum)?|max(imo|imum)?"
    "|mediana?|amplitude|contagem|count|repetibilidade|repeatability"
)
_QUALIFIER = re.compile(
    "padrao|standard|dev|geral|grand|valor|value|massas?|mass|volume|ponto|point|amostral|s|n"
    "|aritmetica|relativo|coeficiente|coefficient|leituras|peso|weight|readings|pesagens|weighings|clientes"
    "|customers|instrumentos|instruments|itens|items|registr?os|records|linhas|rows|m?g|[mμu]l"
)
_FOOTER = re.compile(
    r"[#*]|(gerad|emitid|impress|exportad|atualizad)[oa] (em|por)\b|(generated|printed|exported) "
    r"|(fonte|source|obs|observac\w+|notas?|notes?)\.?:|(pagina|page) [0-9]|fim d[oa] |end of "
)
_LIKE_A_NUMBER = re.compile(r"[-+−±]? ?[.,]?[0-9]")


def among_figures(table: "Table", row: Row, fields: Iterable[str]) -> SkipReason | None:
    """For a table of measurements. A row with figures and no label is data, sound or not."""
    first = next(cell for cell in row.cells if cell)
    cells = [table.cell(row, field) for field in fields]
    # A label at the row's end marks a summary only if the row has no point. Otherwise it is a
    # remark.
    labels = [first, *cells, "" if cells[0] else row.cells[-1]]
    if any(isinstance(cell, Aggregate) or (cell and is_summary_label(cell)) for cell in labels):
        return "summary"
    figures = sum(bool(_LIKE_A_NUMBER.match(cell)) or isinstance(cell, Fault) for cell in cells)
    labelled = first.endswith(":") or (first.startswith("#") and not isinstance(first, Fault))
    return "note" if not figures or (figures == 1 and labelled and first in cells) else None


def among_records(row: Row) -> SkipReason | None:
    """For a list of names, where a company may well be called Total."""
    first, *others = (cell for cell in row.cells if cell)
    if is_summary_label(first) and all(len(cell) < 7 and cell[0].isdigit() for cell in others):
        return "summary"
    return "note" if not others and _FOOTER.match(fold(first[:40])) else None


def is_summary_label(cell: str) -> bool:
    if cell[0].isdigit() or len(cell) > 50:
        return False
    if cell.rstrip(":") in ("s", "n", "x̄"):
        return True
    named = [word for word in words(cell) if not word.isdigit()]
    if not any(_STATISTIC.fullmatch(word) for word in named):
        return False
    # DP-01 identifies something; "Total: 40" and "Média 1" sum up.
    coded = re.fullmatch(r"[A-Za-z]{2,3}[-_ ]?[0-9]+", cell)
    return not coded and all(_STATISTIC.fullmatch(w) or _QUALIFIER.fullmatch(w) for w in named)


def ends_in_its_mean(column: Sequence[Decimal]) -> bool:
    """Whether the last figure is, to its own digits, the mean of three or more unequal others."""
    *others, last = column
    if len(others) < 3 or len(set(others)) == 1:
        return False
    half_a_digit = Decimal(5).scaleb(int(last.as_tuple().exponent) - 1)
    return abs(sum(others, Decimal(0)) / len(others) - last) <= half_a_digit
