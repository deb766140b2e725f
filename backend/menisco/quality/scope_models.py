import uuid
from datetime import date
from typing import Any

from sqlmodel import Field

from menisco.core.records import Archivable, json_column


class ScopeEntry(Archivable, table=True):
    """One line of the accredited scope. The range and `a` are in `unit`; `b` is a fraction."""

    __tablename__ = "scope_entries"

    service: str
    use: str | None = None
    name: str
    method: str | None = None
    unit: str
    range_min: str
    range_max: str
    valid_from: date
    valid_until: date | None = None
    form: str
    a: str | None = None
    b: str | None = None
    budget_id: uuid.UUID | None = Field(default=None, index=True)
    search_text: str = ""


class LimitTable(Archivable, table=True):
    """Limits of error. A preset takes effect only once the laboratory saves it as one of these."""

    __tablename__ = "limit_tables"

    name: str
    source: str
    kinds: list[str] = json_column()
    accuracy_class: str | None = None
    manufacturer: str | None = None
    model: str | None = None
    unit: str
    relative: bool = False
    rows: list[dict[str, Any]] = json_column()
    confirmed_by: str
    search_text: str = ""
