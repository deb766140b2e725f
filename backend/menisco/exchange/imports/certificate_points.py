"""A standard's certificate from a file: its points for each quantity, or its certified values."""

import re
import uuid
from dataclasses import dataclass
from datetime import date
from typing import Any

from pydantic import Field
from sqlmodel import select

from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.schemas import Output
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.certificates import artefacts, choosing, series
from menisco.exchange.imports.certificates.choosing import Candidate
from menisco.exchange.imports.certificates.document import Document, Found
from menisco.exchange.imports.certificates.points import PointChoices, read_points
from menisco.exchange.imports.dates import read_day
from menisco.exchange.imports.headers import words
from menisco.exchange.imports.records import at_row
from menisco.exchange.imports.report import ImportNote, Report, report
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import unit
from menisco.records.standards import certificates, quantities
from menisco.records.standards.kinds import COMBINABLE, STANDARD_TRAITS, StandardKind
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import (
    CertificatePoint,
    CertifiedValue,
    PointsAre,
    StandardCertificateIn,
)

__all__ = ["ImportedPoints", "PointChoices", "import_points", "preview", "store_entry"]

_FACTS = ("issuer", "number", "calibrated_on", "valid_until")
# A preview checks the figures alone: the certificate's form may still supply the rest.
_ANY_HEADING = {"issuer": "-", "number": "-", "calibrated_on": date(2000, 1, 1)}


class ImportedQuantity(Output):
    kind: StandardKind
    points: list[CertificatePoint] = Field(description="In the standard's unit")
    points_are: PointsAre = Field(description="Says nothing where there are no points")
    unit: str
    resolution: str | None = Field(description="If the file states it. It is not stored")


class ImportedItem(Output):
    """What the certificate says of the instrument. It is not stored."""

    identification: str | None = None
    manufacturer: str | None = None
    model: str | None = None
    serial_number: str | None = None


class ImportedPoints(ImportedQuantity, Report):
    quantities: list[ImportedQuantity] = Field(description="The standard's other quantities")
    mass_g: CertifiedValue | None = None
    volume_ml: CertifiedValue | None = None
    correlation: str | None = None
    reference_temperature_c: str | None = None
    tables_read: list[int] = Field(
        default_factory=list,
        description="Of a DCC or pasted text: their places in `sheets`, from 1",
    )
    item: ImportedItem
    issuer: str | None
    number: str | None
    calibrated_on: date | None
    valid_until: date | None
    certificate_id: uuid.UUID | None = Field(description="Null in a preview of a new one")
    stored: bool = Field(description="False in a preview, and if it was on record already")


@dataclass
class _Read:
    quantity: ImportedQuantity
    tables: list[Candidate]
    rows: list[Row]


def import_points(db: Db, table: Table, choices: PointChoices, *, store: bool) -> ImportedPoints:
    imported = preview(db, table, choices)
    return store_entry(db, imported, choices) if store else imported


def preview(db: Db, source: Document | Table, choices: PointChoices) -> ImportedPoints:
    standard = _standard(db, choices) if choices.standard_id or not choices.kinds else None
    kinds = _kinds(db, standard, choices)
    document = source if isinstance(source, Document) else Document(source.file.format, [])
    facts = {name: getattr(choices, name) or document.facts.get(name) for name in _FACTS}
    if STANDARD_TRAITS[kinds[0]].stated:
        raise Refusal("not-for-this-standard", "standard_id" if standard else "kinds")
    if STANDARD_TRAITS[kinds[0]].certified:
        fields = artefacts.read(document, kinds[0], db.language)
    else:
        if isinstance(source, Table):
            tables = [Candidate(Found(source.sheet, source.header), source)]
        else:
            tables = choosing.candidates(source, choices)
        reads = [
            _read(db, kind, own, document, choices)
            for kind, own in _by_kind(tables, kinds, choices)
        ]
        if isinstance(source, Table):
            facts = _facts(source, reads[0].rows, choices)
        fields = dict(reads[0].quantity) | _report(db, reads, document)
        fields["quantities"] = [read.quantity for read in reads[1:]]
    imported = ImportedPoints(
        item=ImportedItem(**document.item), certificate_id=None, stored=False, **facts, **fields
    )
    if standard:
        imported.notes[:0] = [_note(db, doubt) for doubt in _other_item(standard, document)]
        imported.certificate_id = _on_record(db, standard, imported)
    return imported


