import uuid
from datetime import datetime
from typing import Any

from sqlalchemy import Index
from sqlmodel import Field, SQLModel

from menisco.core.records import json_column


class AuditRow(SQLModel, table=True):
    """`before` and `after` hold the values that changed, by dotted path."""

    __tablename__ = "audit_rows"
    __table_args__ = (Index(None, "record_type", "sequence"), Index(None, "actor_id", "sequence"))

    sequence: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    at: datetime = Field(index=True)
    actor_id: uuid.UUID | None
    actor_name: str
    action: str
    record_type: str
    record_id: uuid.UUID = Field(index=True)
    record_label: str | None
    before: dict[str, Any] | None = json_column()
    after: dict[str, Any] | None = json_column()
    reason: str | None
    search_text: str
    previous_hash: str
    hash: str
