"""A DCC's results, as tables.

A list may hold a column in each quantity, or be one point of a table. A quantity's `refType` says
what it is. The error is the indication less the reference (VIM 2.16), except in our own
certificates: there `basic_measurementError` is the measured volume less the nominal one.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from menisco.core.errors import Refusal
from menisco.core.i18n import Language, translate
from menisco.exchange.imports.cells import Figure, Sheet, shorten, tidy
from menisco.exchange.imports.certificates.document import (
    Certified,
    Direction,
    Document,
    Found,
    Stage,
    directions_in,
    stages_in,
)
from menisco.exchange.imports.certificates.dsi import (
    Element,
    Values,
    children,
    descendants,
    name_of,
    values_of,
)
from menisco.exchange.imports.header_row import Header
from menisco.exchange.imports.headers import vocabulary
from menisco.exchange.imports.limits import Allowance, check_sheets, too_many_cells
from menisco.exchange.imports.numbers import plain
from menisco.exchange.imports.units import unit

MOST_QUANTITIES = 2000
_ROLES = {
    "basic_measuredValue": "at",
    "basic_indicationValue": "at",
    "basic_referenceValue": "reference",
    "basic_nominalValue": "nominal",
    "basic_measurementError": "error",
    "basic_errorOfIndication": "error",
    "basic_correction": "correction",
    "basic_correctionValue": "correction",
    "basic_measurementCorrection": "correction",
    "menisco_effectiveDof": "dof",
    "menisco_temperature": "temperature",
    "menisco_correlation": "correlation",
}
_OF_A_MEASURE = {"nominal": "at", "at": "reference", "error": "correction"}
_LEVELS = ("at", "reference", "nominal")
_DIFFERENCES = ("error", "correction", "value")


@dataclass(frozen=True)
class _Column:
    role: str
    name: str
    values: Values
    stage: Stage | None
    direction: Direction | None


def text_of(element: Element, language: Language) -> str:
    """In the reader's language if it has it, else in English, else in its first."""
    texts = {
        one.get("lang"): tidy(one.text or "") for one in reversed(children(element, "content"))
    }
    return texts.get(language[:2]) or texts.get("en") or next(reversed(texts.values()), "")


def read(root: Element, document: Document, language: Language) -> None:
    if len(descendants(root, "quantity")) > MOST_QUANTITIES:
        raise too_many_cells()
    linked = {one.get("id"): one for one in descendants(root, "influenceCondition")}
    tables: dict[tuple[object, ...], tuple[str, _Column, list[list[str]]]] = {}
    for result in descendants(root, "result"):
        for holder in (*children(result, "data"), *descendants(result, "list")):
            if any(
                name_of(above).endswith(("Conditions", "MetaData"))
                for above in holder.iterancestors()
            ):
                continue
            for columns in _series(list(_columns(holder, linked, language))):
                _note_certified(document, columns, result)
                if not (cells := _cells(_as_indicator(columns, holder), holder, language)):
                    continue
                first = next((c for c in columns if c.stage or c.direction), columns[0])
                # Lists of one point each make one table.
                owner = holder if len(cells) > 2 else result.getparent()
                key = (owner, *cells[0], first.stage, first.direction)
                title = _name(holder, language) or _name(result, language)
                tables.setdefault(key, (title, first, cells[:1]))[2].extend(cells[1:])
    check_sheets(len(tables))
    for number, (title, first, rows) in enumerate(tables.values(), 1):
        said = [
            translate(f"import-{one}", language) for one in (first.stage, first.direction) if one
        ]
        name = " · ".join(dict.fromkeys(filter(None, [f"{number}", shorten(title), *said])))
        sheet = Sheet(Allowance(), name)
        for line, row in enumerate(rows, 1):
            sheet.add(line, row)
        header = Header(0, 1, 1, rows[0], len(rows[0]))
        document.tables.append(Found(sheet, header, first.stage, first.direction))


def _name(element: Element, language: Language) -> str:
    return next((text_of(name, language) for name in children(element, "name")), "")


def _columns(holder: Element, linked: dict[str, Element], language: Language) -> Iterator[_Column]:
    for quantity in children(holder, "quantity"):
        types = quantity.get("refType", "").split()
        role = next((_ROLES[one] for one in types if one in _ROLES), None)
        name = _name(quantity, language)
        if role is None and not any(one.startswith(("basic_", "menisco_")) for one in types):
            names = (
                one.text or "" for n in children(quantity, "name") for one in children(n, "content")
            )
            role = next(
                (m.field for m in map(vocabulary("certificate-points").match, names) if m), None
            )
        if role and (values := values_of(quantity)):
            yield _Column(role, name, values, *_circumstances(quantity, linked))


