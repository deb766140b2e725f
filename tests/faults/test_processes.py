"""Two real server processes on one database: races, and SIGKILL."""

import itertools
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from hashlib import sha256

import httpx
import pytest

from menisco.calibrations.certificates import rendering
from menisco.core.database import Database
from tests.support.integrity import everything, problems
from tests.support.lab import Lab, ok
from tests.support.server import Server

PATIENCE_S = 600
names = itertools.count()


@pytest.fixture(scope="module")
def replicas(installations):
    template, known = installations.equipped
    settings = installations.new(template)
    servers = [Server(settings), Server(settings)]
    with ExitStack() as stack:
        for server in servers:
            stack.push(server)
        yield servers, known
    installations.discard(settings)


def running(servers, known):
    """The laboratory through each server, which is started if it has ended."""
    for server in servers:
        if server.process is None or server.process.poll() is not None:
            server.start()
    labs = [server.wait().lab(known) for server in servers]
    for lab in labs:
        lab.made = 10_000 * next(names)
    return labs


def approval(lab, session):
    acceptances = dict.fromkeys(session["warnings"], "Accepted for this test.")
    path = f"/calibration-sessions/{session['id']}/approve"
    return lab.signatory.post(path, {"acceptances": acceptances})


def test_racing_approvals_get_numbers_with_no_gap_or_duplicate(replicas, full):
    labs = running(*replicas)
    before = len(everything(labs[0].admin, "/certificates"))
    sessions = [labs[n % 2].submitted() for n in range(2000 if full else 4)]
    # Each session is approved through both servers at once.
    with ThreadPoolExecutor(32) as threads:
        sent = [[threads.submit(approval, lab, each) for lab in labs] for each in sessions]
    for pair in sent:
        assert sorted(each.result().status_code for each in pair) == [200, 409]

    certificates = everything(labs[1].admin, "/certificates")
    numbers = sorted(int(each["number"].rpartition("-")[2]) for each in certificates)
    assert numbers == list(range(1, before + len(sessions) + 1))
    assert all(each["sha256"] for each in certificates[: len(sessions)])
    with closing(Database(labs[0].settings)) as database:
        assert problems(database) == []


def test_a_post_retried_on_another_replica_makes_one_record(replicas, full):
    labs = running(*replicas)

    def post(attempt):
        key = f"retried {attempt // 4}"
        caller = labs[attempt % 2].admin
        return ok(caller.post("/customers", {"name": key}, headers={"Idempotency-Key": key}))

    keys = 200 if full else 5
    with ThreadPoolExecutor(16) as threads:
        answers = list(threads.map(post, range(4 * keys)))
    assert all(answers[n] == answers[n - n % 4] for n in range(len(answers)))
    assert len(everything(labs[0].admin, "/customers", q="retried")) == keys


class Work:
    """Writes until the server dies, and notes each write that was acknowledged."""

    def __init__(self):
        self.customers, self.records, self.pdfs, self.unanswered = {}, {}, {}, []
        self.seconds = {}

    def add_customers(self, lab):
        while True:
            if not self.unanswered:
                self.unanswered.append(f"killed {next(names)}")
            self.send_customer(lab)
            time.sleep(0.03)

    def send_customer(self, lab):
        name = self.unanswered[0]
        response = lab.admin.post("/customers", {"name": name}, headers={"Idempotency-Key": name})
        self.customers[name] = ok(response)["id"]
        self.unanswered.clear()

    def calibrate(self, lab, starting):
        def step(name, collection, action):
            starting(name)
            started = time.monotonic()
            record = action()
            self.seconds[name] = time.monotonic() - started
            self.records[f"{collection}/{record['id']}"] = record["version"]
            return record

        def one():
            sessions = "/calibration-sessions"
            instrument = step("register", "/instruments", lab.instrument)
            draft = step("draft", sessions, lambda: lab.draft(instrument))
            path = f"{sessions}/{draft['id']}/submit"
            submitted = step("submit", sessions, lambda: lab.technician.create(path))
            return step("approve", sessions, lambda: lab.approve(submitted))["certificate"]

        while True:
            certificate = one()
            self.pdfs[certificate["id"]] = certificate["sha256"]


