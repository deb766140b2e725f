"""One table's points. Errors or corrections: that is never guessed."""

import re
import uuid
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from menisco.core.errors import Refusal
from menisco.core.fields import Day, Line, Positive
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.certificates.dsi import last_digit
from menisco.exchange.imports.certificates.pasted import refuse_unclear_rows
from menisco.exchange.imports.certificates.sections import quantity_named
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.columns import choose_column
from menisco.exchange.imports.figures import Figures, Quantity
from menisco.exchange.imports.headers import COVERAGE_FACTOR, split_unit
from menisco.exchange.imports.not_data import among_figures
from menisco.exchange.imports.numbers import is_figure, plain, read_number
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import Unit, find_unit, unit
from menisco.records.standards import units as point_units
from menisco.records.standards.kinds import StandardKind
from menisco.records.standards.schemas import PointsAre

_DIFFERENCES = ("error", "correction", "value", "U")
_MEASURED = ("at", "reference", *_DIFFERENCES)
_ERRORS = re.compile(r"(?i)(?!.*(m[aá]x|limit|admiss|permi|relativ|%)).*\b(erro|correc|correç)")
_INFINITE = re.compile(r"∞|oo|inf\.?|infinit\w+", re.IGNORECASE)
_NOT_BY_TENS = {("K", "°C"), ("mK", "°C"), ("mmHg", "hPa")}

BareUnit = Literal[
    "g", "mg", "kg", "hPa", "kPa", "Pa", "g/mL", "kg/m³", "µg", "°C", "K", "mK", "mmHg",
    "mbar", "bar", "%", "g/cm³",
]  # fmt: skip


class PointChoices(Choices):
    standard_id: uuid.UUID | None = Field(None, description="Needed to store")
    kinds: Annotated[str, StringConstraints(max_length=200)] = Field(
        "", description="In a preview, the kinds of standard to read for: `thermometer,barometer`"
    )
    quantity: StandardKind | None = Field(
        None, description="Which of a standard's quantities a table with no units is of"
    )
    points_are: PointsAre | None = Field(None, description="If the header does not say")
    unit: BareUnit | None = Field(None, description="For figures that state none")
    value_unit: BareUnit | None = Field(None, description="If that of the values and U is another")
    k: Positive | None = Field(None, description="For rows that state none")
    issuer: Line | None = Field(None, description="Default: the file's; needed to store")
    number: Line | None = Field(None, description="Default: the file's; needed to store")
    calibrated_on: Day | None = Field(None, description="Default: the file's; needed to store")
    valid_until: Day | None = None


def read_points(
    table: Table, choices: PointChoices, target: Unit, stated_k: Decimal | None = None
) -> tuple[list[Row], list[dict[str, str]], PointsAre]:
    """`stated_k` is the coverage factor that the text around the table gives."""
    place = "reference" if "at" not in table.mapped and "reference" in table.mapped else "at"
    table.require(place, "U")
    if split_unit(table.mapped["U"].header)[0] == "u" and "U:" not in choices.mapping:
        raise Refusal("import-small-u", "mapping.U", column=table.mapped["U"].label)
    rows = table.rows(lambda row: among_figures(table, row, _MEASURED))
    _refuse_other_quantity(table, rows, target)
    _refuse_nominal_as_indication(table, rows)
    if table.file.format == "pasted":
        refuse_unclear_rows(rows, len(table.header.texts) or len(rows[0].cells))

    def cell(row: Row, field: str) -> str:
        text = table.cell(row, field)
        if text.startswith("±") and field != "U":
            raise table.refuse("import-sign-missing", row, field)
        if field != "dof":
            return text
        # "More than 100" is taken as 100, which can only widen an interval.
        return "" if _INFINITE.fullmatch(text) else text.lstrip(">≥= ")

    quantities = dict.fromkeys(_MEASURED, target.quantity) | {"k": "number", "dof": "number"}
    figures = Figures(table, rows, quantities, cell)
    columns = _in_unit(figures, choices, target)
    values, points_are = _values(table, rows, columns, choices)
    if place == "reference":
        table.note("import-reference-as-indication", column=table.mapped[place].label)
    if {"at", "reference"} <= columns.keys() and (
        table.file.format in ("dcc", "pasted") or _names_an_indication(table)
    ):
        _refuse_other_size(table, rows, columns, values, points_are)
    points = []
    for index, row in enumerate(rows):
        point = {"at": columns[place][index], "value": values[index], "U": columns["U"][index]}
        point["k"] = _coverage_factor(table, row, figures["k"][index], choices, stated_k)
        if dof := figures["dof"][index]:
            point["dof"] = dof.value
        points.append({name: plain(value) for name, value in point.items()})
    return rows, points, points_are


def _refuse_other_quantity(table: Table, rows: list[Row], target: Unit) -> None:
    """A column of words may say which rows are of the temperature, and which of the humidity."""
    named = [
        (row, quantity)
        for row in rows
        if not row.drawn and (quantity := quantity_named(next(filter(None, row.cells))[:60]))
        if not is_figure(next(filter(None, row.cells)))
    ]
    for row, quantity in named:
        if quantity != target.quantity:
            said = {"row": row.number, "text": row.excerpt()}
            raise Refusal("import-other-quantity", f"rows.{row.number}", **said)


def _names_an_indication(table: Table) -> bool:
    match = table.vocabulary.match(table.mapped["at"].header)
    return bool(match and match.strong)


