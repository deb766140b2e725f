"""The log of backups."""

from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel
from sqlalchemy.exc import SQLAlchemyError
from sqlmodel import col, delete, select

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.errors import Refusal
from menisco.core.settings import Settings
from menisco.operations.backup import Contents
from menisco.operations.models import BackupRun

KEPT_FOR = timedelta(days=400)
BY_THE_SERVER = ("schedule", "request")
INTERRUPTED = "backup-interrupted"


class Outcome(BaseModel):
    """How a run ended. With no `path`, it failed."""

    path: str | None = None
    size: int | None = None
    encrypted: bool = False
    checkpoint: str | None = None
    problem: dict[str, Any] | None = None

    @classmethod
    def of(cls, path: Path, contents: Contents, settings: Settings) -> Self:
        return cls(
            path=str(path.absolute()),
            size=path.stat().st_size,
            encrypted=settings.passphrase is not None,
            checkpoint=str(contents.checkpoint),
        )

    @classmethod
    def failure(cls, refusal: Refusal) -> Self:
        return cls(problem=problem_of(refusal))


def problem_of(refusal: Refusal) -> dict[str, Any]:
    return {"code": refusal.code, "params": dict(refusal.causes[0].params)}


def latest(db: Db, *statuses: str, by_the_server: bool = False) -> BackupRun | None:
    query = select(BackupRun).where(col(BackupRun.status).in_(statuses))
    # One dated in the future was made while the clock was wrong, and says nothing about today.
    query = query.where(BackupRun.created_at <= clock.now() + timedelta(minutes=5))
    if by_the_server:
        query = query.where(col(BackupRun.origin).in_(BY_THE_SERVER))
    return db.exec(query.order_by(col(BackupRun.created_at).desc())).first()


def has_failed(run: BackupRun | None) -> bool:
    """An interruption is no fault: the backup is simply begun again."""
    return bool(run and run.problem and run.problem["code"] != INTERRUPTED)


def finish(db: Db, run: BackupRun, outcome: Outcome) -> None:
    run.sqlmodel_update(outcome.model_dump())
    run.status = "done" if outcome.path else "failed"
    run.finished_at, run.claimed_until = clock.now(), None
    db.save(run)
    if outcome.path:
        db.exec(delete(BackupRun).where(col(BackupRun.created_at) < clock.now() - KEPT_FOR))


def note_command(database: Database, path: Path, contents: Contents) -> None:
    """The backup stands even if this fails: the database may be older, full or read-only."""
    with suppress(SQLAlchemyError), database.writing() as db:
        run = BackupRun(origin="command", status="running", created_at=contents.made_at)
        finish(db, run, Outcome.of(path, contents, database.settings))