def kill_during(server, lab, work, step, chance):
    """SIGKILL at a random moment of a step, or between an approval's commit and its PDF."""
    reached, issued = threading.Event(), newest_certificate(lab)
    first_step = "approve" if step == "render" else step

    def until_killed(action, *arguments):
        try:
            with suppress(httpx.TransportError):
                action(lab, *arguments)
        finally:
            reached.set()

    with ThreadPoolExecutor(2) as threads:
        writers = [
            threads.submit(until_killed, work.add_customers),
            threads.submit(
                until_killed, work.calibrate, lambda at: at == first_step and reached.set()
            ),
        ]
        try:
            reached.wait(PATIENCE_S)
            while step == "render" and newest_certificate(lab) == issued and not writers[1].done():
                time.sleep(0.02)
            # An approval's own transaction takes about as long as a submission.
            span = work.seconds.get("submit" if step == "approve" else step, 0.3)
            time.sleep(chance.uniform(0, 1.5) * span)
            assert server.process.poll() is None, server.errors()
        finally:
            server.kill()
    for writer in writers:
        writer.result()


def newest_certificate(lab):
    return [each["id"] for each in lab.admin.read("/certificates", limit=1)["items"]]


def test_sigkill_loses_no_acknowledged_write_and_no_pdf(replicas, full):
    (first, second), known = replicas
    work, chance = Work(), random.Random(17025)
    steps = chance.choices(
        ("register", "draft", "submit", "approve", "render"), (1, 1, 2, 4, 2), k=198
    )
    # One dies beside a live replica; the other dies alone, again and again.
    kills = [(first, "approve"), (second, "render"), *((second, step) for step in steps * full)]
    for server, step in kills:
        kill_during(server, running([server], known)[0], work, step, chance)
        if full:
            print(step, end=" ", flush=True)

    with closing(Database(first.settings)) as database:
        unmade = len(rendering.pending(database))
    with Lab(first.settings, known) as lab:
        deadline = time.monotonic() + PATIENCE_S
        while rendering.pending(lab.database):
            assert time.monotonic() < deadline, "starting did not make the missing PDFs"
            time.sleep(0.1)
        if work.unanswered:
            work.send_customer(lab)
        stored = everything(lab.admin, "/customers", q="killed")
        assert sorted((each["name"], each["id"]) for each in stored) == sorted(
            work.customers.items()
        )
        for path, version in work.records.items():
            assert lab.admin.read(path)["version"] >= version
        certificates = {
            each["id"]: each["sha256"] for each in everything(lab.admin, "/certificates")
        }
        assert work.pdfs.items() <= certificates.items()
        for certificate_id, expected in certificates.items():
            pdf = lab.admin.get(f"/certificates/{certificate_id}/pdf").content
            assert pdf.startswith(b"%PDF") and sha256(pdf).hexdigest() == expected
        assert problems(lab.database) == []
    print(len(work.customers) + len(work.records), "records;", len(certificates), "certificates;")
    print(unmade, "of their PDFs were left for the last start to make")


def test_an_import_that_is_killed_halfway_is_whole_at_the_next_start(replicas):
    (other, server), known = replicas
    other.kill()
    [lab] = running([server], known)
    listed = "Name\n" + "".join(f"Imported {n}\n" for n in range(1000))
    with ThreadPoolExecutor(1) as thread:
        sent = thread.submit(lab.admin.post, "/imports/customers", content=listed.encode())
        while not lab.admin.read("/customers", q="imported", limit=1)["items"]:
            assert not sent.done(), sent.result().text
            time.sleep(0.01)
        server.kill()
    [lab] = running([server], known)
    assert len(everything(lab.admin, "/customers", q="imported")) == 1000
    with closing(Database(lab.settings)) as database:
        assert problems(database) == []
