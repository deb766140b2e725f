"""Lets the lower layers ask for the whole program to be put together, without importing it.

A script that opens the database by itself must get the same audit trail and the same customer
filter as the server. The package's `__init__` says here how that is done.
"""

import threading
from collections.abc import Callable

_lock = threading.RLock()
_assemble: Callable[[], None] | None = None
_started = False


def provide(assemble: Callable[[], None]) -> None:
    global _assemble
    _assemble = assemble


def complete() -> None:
    """Runs the assembly once. If it fails, the next call tries again and fails the same way."""
    global _started
    with _lock:
        if _started:
            return
        if _assemble is None:
            raise RuntimeError("nothing has said how the program is put together")
        _started = True
        try:
            _assemble()
        except BaseException:
            _started = False
            raise