def _refuse_nominal_as_indication(table: Table, rows: list[Row]) -> None:
    """Beside a nominal value and a reference, a third column like them is the true indication."""
    chosen = table.plan or "at:" in table.choices.mapping
    if chosen or not {"at", "reference"} <= table.mapped.keys() or _names_an_indication(table):
        return

    def follows_the_reference(position: int) -> bool:
        pairs = [
            (read_number(r.at(position)), read_number(table.cell(r, "reference"))) for r in rows
        ]
        size = max((abs(theirs.value) for _, theirs in pairs if theirs), default=0)
        return all(a and b and abs(a.value - b.value) <= size / 10 for a, b in pairs)

    spare = [one for one in table.columns if one not in table.mapped.values()]
    if rivals := [one for one in spare if follows_the_reference(one.position)]:
        raise Refusal.of([choose_column("at", table.header.number, [table.mapped["at"], *rivals])])


def _in_unit(figures: Figures, choices: PointChoices, target: Unit) -> dict[str, list[Decimal]]:
    table = figures.table
    if not choices.unit and (bare := figures.without_unit(*_MEASURED)):
        if figures.hints_at_other_than(target, *_MEASURED):
            raise table.refuse("import-choose-unit", *bare, "unit")
        table.note("import-unit-assumed", unit=target.symbol)
    if choices.unit and not choices.value_unit and table.file.format == "pasted":
        # With its header unread, a pasted table may well have its errors in a finer unit.
        bare = figures.without_unit(*_DIFFERENCES)
        if bare and figures.hints_at_other_than(unit(choices.unit), *_MEASURED):
            raise table.refuse("import-choose-unit", *bare, "value_unit")
    columns = {}
    for field in (field for field in _MEASURED if field in table.mapped):
        is_difference = field in _DIFFERENCES
        assumed = find_unit((choices.value_unit if is_difference else None) or choices.unit or "")
        # Kelvins and millimetres of mercury need more than a shift of the decimal point.
        convert = point_units.difference if is_difference else point_units.indication
        for index, figure in enumerate(figures[field]):
            source = figure and (figure.unit or assumed)
            if figure and source and (source.symbol, target.symbol) in _NOT_BY_TENS:
                converted = convert(plain(figure.value), source.symbol, target.symbol)
                figures[field][index] = Quantity(Decimal(converted), target)
        columns[field] = figures.complete(field, figures.in_unit(field, target, assumed))
    return columns


def _values(
    table: Table, rows: list[Row], columns: dict[str, list[Decimal]], choices: PointChoices
) -> tuple[list[Decimal], PointsAre]:
    """An error is the indication minus the reference; a correction is its opposite."""
    shown = None
    if "at" in columns and "reference" in columns:
        shown = [at - true for at, true in zip(columns["at"], columns["reference"], strict=True)]
    named: list[PointsAre] = [name for name in ("correction", "error") if name in columns]
    if named and choices.points_are not in (None, *named):
        raise table.refuse("import-sign-contradicted", rows[0], named[0], "points_are")
    if len(named) == 2:
        for row, error, correction in zip(
            rows, columns["error"], columns["correction"], strict=True
        ):
            if error != -correction:
                raise table.refuse("import-not-opposite", row, "correction")
    if not named and "value" not in columns:
        if shown is None:
            table.require("value")
        spare = (one for one in table.columns if one not in table.mapped.values())
        if "error" not in table.absent and (
            stated := [c for c in spare if _ERRORS.match(c.header)]
        ):
            raise Refusal.of([choose_column("error", table.header.number, stated)])
        table.note("import-errors-computed")
        return shown or [], "error"
    points_are = choices.points_are or (named[0] if named else None)
    if points_are is None:
        raise table.refuse("import-choose-sign", rows[0], "value", "points_are")
    field = points_are if named else "value"
    for row, value, error in zip(rows, columns[field], shown or (), strict=False):
        if value * error * (1 if points_are == "error" else -1) < 0:
            raise table.refuse("import-sign-reversed", row, field, error=plain(error))
    return columns[field], points_are


def _refuse_other_size(
    table: Table,
    rows: list[Row],
    columns: dict[str, list[Decimal]],
    values: list[Decimal],
    points_are: PointsAre,
) -> None:
    """A value that is not the difference of its row is in another unit, or in another column."""
    together = zip(rows, columns["at"], columns["reference"], columns["U"], values, strict=True)
    for row, at, reference, expanded, value in together:
        error = value if points_are == "error" else -value
        rounding = sum(map(last_digit, (at, reference, value)))
        if abs(at - reference - error) > max(rounding, expanded / 2):
            field = points_are if points_are in table.mapped else "value"
            raise table.refuse("import-not-the-difference", row, field, error=plain(at - reference))


def _coverage_factor(
    table: Table, row: Row, own: Quantity | None, choices: PointChoices, stated_k: Decimal | None
) -> Decimal:
    if own:
        return own.value
    if stated := COVERAGE_FACTOR.search(table.mapped["U"].header):
        return Decimal(stated[1].replace(",", "."))
    if choices.k is None and stated_k:
        if not any(note.code == "import-k-from-text" for note in table.notes):
            table.note("import-k-from-text", k=stated_k)
        return stated_k
    if choices.k is None:
        raise table.refuse("import-choose-k", row, "U", "k")
    return Decimal(choices.k)
