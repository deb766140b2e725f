"""A pool of warm rendering processes.

WeasyPrint is not thread-safe, holds the interpreter lock and calls C libraries that can crash, so
it runs in other processes. `concurrent.futures` cannot stop one hung task and gives up on every
task when one worker dies; here each caller borrows a whole process, which is thrown away alone.
"""

import atexit
import contextlib
import logging
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Mapping

from menisco.core.errors import Unavailable
from menisco.core.paths import PACKAGE
from menisco.pdf.job import Attachment, Failure, Job, Output

log = logging.getLogger(__name__)

TIME_LIMIT_S = 120
# The limit grows with documents longer than this, such as 96 channels with their budgets.
USUAL_HTML_LENGTH = 250_000
JOBS_PER_WORKER = 200
# A worker's fonts lie in a temporary folder, which some systems empty after a few days.
WORKER_LIFETIME_S = 24 * 3600
_START = "import sys; sys.path.append(sys.argv[1]); from menisco.documents.worker import main; main(sys.argv[2])"  # noqa: E501


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Worker:
    def __init__(self) -> None:
        self.jobs = 0
        self._born = time.time()
        self._scratch = tempfile.mkdtemp(prefix="menisco-renderer-")
        self._timed_out = False
        try:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, str(PACKAGE.parent), self._scratch],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                # A renderer has no use for the database's password or the server's secret.
                env={k: v for k, v in os.environ.items() if not k.startswith("MENISCO_")},
            )
        except OSError:
            shutil.rmtree(self._scratch, ignore_errors=True)
            raise

    @property
    def usable(self) -> bool:
        return self.process.poll() is None and time.time() - self._born < WORKER_LIFETIME_S

    def run(self, job: Job, time_limit: float) -> Output | Failure:
        assert self.process.stdin and self.process.stdout
        self.jobs += 1
        watchdog = threading.Timer(time_limit, self._time_out)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()
            answer: Output | Failure = pickle.load(self.process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            if self._timed_out:
                return Failure("renderer-timed-out", {"seconds": time_limit})
            return Failure("renderer-crashed", {})
        finally:
            watchdog.cancel()
        return answer

    def _time_out(self) -> None:
        self._timed_out = True
        self.process.kill()

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        shutil.rmtree(self._scratch, ignore_errors=True)


class Pool:
    """Starts up to `size` workers as they are needed, and replaces each after `jobs_per_worker`."""

    def __init__(self, size: int | None = None, jobs_per_worker: int = JOBS_PER_WORKER) -> None:
        self.size = size or cores()
        self.rarely_used = False
        """Then no worker is started ahead of need."""
        self._jobs_per_worker = jobs_per_worker
        self._places = threading.Semaphore(self.size)
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._workers: set[Worker] = set()

    @property
    def pids(self) -> list[int]:
        with self._lock:
            return [worker.process.pid for worker in self._workers]

    def render(self, job: Job, time_limit: float = TIME_LIMIT_S) -> Output:
        """Wait for a free worker, then for its PDF; each for at most `time_limit` seconds."""
        if not self._places.acquire(timeout=time_limit):
            raise _refusal(Failure("renderer-busy", {}))
        try:
            answer = self._run(job, time_limit)
        except OSError as error:
            answer = Failure("renderer-failed", {"reason": error.strerror or str(error)})
        finally:
            self._places.release()
        if isinstance(answer, Failure):
            raise _refusal(answer)
        return answer

    def warm_up(self) -> None:
        """Start a worker without waiting for it, so that the first document finds it ready."""
        with self._lock, contextlib.suppress(OSError):
            if not self._workers and not self.rarely_used:
                self._idle.append(self._start())

    def shutdown(self) -> None:
        """Stop every worker. A later document starts new ones."""
        with self._lock:
            workers, self._workers, self._idle = self._workers, set(), []
        for worker in workers:
            worker.stop()

    def _run(self, job: Job, time_limit: float) -> Output | Failure:
        worker = self._borrow()
        answer = None
        try:
            answer = worker.run(job, time_limit)
        finally:
            # After any failure its state is unknown; a new one also finds a Pango just installed.
            keep = isinstance(answer, Output) and worker.jobs < self._jobs_per_worker
            self._give_back(worker, keep=keep)
        return answer

    def _borrow(self) -> Worker:
        with self._lock:
            while self._idle:
                worker = self._idle.pop()
                if worker.usable:
                    return worker
                self._workers.discard(worker)
                worker.stop()
            return self._start()

    def _start(self) -> Worker:
        worker = Worker()
        self._workers.add(worker)
        return worker

    def _give_back(self, worker: Worker, *, keep: bool) -> None:
        with self._lock:
            if keep and worker in self._workers:
                self._idle.append(worker)
                return
            self._workers.discard(worker)
        worker.stop()


def _refusal(failure: Failure) -> Unavailable:
    refusal = Unavailable(failure.code, **failure.params)
    refusal.headers["Retry-After"] = "5"
    log.error("%s", refusal)
    return refusal


shared = Pool()


def render_pdf(
    html: str,
    *,
    stylesheets: Iterable[str] = (),
    images: Mapping[str, bytes] | None = None,
    attachments: Iterable[Attachment] = (),
    time_limit: float | None = None,
) -> bytes:
    """Render PDF/A-3b, or raise `Unavailable`. It blocks, so hold no database lock meanwhile.

    The base stylesheet always applies; `stylesheets` are further paths inside the package.
    `<img src="image:NAME">` shows `images[NAME]`, a PNG or SVG. No other address may appear.
    """
    job = Job(html, tuple(stylesheets), dict(images or {}), tuple(attachments))
    output = shared.render(job, time_limit or TIME_LIMIT_S * max(1, len(html) // USUAL_HTML_LENGTH))
    if output.unprintable:
        log.warning("No font has the characters %a", output.unprintable)
    return output.pdf


def warm_up() -> None:
    shared.warm_up()


@atexit.register
def shutdown() -> None:
    shared.shutdown()
