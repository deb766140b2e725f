"""Settles the sign-ins that found the write lock held, and sweeps the side store."""

import itertools
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from menisco.core import notes, rate_limits
from menisco.core.database import Database
from menisco.records.accounts.settling import settle

LOOK_EVERY_S = 2.0
LOOKS_BETWEEN_SWEEPS = 150
LOCK_WAIT_S = 1.0

log = logging.getLogger(__name__)


@contextmanager
def running(database: Database) -> Iterator[None]:
    stop = threading.Event()

    def work() -> None:
        for looks in itertools.count(1):
            if stop.wait(LOOK_EVERY_S):
                return
            try:
                settle(database, LOCK_WAIT_S)
                if looks % LOOKS_BETWEEN_SWEEPS == 0:
                    notes.sweep(database)
                    rate_limits.sweep(database)
            except Exception:
                log.exception("sign-ins could not be recorded; trying again")
                stop.wait(10 * LOOK_EVERY_S)

    thread = threading.Thread(target=work, name="sign-ins", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
