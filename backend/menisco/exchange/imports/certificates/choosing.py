"""Opens a certificate, and chooses its table for each quantity of a standard."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from menisco.core.errors import Cause, Refusal
from menisco.core.i18n import Language
from menisco.exchange.imports.certificates import dcc, embedded, pasted
from menisco.exchange.imports.certificates.artefacts import NO_TABLE
from menisco.exchange.imports.certificates.document import Document, Found
from menisco.exchange.imports.certificates.sections import sections_of
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.dates import read_day
from menisco.exchange.imports.formats.detect import File
from menisco.exchange.imports.formats.text import decode
from menisco.exchange.imports.headers import Kind, vocabulary
from menisco.exchange.imports.limits import MOST_BYTES, file_too_large
from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.report import FileColumns, columns
from menisco.exchange.imports.table import Table, read_table, table_under
from menisco.exchange.imports.units import find_unit

KIND: Kind = "certificate-points"


@dataclass
class Candidate:
    found: Found
    table: Table
    picked: bool = False
    """By the user."""

    @property
    def name(self) -> str:
        return self.found.sheet.name or ""


def open_certificate(data: bytes, choices: Choices, language: Language) -> Document | Table:
    """A spreadsheet is a table as it stands."""
    if len(data) > MOST_BYTES:
        raise file_too_large()
    if b"%PDF-" in data[:1024]:
        if (xml := next(filter(dcc.is_dcc, embedded.attachments(data)), None)) is None:
            raise Refusal("import-pdf-without-dcc")
        return dcc.read(xml, language)
    if not data.startswith(b"PK") and dcc.is_dcc(data):
        return dcc.read(data, language)
    if choices.layout:
        return read_table(data, KIND, choices)
    text = ""
    if choices.header_row is None and len(data) < 4 * pasted.MOST_CHARACTERS:
        with suppress(Refusal):
            text, _ = decode(data, choices.encoding)
    document = pasted.read(text)
    if document is None:
        return _spreadsheet(data, choices)
    with suppress(Refusal):
        table = read_table(data, KIND, choices.model_copy(update={"sheet": None}))
        spaced = (table.sheet.separator or "").startswith(" ")
        headed = any(found.header.texts for found in document.tables)
        if table.header.known > 2 and not (headed and (spaced or len(document.tables) > 1)):
            return _in_sections(table) or table
    return document


def _spreadsheet(data: bytes, choices: Choices) -> Document | Table:
    """`sheet` names a workbook's sheet or, failing that, one of the tables in its only sheet."""
    try:
        table = read_table(data, KIND, choices)
    except Refusal as refusal:
        if refusal.code != "import-sheet-unknown":
            raise
        whole = read_table(data, KIND, choices.model_copy(update={"sheet": None}))
        if document := _in_sections(whole):
            return document
        raise
    return _in_sections(table) or table


def _in_sections(table: Table) -> Document | None:
    is_open = any(doubt.field == "sheet" for doubt in table.doubts)
    if is_open or table.choices.header_row is not None or not (found := sections_of(table)):
        return None
    facts: dict[str, Any] = {}
    for field in ("issuer", "number", "calibrated_on", "valid_until"):
        if len(stated := table.stated(field, [])) == 1:
            is_text = field in ("issuer", "number")
            facts[field] = stated[0] if is_text else read_day(table, field, stated[0])
    return Document(table.file.format, found, facts, notes=table.notes, sheet=table.sheet.name)


def candidates(document: Document, choices: Choices) -> list[Candidate]:
    """The tables that may hold points. The user may name one, or list some by number: `1,3`."""
    names = [found.sheet.name or "" for found in document.tables]

    def of(found: Found, chosen: Choices) -> Candidate:
        file = File(document.format, names, [found.sheet])
        chosen = chosen.model_copy(update={"mapping": _mapping(found, chosen)})
        table = table_under(found.header, file, found.sheet, vocabulary(KIND), chosen)
        table.notes += document.notes
        read = {column.header for column in table.mapped.values()}
        if left := [name for name in found.unknown if name not in read]:
            table.note("import-columns-unknown", names="; ".join(left))
        return Candidate(found, table, picked=bool(choices.sheet))

    if choices.sheet and choices.sheet != document.sheet:
        by_number = {str(number): found for number, found in enumerate(document.tables, 1)}
        by_name = dict(zip(names, by_number, strict=True))
        numbers = by_name.get(choices.sheet, choices.sheet).split(",")
        if not set(numbers) <= by_number.keys():
            raise Refusal("import-table-unknown", "sheet", names="; ".join(names))
        return [of(found, choices) for number, found in by_number.items() if number in numbers]
    # A table whose header was not understood still counts if it may be the one in force.
    likely = [f for f in document.tables if f.header.texts or f.stage == "after"] or document.tables
    if len(likely) > 1 and choices.mapping:
        raise _choose(likely)
    return [of(found, choices) for found in likely]


def _mapping(found: Found, choices: Choices) -> str:
    """The user's own, with the reader's for the fields and columns that it leaves."""
    own = [pair for pair in choices.mapping.split(",") if pair]
    taken = {part.upper() for pair in own for part in pair.split(":")[1:]} - {"-"}
    fields = {pair.partition(":")[0] for pair in own}
    settled = (
        f"{field}:{letter}"
        for field, letter in found.letters.items()
        if field not in fields and letter not in taken
    )
    return ",".join([*own, *settled])


def table_shown(source: Document | Table, choices: Choices, language: Language) -> FileColumns:
    """The columns of a certificate's only table, or of the one that the user names."""
    if isinstance(source, Table):
        return columns(source, language)
    names = [found.sheet.name for found in source.tables]
    tables = candidates(source, choices) if names else []
    if len(tables) == 1:
        return columns(tables[0].table, language)
    return FileColumns.model_validate(
        NO_TABLE | {"format": source.format, "sheets": names, "fields": []}
    )


def quantity_of(table: Table) -> str | None:
    """By the unit of its indications or, failing that, the only quantity that its units name."""
    first = table.body[:1]
    for column in (table.mapped[name] for name in ("at", "reference") if name in table.mapped):
        numbers = (read_number(row.at(column.position)) for row in first)
        stated = next((number.unit for number in numbers if number), None) or column.unit
        if stated := stated or next((find_unit(table.cell(row, "unit")) for row in first), None):
            return stated.quantity
    measured = [one for one in table.columns if one is not table.mapped.get("k")]
    named = {one.unit.quantity for one in measured if one.unit}
    return named.pop() if len(named) == 1 else None


def in_force(tables: Sequence[Candidate]) -> list[Candidate]:
    """Of one quantity's tables: the one after adjustment, or its rising and falling pair.

    The user may also pick several of one stage, such as the ranges of a balance.
    """
    stages = {one.found.stage for one in tables}
    chosen = [one for one in tables if one.found.stage != "before" or "after" not in stages]
    paired = {one.found.direction for one in chosen} == {"rising", "falling"} and len(chosen) == 2
    of_one_stage = len({one.found.stage for one in chosen}) == 1
    if len(chosen) > 1 and not (of_one_stage and (paired or chosen[0].picked)):
        raise _choose([one.found for one in chosen])
    if chosen[0].found.stage:
        chosen[0].table.notes.append(Cause(f"import-stage-{chosen[0].found.stage}"))
    return chosen


def _choose(tables: Sequence[Found]) -> Refusal:
    names = "; ".join(found.sheet.name or "" for found in tables)
    return Refusal("import-choose-table", "sheet", names=names)
