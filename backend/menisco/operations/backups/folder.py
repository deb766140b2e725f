"""The folder of scheduled backups: one is added, and only then are old ones removed."""

import re
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.errors import Refusal
from menisco.core.settings import Settings
from menisco.operations import backup
from menisco.operations.backups.log import Outcome, problem_of
from menisco.operations.checkpoints import Checkpoint

NAME = "menisco-%Y-%m-%dT%H%M%SZ.backup"
# The database may be on the same disk, and must not find it full.
SPARE_BYTES = 256 * 2**20
ABANDONED_AFTER_S = 3600


def require(settings: Settings) -> Path:
    """It is never made here: in place of a share that is not mounted, it would hide the fault."""
    folder = settings.backup_dir
    if folder is None:
        raise Refusal("backups-off")
    try:
        if folder.is_dir():
            return folder.absolute()
    except OSError as error:
        raise Refusal("backup-unwritable", path=str(folder), reason=error.strerror) from None
    raise Refusal("backup-folder-missing", folder=str(folder))


def add_backup(database: Database) -> Outcome:
    path = require(database.settings) / clock.now().strftime(NAME)
    _remove_abandoned_drafts(path.parent)
    contents = backup.checked_backup(database, path, spare_bytes=SPARE_BYTES)
    outcome = Outcome.of(path, contents, database.settings)
    try:
        with backup.drafting(checkpoint_beside(path)) as (_, file):
            file.write(f"{contents.checkpoint}\n".encode())
        _remove_old(database, path)
    except OSError as error:
        untidy = Refusal("backup-untidy", folder=str(path.parent), reason=error.strerror)
        outcome.problem = problem_of(untidy)
    return outcome


def checkpoint_beside(path: Path) -> Path:
    return path.with_suffix(".checkpoint")


def kept(times: Iterable[datetime], settings: Settings) -> set[datetime]:
    """The last few, and the last one of each recent day and month.

    Only days and months that have a backup count, so a long stop makes none of them old.
    """
    oldest_first = sorted(times)
    by_day = {at.date(): at for at in oldest_first}
    by_month = {(at.year, at.month): at for at in oldest_first}
    return {
        *oldest_first[::-1][: settings.backup_keep_last],
        *[*by_day.values()][::-1][: settings.backup_keep_days],
        *[*by_month.values()][::-1][: settings.backup_keep_months],
    }


def _remove_old(database: Database, new: Path) -> None:
    named = {at: path for path in new.parent.iterdir() if (at := _time_of(path))}
    with database.reading() as db:
        own = {at: path for at, path in named.items() if _is_superseded(db, path)}
    for at in own.keys() - kept(own, database.settings):
        # If the clock was once ahead, the new one does not look the newest.
        if own[at] != new:
            own[at].unlink()
            checkpoint_beside(own[at]).unlink()


def _time_of(path: Path) -> datetime | None:
    try:
        return datetime.strptime(path.name, NAME).replace(tzinfo=UTC)
    except ValueError:
        return None


def _is_superseded(db: Db, path: Path) -> bool:
    """Whether the database's trail includes that backup's.

    If not, the backup is another laboratory's, or holds work that a restore has undone, or shows
    that the trail was rewritten. It is then not ours to remove.
    """
    try:
        return Checkpoint.given(str(checkpoint_beside(path))).is_on_record(db)
    except Refusal:
        return False


def _remove_abandoned_drafts(folder: Path) -> None:
    """A power cut leaves one behind."""
    for draft in folder.glob(".menisco-*.partial"):
        if re.match(r"\.menisco-[0-9T-]+Z\.", draft.name):
            try:
                if time.time() - draft.stat().st_mtime > ABANDONED_AFTER_S:
                    draft.unlink()
            except OSError:
                continue