def _circumstances(
    quantity: Element, linked: dict[str, Element]
) -> tuple[Stage | None, Direction | None]:
    """What the nearest element that speaks of them says: its status, its type or its name."""
    stages: list[Stage] = []
    directions: list[Direction] = []
    for element in (quantity, *quantity.iterancestors()):
        own = [
            c
            for group in children(element, "influenceConditions")
            for c in children(group, "influenceCondition")
        ]
        named = [linked[one] for one in element.get("refId", "").split() if one in linked]
        statuses = [s.text or "" for c in named or own for s in children(c, "status")]
        words = [element.get("refType", "")]
        words += [text for name in children(element, "name") for text in name.itertext()]
        stages = stages or stages_in(" ".join(statuses)) or stages_in(" ".join(words))
        directions = directions or directions_in(" ".join(words))
    return stages[0] if len(stages) == 1 else None, directions[0] if len(directions) == 1 else None


def _series(columns: list[_Column]) -> Iterator[list[_Column]]:
    """Columns of different stages or directions in one list share its other columns."""
    kinds = list(dict.fromkeys((one.stage, one.direction) for one in columns))
    common = min(kinds, key=lambda kind: sum(map(bool, kind)), default=None)
    shared = [one for one in columns if (one.stage, one.direction) == common]
    if len(kinds) > 1 and not any(one.role in _DIFFERENCES for one in shared):
        for kind in (kind for kind in kinds if kind != common):
            own = [one for one in columns if (one.stage, one.direction) == kind]
            yield own + [one for one in shared if one.role not in {each.role for each in own}]
    else:
        yield from (
            [one for one in columns if (one.stage, one.direction) == kind] for kind in kinds
        )


def _note_certified(document: Document, columns: list[_Column], result: Element) -> None:
    single = {one.role: one for one in columns if len(one.values.levels) == 1}
    if correlation := single.get("correlation"):
        document.correlation = plain(correlation.values.levels[0].scaleb(-2))
    for measured in (one for one in columns if one.role == "at" and one.values.U and one.values.k):
        if "reference" in single or len(measured.values.levels) > 1:
            continue
        values = measured.values
        figures = {
            "value": plain(values.levels[0]),
            "U": plain(values.U[0]),
            "k": plain(values.k[0]),
        }
        if dof := single.get("dof"):
            figures["dof"] = plain(dof.values.levels[0].scaleb(-2))
        # Our certificates of volume state the reference temperature once, among further figures.
        further = "*[@refType='menisco_furtherFigures']/*/*[@refType='menisco_temperature']"
        stated = map(values_of, result.getparent().findall(further)[:2])
        degrees = {plain(one.levels[0]) for one in stated if one}
        own = plain(single["temperature"].values.levels[0]) if "temperature" in single else None
        at_c = own or (degrees.pop() if len(degrees) == 1 else None)
        quantity = unit(values.symbol).quantity
        document.certified.append(Certified(quantity, figures, measured.stage, at_c))


def _as_indicator(columns: list[_Column], holder: Element) -> list[_Column]:
    """A measure indicates its nominal value, and what was measured is the true one."""
    roles = {one.role for one in columns}
    if holder.get("refType") == "menisco_point" and "reference" not in roles:
        renamed = _OF_A_MEASURE
    else:
        renamed = {} if roles & {"at", "reference"} else {"nominal": "at"}
    return [replace(one, role=renamed.get(one.role, one.role)) for one in columns]


def _cells(columns: list[_Column], holder: Element, language: Language) -> list[list[str]]:
    """A header and its rows. Empty if these columns are no table of points."""
    places = [one for one in columns if one.role in ("at", "reference")]
    if not places:
        return []
    symbol = places[0].values.symbol
    # An error relative to the reading is in another unit, and is left out.
    used = [
        c
        for c in columns
        if c.role in ("at", "reference", *_DIFFERENCES) and c.values.symbol == symbol
    ]
    if len(used) < 2:
        return []

    def heading(field: str, with_unit: bool = True) -> str:
        return translate(f"import-field-{field}", language) + (f" ({symbol})" if with_unit else "")

    table: list[tuple[str, list[Decimal]]] = [
        (heading(one.role), one.values.levels if one.role in _LEVELS else one.values.differences)
        for one in used
    ]
    # The reference's own uncertainty is only a part of the result's.
    uncertain = [one for one in used if one.values.U and one.role in _DIFFERENCES]
    uncertain = uncertain or [one for one in used if one.values.U and one.role == "at"]
    if uncertain:
        table.append((heading("U"), uncertain[0].values.U))
        table += [(heading("k", False), uncertain[0].values.k)] if uncertain[0].values.k else []
    for one in columns:
        if one.role == "U" and one.values.symbol == symbol and not uncertain:
            table.append((one.name if len(one.name) == 1 else heading("U"), one.values.differences))
        elif one.role in ("k", "dof") and not (one.role == "k" and uncertain):
            # A plain number was read as a percentage.
            table.append((heading(one.role, False), [v.scaleb(-2) for v in one.values.levels]))
    count = max(len(figures) for _, figures in table)
    if (
        any(len(figures) not in (1, count) for _, figures in table)
        or len(places[0].values.levels) < count
    ):
        raise Refusal("import-dcc-lengths", line=holder.sourceline)
    rows = [
        [Figure(plain(figures[at % len(figures)])) for _, figures in table] for at in range(count)
    ]
    return [[name for name, _ in table], *(list[str](row) for row in rows)]