def store_entry(db: Db, imported: ImportedPoints, choices: PointChoices) -> ImportedPoints:
    """Adds what `preview` read, unless the standard has that very certificate."""
    standard = _standard(db, choices)
    if same := _on_record(db, standard, imported):
        return imported.model_copy(update={"certificate_id": same})
    own = quantities.serving_as(db, standard, [imported.kind])
    if own.kind != imported.kind:
        raise Refusal("quantity-not-measured", "kinds", kind=f"standard-kind-{imported.kind}")
    entry = certificates.add(db, own, _entry(imported))
    return imported.model_copy(update={"certificate_id": entry.id, "stored": True})


def _standard(db: Db, choices: PointChoices) -> Standard:
    if choices.standard_id is None:
        raise Refusal("value-missing", "standard_id")
    return fetch_active(db, Standard, choices.standard_id, "standard_id")


def _kinds(db: Db, standard: Standard | None, choices: PointChoices) -> list[str]:
    if standard and not choices.kinds:
        return [each.kind for each in (standard, *quantities.others(db, standard))]
    kinds = list(dict.fromkeys(choices.kinds.split(",")))
    if not set(kinds) <= STANDARD_TRAITS.keys():
        raise Refusal("value-not-a-choice", "kinds", expected=", ".join(STANDARD_TRAITS))
    if len(kinds) > 1 and not set(kinds) <= set(COMBINABLE):
        raise Refusal("quantities-not-combinable", "kinds")
    return kinds


def _by_kind(
    tables: list[Candidate], kinds: list[str], choices: PointChoices
) -> list[tuple[str, list[Candidate]]]:
    """A table goes to the quantity that its units, or else its title, name."""
    measured = {unit(STANDARD_TRAITS[kind].unit).quantity: kind for kind in kinds}
    sorted_out: dict[str, list[Candidate]] = {kind: [] for kind in kinds}
    for one in tables:
        by_title = one.found.quantity if one.found.quantity in measured or len(tables) > 1 else None
        quantity = choosing.quantity_of(one.table) or by_title
        if quantity is None and choices.quantity in kinds:
            sorted_out[choices.quantity].append(one)
        elif quantity is None and len(kinds) > 1 and (choices.kinds or len(tables) > 1):
            one.table.require()
            raise Refusal("import-choose-quantity", "quantity")
        elif quantity in measured:
            sorted_out[measured[quantity]].append(one)
        elif quantity is None or len(tables) == 1:
            # A lone table in a wrong unit is refused at its own cell.
            sorted_out[kinds[0]].append(one)
    if not any(sorted_out.values()):
        raise Refusal("import-no-points", kind=f"standard-kind-{kinds[0]}")
    return [(kind, choosing.in_force(own)) for kind, own in sorted_out.items() if own]


def _read(
    db: Db, kind: str, tables: list[Candidate], document: Document, choices: PointChoices
) -> _Read:
    target, table = unit(STANDARD_TRAITS[kind].unit), tables[0].table
    found = [read_points(one.table, choices, target, document.k) for one in tables]
    rows, points, points_are = found[0]
    if any(other[2] != points_are for other in found):
        raise Refusal("import-choose-table", "sheet", names="; ".join(one.name for one in tables))
    placed = rows
    if document.tables and len(points) <= 200:
        legs = [leg for _, own, _ in found for leg in series.legs_of(own)]
        paired = len(tables) > 1 and all(one.found.direction for one in tables)
        if len(means := series.merged(legs, labelled=paired)) < sum(map(len, legs)):
            table.note("import-series-merged", unit=target.symbol)
        if len(legs) > 1:
            points, placed = means, []
    try:
        given = StandardCertificateIn.read(
            _ANY_HEADING | {"points": points, "points_are": points_are}
        )
        certificates.build(Standard(kind=kind, name="", identification=""), given)
    except Refusal as refusal:
        raise Refusal.of(_placed(db, table, placed, cause) for cause in refusal.causes) from None
    quantity = ImportedQuantity(
        kind=kind,
        points=given.points,
        points_are=points_are,
        unit=STANDARD_TRAITS[kind].unit,
        resolution=document.resolutions.get(target.quantity),
    )
    return _Read(quantity, tables, rows)


