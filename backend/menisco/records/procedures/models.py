import uuid
from typing import Any

from sqlalchemy import UniqueConstraint
from sqlmodel import Field

from menisco.core.records import Archivable, Record, json_column


class Procedure(Archivable, table=True):
    __tablename__ = "procedures"

    code: str = Field(unique=True)
    method: str
    revision: int = 1
    search_text: str = ""


class ProcedureRevision(Record, table=True):
    """Never changed: an edit adds the next revision."""

    __tablename__ = "procedure_revisions"
    __table_args__ = (UniqueConstraint("procedure_id", "revision"),)

    procedure_id: uuid.UUID = Field(foreign_key="procedures.id")
    revision: int
    title: str
    identification: str
    author: str
    reason: str | None = None
    settings: dict[str, Any] = json_column()

    def audit_label(self) -> str:
        return f"{self.title} ({self.revision})"


class ProcedureTrial(Record, table=True):
    """An example on which a defined method gave what was expected of it. Never changed."""

    __tablename__ = "procedure_trials"
    audit_digested = frozenset({"worksheet", "result"})

    procedure_id: uuid.UUID = Field(foreign_key="procedures.id", index=True)
    revision: int
    fingerprint: str
    author: str
    given: dict[str, Any] = json_column()
    worksheet: dict[str, Any] = json_column()
    result: dict[str, Any] = json_column()

    def audit_label(self) -> str:
        return f"{self.author} ({self.revision})"
