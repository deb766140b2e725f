import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from menisco.core.errors import Unavailable
from menisco.pdf import pool as pools
from menisco.pdf.job import Job

pytestmark = pytest.mark.slow

PAGE = Job("<p>x")
# A worker with a quick stand-in for WeasyPrint, for the tests that are about processes alone.
QUICK = """
import os, sys, time
from menisco.documents import job, worker
def render(given):
    if given.html == "crash":
        os._exit(1)
    time.sleep({"hang": 60, "slow": 0.2}.get(given.html, 0))
    print("a library's chatter")
    return job.Output(f"{os.getpid()} {given.html}".encode())
worker.load_renderer = lambda: render
worker.main(sys.argv[2])
"""


@pytest.fixture
def make_pool():
    made = []

    def make(*args, **options):
        made.append(pools.Pool(*args, **options))
        return made[-1]

    yield make
    for pool in made:
        pool.shutdown()


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr(pools, "_START", QUICK)


def running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def wait_until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def pid_of(output):
    return int(output.pdf.split()[0])


def test_a_real_worker_starts_when_needed_runs_at_low_priority_and_is_reused(make_pool):
    pool = make_pool(2)
    assert pool.pids == []
    assert pool.render(PAGE).pdf.startswith(b"%PDF")
    (pid,) = pool.pids
    assert os.getpriority(os.PRIO_PROCESS, pid) >= min(os.nice(0) + 10, 19)
    pool.render(PAGE)
    assert pool.pids == [pid]
    pool.shutdown()
    assert not running(pid)


def test_concurrent_callers_share_the_workers_and_each_gets_its_own_document(make_pool, quick):
    pool, names = make_pool(2), ["slow", "slow", *map(str, range(20))]
    with ThreadPoolExecutor(8) as callers:
        outputs = list(callers.map(lambda name: pool.render(Job(name)), names))
    assert [output.pdf.split()[1].decode() for output in outputs] == names
    assert len(set(map(pid_of, outputs))) == 2


def test_a_worker_is_replaced_after_its_share_of_documents(make_pool, quick):
    pool = make_pool(1, jobs_per_worker=2)
    first, second, third = (pid_of(pool.render(PAGE)) for _ in range(3))
    assert first == second != third
    assert not running(first)


@pytest.mark.parametrize(
    ("html", "time_limit", "code"),
    [("crash", 30, "renderer-crashed"), ("hang", 0.2, "renderer-timed-out")],
)
def test_a_crashed_or_hung_worker_is_a_refusal_and_then_replaced(
    make_pool, quick, html, time_limit, code
):
    pool = make_pool(1)
    broken = pid_of(pool.render(PAGE))
    with pytest.raises(Unavailable) as refusal:
        pool.render(Job(html), time_limit)
    assert refusal.value.code == code
    assert not running(broken)
    assert pid_of(pool.render(PAGE)) != broken


def test_a_worker_that_died_while_idle_costs_no_document(make_pool, quick):
    pool = make_pool(1)
    dead = pid_of(pool.render(PAGE))
    os.kill(dead, signal.SIGKILL)
    os.waitid(os.P_PID, dead, os.WEXITED | os.WNOWAIT)
    assert pid_of(pool.render(PAGE)) != dead


def test_a_caller_does_not_wait_for_ever_behind_others(make_pool, quick):
    pool = make_pool(1)
    with ThreadPoolExecutor(1) as callers:
        hung = callers.submit(pool.render, Job("hang"))
        wait_until(lambda: pool.pids)
        with pytest.raises(Unavailable) as refusal:
            pool.render(PAGE, 0.05)
        pool.shutdown()
    assert (refusal.value.code, hung.exception().code) == ("renderer-busy", "renderer-crashed")


def test_a_busy_worker_ends_and_cleans_up_when_its_parent_is_killed(tmp_path):
    parent = f"""
from menisco.documents import job, pool
pool._START = {QUICK!r}
print(pool.shared.render(job.Job("x")).pdf.decode(), flush=True)
pool.render_pdf("hang")
"""
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", parent], stdout=subprocess.PIPE, env=environment
    ) as process:
        worker = int(process.stdout.readline().split()[0])
        assert running(worker) and list(tmp_path.iterdir())
        process.kill()
    wait_until(lambda: not running(worker))
    assert list(tmp_path.iterdir()) == []


def test_missing_pango_is_refused_with_the_command_that_installs_it(
    make_pool, monkeypatch, tmp_path
):
    Path(tmp_path, "weasyprint.py").write_text("raise OSError('cannot load library pango-1.0-0')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with pytest.raises(Unavailable, match=r"Pango library.*Install it with: .*pango"):
        make_pool(1).render(PAGE)


def test_the_server_never_imports_weasyprint():
    check = "import sys, menisco.wiring; sys.exit('weasyprint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0