def _report(db: Db, reads: list[_Read], document: Document) -> dict[str, Any]:
    """The first table's layout, with what is to be said of them all."""
    used = [one for read in reads for one in read.tables]
    first = used[0].table
    if left := [f.sheet.name or "" for f in document.tables if all(f is not u.found for u in used)]:
        first.note("import-tables-left", names="; ".join(left))
    reports = [report(one.table, db.language) for one in used]
    notes = {note.message: note for each in reports for note in each["notes"]}
    skipped = [row for each in reports for row in each["skipped"]]
    places = [n for n, f in enumerate(document.tables, 1) if any(f is u.found for u in used)]
    return reports[0] | {"notes": list(notes.values()), "skipped": skipped, "tables_read": places}


def _note(db: Db, cause: Cause) -> ImportNote:
    return ImportNote(code=cause.code, message=cause.message(db.language))


def _other_item(standard: Standard, document: Document) -> list[Cause]:
    """A mark that agrees is enough, since laboratories rename their instruments."""
    pairs = [
        (document.item[name], ours)
        for name in ("serial_number", "identification")
        if name in document.item and (ours := getattr(standard, name))
    ]
    if not pairs or any("".join(words(theirs)) == "".join(words(ours)) for theirs, ours in pairs):
        return []
    return [Cause("import-other-item", None, {"theirs": pairs[0][0], "ours": pairs[0][1]})]


def _entry(imported: ImportedPoints) -> StandardCertificateIn:
    stated = {*_FACTS, "mass_g", "volume_ml", "correlation", "reference_temperature_c"}
    stated |= {"points", "points_are"} if imported.points else set()
    further = [
        one.model_dump(include={"kind", "points", "points_are"}) for one in imported.quantities
    ]
    given = imported.model_dump(include=stated, exclude_none=True)
    return StandardCertificateIn.read(given | {"quantities": further})


def _on_record(db: Db, standard: Standard, imported: ImportedPoints) -> uuid.UUID | None:
    own = quantities.serving_as(db, standard, [imported.kind])
    measured = {each.kind for each in quantities.of(db, standard)}
    named = {name: getattr(imported, name) for name in ("issuer", "number", "calibrated_on")}
    if (
        not all(named.values())
        or not {imported.kind, *(q.kind for q in imported.quantities)} <= measured
    ):
        return None
    ids, figures = [], {"points_are", "points", "mass_g", "volume_ml"}
    for entry in certificates.build_all(db, own, _entry(imported)):
        query = select(StandardCertificate).filter_by(
            standard_id=entry.standard_id, void_reason=None, **named
        )
        alike = (
            one
            for one in db.exec(query)
            if all(getattr(one, n) == getattr(entry, n) for n in figures)
        )
        ids.append(next((one.id for one in alike), None))
    return ids[0] if all(ids) else None


def _placed(db: Db, table: Table, rows: list[Row], cause: Cause) -> Cause:
    if not rows or not (path := re.fullmatch(r"points\.([0-9]+)\.(\w+)", cause.field or "")):
        return cause
    return at_row(table, rows[int(path[1])], cause, db.language, path[2])


def _facts(table: Table, rows: list[Row], choices: PointChoices) -> dict[str, Any]:
    facts = {}
    for field in _FACTS:
        chosen, stated = getattr(choices, field), table.stated(field, rows)
        is_text = field in ("issuer", "number")
        values = {one if is_text else read_day(table, field, one) for one in stated}
        shown = ", ".join(stated[:3])[:100]
        if chosen and values - {chosen, None}:
            said = {"name": table.label(field), "stated": shown, "chosen": str(chosen)}
            table.note("import-fact-overridden", **said)
        elif not chosen and (len(values) > 1 or None in values):
            raise Refusal("import-fact-unclear", field, name=table.label(field), values=shown)
        facts[field] = chosen or next(iter(values), None)
    return facts
