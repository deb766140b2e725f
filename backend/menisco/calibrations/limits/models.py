from typing import Any

from menisco.core.records import Archivable, json_column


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
