import uuid
from datetime import date

from sqlmodel import Field

from menisco.core.records import Archivable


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
