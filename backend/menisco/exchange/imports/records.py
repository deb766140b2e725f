"""What the imports of records share: a plan of every row, made before anything is stored."""

import dataclasses
import json
import re
import uuid
from collections.abc import Callable, Iterable
from typing import Any, Generic, Literal, TypeVar

from pydantic import Field

from menisco.core.database import Db
from menisco.core.errors import MOST_CAUSES, Cause, Refusal
from menisco.core.i18n import Language, catalogue, translate
from menisco.core.progress import counted
from menisco.core.records import Record
from menisco.core.schemas import Input, Output
from menisco.exchange.imports.cells import Day, Fault, Figure, Row
from menisco.exchange.imports.figures import is_blank
from menisco.exchange.imports.report import Report, report
from menisco.exchange.imports.table import Table

Given = TypeVar("Given", bound=Input)

_SHORTENED = re.compile(r"[0-9](?:[.,][0-9]+[eE]\+?|[eE]\+)[0-9]{2,3}")


class ImportedRow(Output):
    row: int
    status: Literal["new", "existing", "repeated"] = Field(
        description="`existing`: on record already, and left as it is; `repeated`: an earlier row"
    )
    id: uuid.UUID | None = Field(description="Null for a new record in a preview")
    values: dict[str, str | int]
    differs: list[str] = Field(description="Fields in which the existing record is otherwise")


class ImportedRecords(Report):
    stored: bool
    new: int
    existing: int
    repeated: int
    rows: list[ImportedRow]


@dataclasses.dataclass
class Entry(Generic[Given]):
    row: Row
    given: Given
    # A key that is equal for rows that describe the same record.
    key: object
    existing: Record | None
    first: "Entry[Given] | None" = None
    id: uuid.UUID | None = None


def text(table: Table, row: Row, field: str) -> str | None:
    cell = table.cell(row, field)
    if isinstance(cell, Fault):
        raise table.refuse("import-failed-formula", row, field)
    return None if is_blank(cell) else str(cell)


def code(table: Table, row: Row, field: str) -> str | None:
    """A serial number or the like, unless a spreadsheet took it for a number and spoilt it."""
    cell = table.cell(row, field)
    if _SHORTENED.fullmatch(cell):
        raise table.refuse("import-code-shortened", row, field)
    if isinstance(cell, Day):
        table.note_rows("import-code-dated", [row], name=table.label(field), value=str(cell))
    # A workbook keeps 15 digits of a number, and makes zeros of the rest.
    if isinstance(cell, Figure) and len(cell.lstrip("0")) > 15 and cell.isdigit():
        table.note_rows("import-code-rounded", [row], name=table.label(field), value=str(cell))
        return None
    return text(table, row, field)


def at_row(table: Table, row: Row, cause: Cause, language: Language, field: str = "") -> Cause:
    """A service's refusal, with the row and the column that it came from."""
    if cause.code.startswith("import-"):
        return cause
    field = field or cause.field or ""
    field = head if (head := field.partition(".")[0]) in table.mapped else field
    key = f"import-field-{field}"
    name = translate(key, language) if key in catalogue() else field
    code = "import-cell-refused" if field in table.mapped else "import-row-refused"
    return table.cause(code, row, field, name=name, reason=cause.message(language))


def plan(
    table: Table, rows: list[Row], read: Callable[[int, Row], Entry[Given]], language: Language
) -> list[Entry[Given]]:
    """An entry for each row, or a refusal with the first faults of all of them."""
    entries: list[Entry[Given]] = []
    firsts: dict[object, Entry[Given]] = {}
    causes: list[Cause] = []
    for index, row in enumerate(counted(rows)):
        try:
            entry = read(index, row)
            first = firsts.setdefault(entry.key, entry)
            if first.given != entry.given:
                field = f"rows.{row.number}"
                raise Refusal("import-same-record", field, row=row.number, other=first.row.number)
            entry.first = None if first is entry else first
            entries.append(entry)
        except Refusal as refusal:
            causes += [at_row(table, row, cause, language) for cause in refusal.causes]
            if len(causes) >= MOST_CAUSES:
                break
    if causes:
        raise Refusal.of(causes[:MOST_CAUSES])
    return entries


def carry_out(
    db: Db,
    table: Table,
    entries: list[Entry[Given]],
    create: Callable[[Db, Given], Record] | None,
) -> ImportedRecords:
    """Without `create`, a preview. The caller's transaction makes it all or nothing."""
    rows = []
    for entry in entries:
        if same := entry.existing or entry.first:
            entry.id = same.id
        elif create:
            try:
                entry.id = create(db, entry.given).id
            except Refusal as refusal:
                causes = (at_row(table, entry.row, one, db.language) for one in refusal.causes)
                raise Refusal.of(causes) from None
        rows.append(_shown(entry))
    if archived := [e for e in entries if getattr(e.existing, "archived", False)]:
        table.note("import-archived", count=len(archived), row=archived[0].row.number)
    statuses = [row.status for row in rows]
    return ImportedRecords(
        stored=create is not None,
        rows=rows,
        new=statuses.count("new"),
        existing=statuses.count("existing"),
        repeated=statuses.count("repeated"),
        **report(table, db.language),
    )


def _shown(entry: Entry[Given]) -> ImportedRow:
    values: dict[str, Any] = entry.given.model_dump(mode="json", exclude_unset=True)
    values = {name: json.dumps(v) if isinstance(v, list) else v for name, v in values.items()}
    columns = entry.given.columns() if entry.existing else {}
    differs: Iterable[str] = (
        name for name in values if getattr(entry.existing, name) != columns[name]
    )
    return ImportedRow(
        row=entry.row.number,
        status="repeated" if entry.first else "existing" if entry.existing else "new",
        id=entry.id,
        values=values,
        differs=list(differs) if entry.existing else [],
    )


def whole_number(table: Table, row: Row, field: str) -> int | None:
    """`8`, `8,0`, `8 canais` or `12 meses`. An interval in years is given in months."""
    if (cell := text(table, row, field)) is None:
        return None
    counted = "meses|m[eê]s|months?|anos?|years?|cana(?:l|is)|channels?"
    pattern = rf"([0-9]{{1,4}})(?:[.,]0{{1,2}})? ?(?:{counted})?"
    if not (match := re.fullmatch(pattern, cell, re.IGNORECASE)):
        raise table.refuse("import-not-a-whole-number", row, field)
    # The cell's own unit goes before its header's.
    stated = cell if cell[-1].isalpha() else table.source(row, field).column.header
    if field.endswith("_months") and re.search(r"(?i)\b(dias|days|semanas|weeks)\b", stated):
        raise table.refuse("import-not-months", row, field)
    in_years = field.endswith("_months") and re.search(r"(?i)(?<![a-z])(anos?|years?)\b", stated)
    return int(match[1]) * (12 if in_years else 1)
