"""A renderer that hangs or dies delays a PDF, and harms nothing else."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from menisco.core.engines import CONCURRENT_REQUESTS
from menisco.core.errors import Unavailable
from menisco.pdf import pool
from tests.support.integrity import problems
from tests.support.lab import ok, refused


@pytest.fixture
def renderers(monkeypatch):
    own = pool.Pool(1)
    monkeypatch.setattr(pool, "shared", own)
    yield own
    own.shutdown()


def hang(renderers):
    renderers.warm_up()
    (pid,) = renderers.pids
    os.kill(pid, signal.SIGSTOP)


def killed_with_its_job(worker, job, time_limit, run=pool.Worker.run):
    threading.Timer(0.05, worker.process.kill).start()
    return run(worker, job, time_limit)


def test_a_hung_or_crashed_renderer_gives_a_clear_error_then_recovers(
    lab, renderers, monkeypatch, full
):
    for _ in range(10 if full else 1):
        session = lab.submitted()
        with monkeypatch.context() as patch:
            patch.setattr(pool, "TIME_LIMIT_S", 0.1)
            hang(renderers)
            certificate = lab.approve(session)["certificate"]
            assert certificate["number"] and certificate["sha256"] is None
            pdf = f"/certificates/{certificate['id']}/pdf"
            hang(renderers)
            refused(lab.admin.get(pdf), 503, "renderer-timed-out")

        with monkeypatch.context() as patch:
            patch.setattr(pool.Worker, "run", killed_with_its_job)
            refused(lab.admin.get(pdf), 503, "renderer-crashed")

        assert lab.admin.get(pdf).content.startswith(b"%PDF")
    assert problems(lab.database) == []


def test_requests_that_wait_for_a_renderer_hold_up_no_others(lab, renderers, monkeypatch):
    preview = f"/calibration-sessions/{lab.submitted()['id']}/preview"
    waiting, released = threading.Semaphore(0), threading.Event()

    def stuck(job, time_limit):
        waiting.release()
        released.wait(60)
        raise Unavailable("renderer-crashed")

    monkeypatch.setattr(renderers, "render", stuck)
    with ThreadPoolExecutor(CONCURRENT_REQUESTS + 1) as threads:
        previews = [threads.submit(lab.admin.get, preview) for _ in range(CONCURRENT_REQUESTS)]
        try:
            assert all(waiting.acquire(timeout=60) for _ in previews)
            ok(threads.submit(lab.admin.post, "/customers", {"name": "Meanwhile"}).result(30))
        finally:
            released.set()
    assert {each.result().status_code for each in previews} == {503}
