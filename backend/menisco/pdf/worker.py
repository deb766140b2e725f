"""A rendering process: reads pickled jobs on standard input and answers on standard output."""

import contextlib
import gc
import os
import pickle
import queue
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable
from typing import BinaryIO

from menisco.pdf.job import Failure, Job, Output

NICENESS = 10
PANGO_COMMANDS = {
    "apt-get": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "sudo dnf install pango",
    "apk": "sudo apk add pango",
    "brew": "brew install pango",
    "pacman": "sudo pacman -S pango",
}


def pango_command() -> str:
    """How to install Pango on this system."""
    if sys.platform == "win32":
        return "pacman -S mingw-w64-x86_64-pango (MSYS2)"
    usual = "brew" if sys.platform == "darwin" else "apt-get"
    return PANGO_COMMANDS[next(filter(shutil.which, PANGO_COMMANDS), usual)]


def load_renderer() -> Callable[[Job], Output | Failure]:
    try:
        # WeasyPrint prints its own advice when a library is missing.
        with contextlib.redirect_stdout(None):
            from menisco.pdf.engine import Engine
    except OSError:
        return lambda _: Failure("renderer-needs-pango", {"command": pango_command()})
    return Engine().render


def _listen(jobs: "queue.SimpleQueue[Job]", scratch: str) -> None:
    """The pipe closes however the parent ends. The worker then exits, even while rendering."""
    with contextlib.suppress(Exception):
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)


def _take_standard_output() -> BinaryIO:
    """Keep the pipe for answers, and send whatever a library prints to standard error."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return answers


def main(scratch: str) -> None:
    # Ctrl-C reaches the whole process group; the server decides when we stop.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    tempfile.tempdir = scratch
    answers = _take_standard_output()
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(jobs, scratch), daemon=True).start()
    render = load_renderer()
    # Layout makes millions of short-lived objects: collect once after each document instead.
    gc.freeze()
    gc.set_threshold(500_000)
    while True:
        job = jobs.get()
        try:
            answer = render(job)
        except Exception as error:
            answer = Failure("renderer-failed", {"reason": str(error) or type(error).__name__})
        with contextlib.suppress(BrokenPipeError):
            pickle.dump(answer, answers)
            answers.flush()
        gc.collect()
