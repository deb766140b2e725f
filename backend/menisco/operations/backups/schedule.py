"""When a backup is due, and which process makes it."""

import uuid
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.errors import Conflict, Refusal
from menisco.operations.backups import log
from menisco.operations.checkpoints import Checkpoint
from menisco.operations.models import BackupRun
from menisco.records.accounts.models import User
from menisco.records.audit.chain import append
from menisco.records.laboratory import service as laboratories

CLAIM = timedelta(minutes=5)
RETRY_AFTER = timedelta(minutes=30)


def due_at(db: Db) -> datetime:
    """A time that has passed means now: a computer that was off at night catches up."""
    now = clock.now()
    times = _times_around(db, now)
    last_time = max(at for at in times if at <= now)
    done = log.latest(db, "done", by_the_server=True)
    if done and done.created_at >= last_time:
        return min(at for at in times if at > now)
    failed = log.latest(db, "failed", by_the_server=True)
    if failed and log.has_failed(failed):
        return max(last_time, failed.created_at + RETRY_AFTER)
    return last_time


def _times_around(db: Db, now: datetime) -> list[datetime]:
    """The set times from two days ago until tomorrow, by the laboratory's clock."""
    zone = ZoneInfo(laboratories.current(db).time_zone)
    first = datetime.combine(now.astimezone(zone).date(), db.settings.backup_at, zone)
    return [
        (first + timedelta(days=day, hours=hour)).astimezone(UTC)
        for day in (-2, -1, 0, 1)
        for hour in range(0, 24, db.settings.backup_every_hours)
    ]


def under_way(db: Db) -> BackupRun | None:
    """There is one at most, because only a transaction with the write lock adds one."""
    return db.exec(
        select(BackupRun).where(col(BackupRun.status).in_(["waiting", "running"]))
    ).first()


def is_alive(run: BackupRun) -> bool:
    """Whether a process is at work on it. A claim too far ahead was made by a wrong clock."""
    left = (run.claimed_until - clock.now()) if run.claimed_until else timedelta(0)
    return timedelta(0) < left <= 2 * CLAIM


def ask(db: Db, user: User) -> BackupRun:
    """If one is under way already, that is the answer."""
    if db.settings.backup_dir is None:
        raise Conflict("backups-off")
    if run := under_way(db):
        return run
    append(db, user, "ask-for-backup")
    return db.save(BackupRun(origin="request", asked_by=user.name, status="waiting"))


def claim(database: Database) -> uuid.UUID | None:
    """The run that this process is now to make. The write lock is taken only if there is one."""
    with database.reading() as db:
        if not _has_work(db):
            return None
    with database.writing() as db:
        if not _has_work(db):
            return None
        run = under_way(db)
        if run is None:
            run = BackupRun(origin="schedule", status="waiting")
        elif run.status == "running":
            log.finish(db, run, log.Outcome.failure(Refusal(log.INTERRUPTED)))
            run = BackupRun(origin=run.origin, asked_by=run.asked_by, status="waiting")
        run.status, run.claimed_until = "running", clock.now() + CLAIM
        return db.save(run).id


def _has_work(db: Db) -> bool:
    if run := under_way(db):
        return not is_alive(run)
    # Until someone has set it up, there is no laboratory to back up.
    return due_at(db) <= clock.now() and Checkpoint.newest(db).sequence > 0


def renew(database: Database, run_id: uuid.UUID) -> bool:
    """False if another process has taken over."""
    with database.writing() as db:
        run = db.fetch(BackupRun, run_id)
        if run.status == "running":
            run.claimed_until = clock.now() + CLAIM
        return run.status == "running"
