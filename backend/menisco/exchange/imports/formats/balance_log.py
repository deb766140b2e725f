"""The lines that a balance prints: `N + 9.9712 g`, `S S 9.9712 g`, `ST,+0009.9712 g`, `9,9712`.

They are not split at commas or spaces, which would part a figure from its decimals or its sign.
"""

import re

from menisco.exchange.imports.cells import Sheet, tidy
from menisco.exchange.imports.limits import Allowance
from menisco.exchange.imports.units import find_unit

_LONGEST = 120
_LINES_SEEN = 200
_STAMP = r"[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}|[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
_LINE = re.compile(
    rf"(?P<before>(?:{_STAMP}|[0-9]{{1,5}}[.:)]?(?=[ ,][^0-9]| [0-9]|,[0-9]+\.)|[^0-9;|\t])*?)"
    r"(?:(?P<sign>[-+−])(?P<gap> ?))?(?<![0-9.])(?P<digits>[0-9]+[.,][0-9]+(?:\[[0-9]\])?)"
    rf"(?: ?,? ?(?P<unit>[A-Za-zµμ]{{1,3}}\b))?(?P<after>(?:{_STAMP}|[^0-9;|\t])*)"
)


def is_log(sample: str, *, headed: bool) -> bool:
    """`headed`: some row names two fields, so that bare figures are a table's."""
    lines = [line for line in sample.splitlines()[:_LINES_SEEN] if line.strip()]
    weighed = [found for line in lines if (found := _weighing(line))]
    with_decimals = sum(bool(re.search(r"[0-9][.,][0-9]", re.sub(_STAMP, "", n))) for n in lines)
    if not weighed or 3 * len(weighed) <= 2 * with_decimals:
        return False
    if any(re.search(r"[;|\t]", line.strip()) for line in lines):
        return False
    if 2 * sum(_has_mass_unit(found) for found in weighed) > len(weighed):
        return not headed or not any(re.search("[0-9]", found["before"]) for found in weighed)
    names_two = not _weighing(lines[0]) and re.fullmatch(r"[^,]+,[^, ][^,]*", lines[0].strip())
    bare = all(len(re.sub(_STAMP, "", found["before"]).strip()) < 4 for found in weighed)
    in_columns = all(re.fullmatch("[0-9, ]*, ?", found["before"]) for found in weighed)
    return bare and not (headed or names_two or in_columns)


def read(text: str, encoding: str) -> Sheet:
    """The columns that any line has, of: what precedes, a detached sign, the mass, what follows."""
    allowance = Allowance()
    lines: list[tuple[int, list[str]]] = []
    for number, line in enumerate(text.replace("\r\r\n", "\n").splitlines(), 1):
        if line.strip():
            allowance.spend(rows=1)
            lines.append((number, _cells(line)))
    used = [at for at in range(4) if any(len(cells) > 1 and cells[at] for _, cells in lines)]
    sheet = Sheet(Allowance(), encoding=encoding, is_log=True)
    for number, cells in lines:
        sheet.add(number, [cells[at] for at in used] if len(cells) > 1 else cells)
    return sheet


def _weighing(line: str) -> re.Match[str] | None:
    found = _LINE.fullmatch(tidy(line.strip().strip('"'))) if len(line) <= _LONGEST else None
    # A figure in another unit, such as a temperature, is part of a title.
    unit = found and found["unit"] and find_unit(found["unit"])
    other = found and ((unit and unit.quantity != "mass") or re.match(" ?[°º%]", found["after"]))
    return None if other else found


def _has_mass_unit(found: re.Match[str]) -> bool:
    return bool(found["unit"] and find_unit(found["unit"]))


def _cells(line: str) -> list[str]:
    if not (found := _weighing(line)):
        return [line]
    sign, figure, after = (
        found["sign"] or "",
        re.sub(r"[\[\]]", "", found["digits"]),
        found["after"],
    )
    if _has_mass_unit(found):
        figure += f" {found['unit']}"
    else:
        after = (found["unit"] or "") + after
    if not found["gap"]:
        sign, figure = "", sign + figure
    return [found["before"].strip(" ,"), sign, figure, after.strip(" ,")]
