"""Makes one backup in a process of its own.

In a thread it would compete with requests for the interpreter, and a network share that hangs
would keep the server from stopping. It takes its settings on standard input, and stops when that
is closed, so it never outlives the server.
"""

import _thread
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import closing, suppress

from menisco.core import failures
from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.settings import Settings
from menisco.operations.backups import folder
from menisco.operations.backups.log import INTERRUPTED, Outcome

LOOK_EVERY_S = 0.2
STOP_WAIT_S = 5


def run(settings: Settings, may_go_on: Callable[[], bool]) -> Outcome:
    """Waits for the process, and ends it as soon as `may_go_on` says no."""
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        # Its errors come back in the outcome. The server's log holds only JSON.
        stderr=subprocess.DEVNULL,
        bufsize=0,
        start_new_session=True,
    )
    assert process.stdin and process.stdout
    with process.stdout:
        try:
            with suppress(BrokenPipeError):
                process.stdin.write(pickle.dumps(settings))
            while not _has_ended(process, LOOK_EVERY_S):
                if not may_go_on():
                    return Outcome.failure(Refusal(INTERRUPTED))
        finally:
            process.stdin.close()
            if not _has_ended(process, STOP_WAIT_S):
                process.kill()
        if process.returncode:
            return Outcome.failure(Refusal("backup-crashed", reason=process.returncode))
        return Outcome.model_validate_json(process.stdout.read())


def _has_ended(process: subprocess.Popen[bytes], wait_s: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(wait_s)
    return process.returncode is not None


def outcome_of(settings: Settings) -> Outcome:
    try:
        with closing(Database(settings)) as database:
            return folder.add_backup(database)
    except Refusal as refusal:
        return Outcome.failure(refusal)
    except Exception as error:
        crashed = Refusal("backup-crashed", reason=type(error).__name__)
        return Outcome.failure(failures.refusal_for(error) or crashed)


def _stop_when_input_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    _thread.interrupt_main()


def _main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    settings = pickle.load(sys.stdin.buffer)
    # Either signal unwinds the work, which removes the unfinished file.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    threading.Thread(target=_stop_when_input_closes, daemon=True).start()
    try:
        outcome = outcome_of(settings)
    except KeyboardInterrupt:
        outcome = Outcome.failure(Refusal(INTERRUPTED))
    sys.stdout.buffer.write(outcome.model_dump_json().encode())


if __name__ == "__main__":
    _main()
