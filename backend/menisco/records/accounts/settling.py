"""Moves sign-ins and failed sign-ins from the side store into the database."""

from menisco.core import failures
from menisco.core.database import Database
from menisco.records.accounts import failed_sign_ins, pending

AT_ONCE_S = 0.02


def settle(database: Database, wait_s: float = AT_ONCE_S) -> None:
    """If the write lock is not free within `wait_s`, or the disk is full, it is left for later."""
    try:
        if not (pending.WAITING.all(database) or failed_sign_ins.due(database)):
            return
        with database.writing(wait_s=wait_s) as db:
            failed, signed_in = failed_sign_ins.store(db), pending.store(db)
        failed_sign_ins.WAITING.remove(database, failed)
        pending.clear(database, signed_in)
    except Exception as error:
        if failures.refusal_for(error) is None:
            raise
