"""What happened to this installation. It is not audited, and a backup leaves it out."""

import uuid
from datetime import datetime
from typing import Any

from sqlalchemy import BigInteger, Index
from sqlmodel import Field, SQLModel

from menisco.core import clock
from menisco.core.records import json_column


class BackupRun(SQLModel, table=True):
    """`waiting` when someone has asked for it, then `running`, then `done` or `failed`."""

    __tablename__ = "backup_runs"
    __table_args__ = (Index(None, "created_at", "id"), Index(None, "status", "created_at", "id"))

    id: uuid.UUID = Field(default_factory=uuid.uuid4, primary_key=True)
    created_at: datetime = Field(default_factory=lambda: clock.now())
    origin: str
    """`schedule`, `request` or `command`."""
    asked_by: str | None = None
    status: str
    claimed_until: datetime | None = None
    """The process that runs it keeps moving this on. Once it has passed, that process is dead."""
    finished_at: datetime | None = None
    path: str | None = None
    size: int | None = Field(default=None, sa_type=BigInteger)
    encrypted: bool = False
    checkpoint: str | None = None
    problem: dict[str, Any] | None = json_column(default=None)
    """A message's `code` and `params`: why it failed, or what went wrong after it was done."""


class UnsettledRestore(SQLModel, table=True):
    """Stays until someone has said which numbers were given out after the backup was made."""

    __tablename__ = "unsettled_restores"

    id: uuid.UUID = Field(default_factory=uuid.uuid4, primary_key=True)
    restored_at: datetime = Field(default_factory=lambda: clock.now())
    backup_made_at: datetime


LOCAL_TABLES = frozenset({"backup_runs", "unsettled_restores"})
