from sqlmodel import select

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.core.pagination import Page, paginate
from menisco.core.search import where_given
from menisco.operations.backups import schedule, views
from menisco.operations.backups.schemas import BackupOut, BackupState, BackupStatus
from menisco.operations.models import BackupRun
from menisco.records.accounts.guards import CanAdminister, CanAudit

router = routing.router("/backups", "backups")


@router.get("")
def list_backups(
    db: Tx, _: CanAudit, paging: PageQuery, status: BackupState | None = None
) -> Page[BackupOut]:
    """The log, newest first. The files themselves are never served."""
    query = where_given(select(BackupRun), status=status)
    return paginate(db, query, paging, lambda run: views.run(db, run))


@router.get("/status")
def get_backup_status(db: Tx, _: CanAudit) -> BackupStatus:
    """All is well while `failure` and `unsaved_since` are null."""
    return views.status(db)


@router.post("", status_code=202)
def ask_for_backup(db: Tx, caller: CanAdminister) -> BackupOut:
    """The server begins it within seconds. If one is under way, that one is the answer."""
    return views.run(db, schedule.ask(db, caller.user))
