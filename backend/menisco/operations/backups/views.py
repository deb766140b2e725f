"""Backups as the API shows them."""

from datetime import datetime, timedelta

from sqlmodel import select

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.i18n import translate
from menisco.operations.backups import log, schedule
from menisco.operations.backups.schemas import BackupOut, BackupSchedule, BackupStatus
from menisco.operations.checkpoints import Checkpoint
from menisco.operations.models import BackupRun
from menisco.records.audit.models import AuditRow
from menisco.records.laboratory import service as laboratories


def run(db: Db, run: BackupRun) -> BackupOut:
    code = run.problem["code"] if run.problem else None
    return BackupOut.of(run, problem=code, message=_message(db, run))


def status(db: Db) -> BackupStatus:
    planned, last, current = _schedule(db), log.latest(db, "done"), schedule.under_way(db)
    attempt = log.latest(db, "done", "failed", by_the_server=True) if planned else None
    under_way = bool(planned and current)
    return BackupStatus(
        schedule=planned,
        last_at=last.created_at if last else None,
        under_way=under_way,
        failure=_message(db, attempt) if attempt and log.has_failed(attempt) else None,
        # On a Monday morning, the backup that is catching up needs no warning.
        unsaved_since=None if current and schedule.is_alive(current) else _unsaved_since(db, last),
    )


def _message(db: Db, run: BackupRun) -> str | None:
    if run.problem is None:
        return None
    return translate(run.problem["code"], db.language, **run.problem["params"])


def _schedule(db: Db) -> BackupSchedule | None:
    settings = db.settings
    if settings.backup_dir is None:
        return None
    return BackupSchedule(
        folder=str(settings.backup_dir.absolute()),
        at=f"{settings.backup_at:%H:%M}",
        every_hours=settings.backup_every_hours,
        keep_last=settings.backup_keep_last,
        keep_days=settings.backup_keep_days,
        keep_months=settings.backup_keep_months,
        encrypted=settings.passphrase is not None,
        next_at=max(schedule.due_at(db), clock.now()),
    )


def _unsaved_since(db: Db, last: BackupRun | None) -> datetime | None:
    """Counted from the first change after the backup, so that a quiet week raises no warning."""
    hours = db.settings.backup_warn_after_hours
    if not hours or laboratories.current(db).example:
        return None
    saved = Checkpoint.read(last.checkpoint).sequence if last and last.checkpoint else 0
    since = db.exec(select(AuditRow.at).where(AuditRow.sequence == saved + 1)).first()
    return since if since and clock.now() - since > timedelta(hours=hours) else None
