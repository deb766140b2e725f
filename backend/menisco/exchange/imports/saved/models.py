from typing import Any

from sqlalchemy import UniqueConstraint

from menisco.core.records import Archivable, json_column


class SavedLayout(Archivable, table=True):
    __tablename__ = "sheet_layouts"
    __table_args__ = (UniqueConstraint("kind", "name"),)

    kind: str
    """The import that it serves."""
    name: str
    layout: dict[str, Any] = json_column()
    """In the form of `SheetLayout`."""
    choices: dict[str, Any] = json_column(default_factory=dict)
    """In the form of `SavedChoices`."""
    search_text: str = ""
