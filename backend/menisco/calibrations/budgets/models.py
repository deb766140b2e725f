import uuid
from typing import Any

from sqlalchemy import UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Archivable, Record, json_column


class Budget(Archivable, table=True):
    """`name` and `method` repeat those of its latest revision, for lists."""

    __tablename__ = "budgets"

    name: str
    method: str
    revision: int = 1
    search_text: str = ""


class BudgetRevision(Record, table=True):
    """Never changed: an edit adds the next revision."""

    __tablename__ = "budget_revisions"
    __table_args__ = (UniqueConstraint("budget_id", "revision"),)
    audit_digested = frozenset({"worksheet", "result"})

    budget_id: uuid.UUID = Field(foreign_key="budgets.id")
    revision: int
    name: str
    description: str | None = None
    template: str | None = None
    author: str
    reason: str | None = None
    links: list[dict[str, Any]] = json_column(default_factory=list)
    """Each with the standard and the certificate whose figures are in `worksheet`."""
    worksheet: dict[str, Any] = json_column()
    result: dict[str, Any] = json_column()

    def audit_label(self) -> str:
        return f"{self.name} ({self.revision})"
