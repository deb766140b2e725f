"""A database that restarts, is held by another, or is asked for more than it has connections."""

import itertools
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from menisco.core import engines
from menisco.core.database import Database
from tests.support.integrity import everything, problems
from tests.support.lab import PASSWORD, ok, refused


@pytest.mark.only("postgresql")
def test_a_database_restart_gives_503_then_recovers_with_nothing_lost(lab, installations, full):
    cluster, stop, made = installations.cluster, threading.Event(), []

    def write(writer):
        """As a client should: the same key again, until there is an answer."""
        for number in itertools.count():
            name = f"restarted {writer} {number}"
            while True:
                response = lab.admin.post(
                    "/customers", {"name": name}, headers={"Idempotency-Key": name}
                )
                if response.is_success:
                    break
                refused(response, 503, "database-unavailable")
                if stop.wait(0.05) and cluster.process.poll() is not None:
                    return
            made.append(name)
            if stop.is_set():
                return

    with ThreadPoolExecutor(3) as threads:
        writers = [threads.submit(write, writer) for writer in range(3)]
        try:
            for _ in range(20 if full else 1):
                enough = len(made) + 3
                while len(made) < enough and not any(writer.done() for writer in writers):
                    time.sleep(0.01)
                cluster.crash()
                try:
                    health = lab.anonymous.get("/health")
                finally:
                    cluster.start()
                refused(health, 503, "database-unavailable")
                assert health.headers["Retry-After"]
                ok(lab.anonymous.get("/health"))
        finally:
            stop.set()
    for writer in writers:
        writer.result()
    stored = everything(lab.admin, "/customers", q="restarted")
    assert sorted(each["name"] for each in stored) == sorted(made)
    assert problems(lab.database) == []


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(engines, "LOCK_WAIT_S", 0.2)


def test_a_database_held_by_another_gives_503_and_can_still_be_read(impatient, lab):
    with closing(Database(lab.settings)) as other, other.engines[True].begin():
        refused(lab.admin.post("/customers", {"name": "Held up"}), 503, "database-busy")
        assert len(lab.admin.read("/customers")["items"]) == 2
    ok(lab.admin.post("/customers", {"name": "Held up"}))


@pytest.mark.only("sqlite")
def test_a_database_file_that_goes_away_gives_503_then_recovers(lab):
    folder = lab.settings.data_dir
    lab.database.close()
    away = folder.rename(folder.with_name("away"))
    refused(lab.admin.get("/customers"), 503, "database-file-inaccessible")
    away.rename(folder)
    ok(lab.admin.post("/customers", {"name": "Back again"}))


def test_ten_times_more_requests_than_connections_do_not_deadlock(lab, no_pdf, full):
    pool = lab.database.engine.pool
    at_once = 10 * (pool.size() + pool._max_overflow if full else pool.size())
    code = lab.issued()["verification_code"]
    # The last two open a second connection while they hold their first.
    kinds = (
        lambda n: lab.admin.get("/calibration-sessions"),
        lambda n: lab.admin.post("/customers", {"name": f"crowd {n}"}),
        lambda n: lab.anonymous.get(f"/verify/{code}"),
        lambda n: lab.anonymous.post(
            "/auth/sign-in", {"username": f"nobody-{n}", "password": PASSWORD}
        ),
    )
    allowed = ({200}, {201}, {200, 429}, {401, 429})
    together, total = threading.Barrier(at_once), at_once * (10 if full else 1)

    def send(n):
        together.wait(120)
        return kinds[n % 4](n).status_code

    with ThreadPoolExecutor(at_once) as threads:
        statuses = list(threads.map(send, range(total), timeout=900))
    assert all(status in allowed[n % 4] for n, status in enumerate(statuses)), statuses
    assert len(everything(lab.admin, "/customers", q="crowd")) == total // 4
    assert problems(lab.database) == []
