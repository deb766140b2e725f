import uuid
from datetime import datetime
from typing import Literal

from pydantic import Field

from menisco.core.schemas import Output

BackupState = Literal["waiting", "running", "done", "failed"]


class BackupOut(Output):
    id: uuid.UUID
    created_at: datetime
    origin: Literal["schedule", "request", "command"]
    asked_by: str | None
    status: BackupState = Field(description="`done` once the file has been read back")
    finished_at: datetime | None
    path: str | None = Field(description="Where it was written. It may have been removed since.")
    size: int | None = Field(description="In bytes")
    encrypted: bool
    checkpoint: str | None = Field(description="For `menisco verify --checkpoint`")
    problem: str | None = Field(description="A code")
    message: str | None


class BackupSchedule(Output):
    folder: str
    at: str = Field(description="HH:MM, in the laboratory's time zone")
    every_hours: int
    keep_last: int
    keep_days: int
    keep_months: int
    encrypted: bool
    next_at: datetime


class BackupStatus(Output):
    schedule: BackupSchedule | None = Field(description="Null unless `MENISCO_BACKUP_DIR` is set")
    last_at: datetime | None = Field(description="When the last good backup was begun")
    under_way: bool
    failure: str | None = Field(description="What went wrong in the server's last attempt")
    unsaved_since: datetime | None = Field(
        description="The oldest change that is in no backup, once that is cause for a warning"
    )
