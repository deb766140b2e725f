"""The table of a standard's certificate. Errors or corrections: that is never guessed."""

import re
import uuid
from datetime import date
from decimal import Decimal
from typing import Any, Literal

from pydantic import Field
from sqlmodel import select

from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.core.fields import Day, Line, Positive
from menisco.core.lifecycle import fetch_active
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.figures import Figures, Quantity
from menisco.exchange.imports.headers import COVERAGE_FACTOR, split_unit
from menisco.exchange.imports.not_data import among_figures
from menisco.exchange.imports.numbers import plain
from menisco.exchange.imports.records import at_row
from menisco.exchange.imports.report import Report, report
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import Unit, find_unit, unit
from menisco.records.standards import certificates
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import CertificatePoint, PointsAre, StandardCertificateIn

_DIFFERENCES = ("error", "correction", "value", "U")
_MEASURED = ("at", "reference", *_DIFFERENCES)
_INFINITE = re.compile(r"∞|oo|inf\.?|infinit\w+", re.IGNORECASE)


class PointChoices(Choices):
    standard_id: uuid.UUID
    points_are: PointsAre | None = Field(None, description="If the header does not say")
    unit: Literal["g", "mg", "kg", "hPa", "kPa", "Pa", "g/mL", "kg/m³"] | None = Field(
        None, description="For figures that state none"
    )
    k: Positive | None = Field(None, description="For rows that state none")
    issuer: Line | None = Field(None, description="Default: the file's; needed to store")
    number: Line | None = Field(None, description="Default: the file's; needed to store")
    calibrated_on: Day | None = Field(None, description="Default: the file's; needed to store")
    valid_until: Day | None = None


class ImportedPoints(Report):
    points: list[CertificatePoint] = Field(description="In the standard's unit")
    points_are: PointsAre
    unit: str
    issuer: str | None
    number: str | None
    calibrated_on: date | None
    valid_until: date | None
    certificate_id: uuid.UUID | None = Field(description="Null in a preview of a new one")
    stored: bool = Field(description="False in a preview, and if it was on record already")


def import_points(db: Db, table: Table, choices: PointChoices, *, store: bool) -> ImportedPoints:
    standard = fetch_active(db, Standard, choices.standard_id, "standard_id")
    traits = STANDARD_TRAITS[standard.kind]
    if traits.certified:
        raise Refusal("not-for-this-standard", "standard_id")
    rows, points, points_are = _read_points(table, choices, unit(traits.unit))
    facts = _facts(table, rows, choices)
    # A preview checks the points alone: the certificate's form may still supply the rest.
    header = facts if store else {"issuer": "-", "number": "-", "calibrated_on": date(2000, 1, 1)}
    try:
        stated = {name: value for name, value in header.items() if value}
        given = StandardCertificateIn.read(stated | {"points": points, "points_are": points_are})
        entry = certificates.build(standard, given)
    except Refusal as refusal:
        raise Refusal.of(_placed(db, table, rows, cause) for cause in refusal.causes) from None
    same = _on_record(db, entry, facts)
    return ImportedPoints(
        points=given.points,
        points_are=points_are,
        unit=traits.unit,
        certificate_id=same or (certificates.add(db, standard, given).id if store else None),
        stored=store and not same,
        **facts,
        **report(table, db.language),
    )


def _on_record(db: Db, entry: StandardCertificate, facts: dict[str, Any]) -> uuid.UUID | None:
    named = {name: facts[name] for name in ("issuer", "number", "calibrated_on")}
    query = select(StandardCertificate).filter_by(
        standard_id=entry.standard_id, points_are=entry.points_are, void_reason=None, **named
    )
    return next((one.id for one in db.exec(query) if one.points == entry.points), None)


def _placed(db: Db, table: Table, rows: list[Row], cause: Cause) -> Cause:
    if not (path := re.fullmatch(r"points\.([0-9]+)\.(\w+)", cause.field or "")):
        return cause
    return at_row(table, rows[int(path[1])], cause, db.language, path[2])


def _facts(table: Table, rows: list[Row], choices: PointChoices) -> dict[str, Any]:
    facts = {}
    for field in ("issuer", "number", "calibrated_on", "valid_until"):
        facts[field] = getattr(choices, field)
        if facts[field] is None and (stated := table.stated(field, rows)):
            values = {one if field in ("issuer", "number") else read_date(one) for one in stated}
            if len(values) > 1 or None in values:
                shown = {"name": f"import-field-{field}", "values": ", ".join(stated[:3])[:100]}
                raise Refusal("import-fact-unclear", field, **shown)
            facts[field] = values.pop()
    return facts


def _read_points(
    table: Table, choices: PointChoices, target: Unit
) -> tuple[list[Row], list[dict[str, str]], PointsAre]:
    place = "reference" if "at" not in table.mapped and "reference" in table.mapped else "at"
    table.require(place, "U")
    if split_unit(table.mapped["U"].header)[0] == "u" and "U:" not in choices.mapping:
        raise Refusal("import-small-u", "mapping.U", column=table.mapped["U"].label)
    rows = table.rows(lambda row: among_figures(table, row, _MEASURED))

    def cell(row: Row, field: str) -> str:
        text = table.cell(row, field)
        if text.startswith("±") and field != "U":
            raise table.refuse("import-sign-missing", row, field)
        return "" if field == "dof" and _INFINITE.fullmatch(text) else text

    quantities = dict.fromkeys(_MEASURED, target.quantity) | {"k": "number", "dof": "number"}
    figures = Figures(table, rows, quantities, cell)
    columns = _in_unit(figures, choices, target)
    values, points_are = _values(table, rows, columns, choices)
    if place == "reference":
        table.note("import-reference-as-indication", column=table.mapped[place].label)
    points = []
    for index, row in enumerate(rows):
        point = {"at": columns[place][index], "value": values[index], "U": columns["U"][index]}
        point["k"] = _coverage_factor(table, row, figures["k"][index], choices)
        if dof := figures["dof"][index]:
            point["dof"] = dof.value
        points.append({name: plain(value) for name, value in point.items()})
    return rows, points, points_are


def _in_unit(figures: Figures, choices: PointChoices, target: Unit) -> dict[str, list[Decimal]]:
    table = figures.table
    if not choices.unit and (bare := figures.without_unit(*_MEASURED)):
        if figures.hints_at_other_than(target, *_MEASURED):
            raise table.refuse("import-choose-unit", *bare, "unit")
        table.note("import-unit-assumed", unit=target.symbol)
    for field in _DIFFERENCES:
        # A difference of one kelvin is one of a degree Celsius.
        column = figures[field]
        for index, figure in enumerate(column):
            if figure and figure.unit == unit("K") and target == unit("°C"):
                column[index] = figure._replace(unit=target)
    assumed = find_unit(choices.unit or "")
    return {
        field: figures.complete(field, figures.in_unit(field, target, assumed))
        for field in _MEASURED
        if field in table.mapped
    }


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


def _coverage_factor(
    table: Table, row: Row, own: Quantity | None, choices: PointChoices
) -> Decimal:
    if own:
        return own.value
    if stated := COVERAGE_FACTOR.search(table.mapped["U"].header):
        return Decimal(stated[1].replace(",", "."))
    if choices.k is None:
        raise table.refuse("import-choose-k", row, "U", "k")
    return Decimal(choices.k)
