"""Gives SQLite's write lock to a writer that is waiting, before one that has just had it.

SQLite keeps no queue: a waiting writer only looks again from time to time, so a run of short
transactions could keep it out for good. PostgreSQL serves its lock in order by itself.
"""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

LOOK_EVERY_S = 0.002
# A process that froze at the turnstile must stop nobody.
LONGEST_WAIT_S = 1.0


@contextmanager
def passing(database_file: str) -> Iterator[None]:
    """Wait for the lock inside it. It locks the file's folder, and so leaves nothing on disk."""
    with ExitStack() as stack:
        with suppress(OSError):
            folder = os.open(os.path.dirname(database_file) or ".", os.O_RDONLY)
            stack.callback(os.close, folder)
            _wait_for(folder)
        yield


def _wait_for(folder: int) -> None:
    deadline = time.monotonic() + LONGEST_WAIT_S
    while time.monotonic() < deadline:
        try:
            fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return
        except BlockingIOError:
            time.sleep(LOOK_EVERY_S)
