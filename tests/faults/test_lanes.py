"""Long requests are answered by other processes, which may hang or die."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from fnmatch import filter as matching

import pytest
from fastapi.routing import iter_route_contexts

from menisco import wiring
from menisco.api import bodies, lanes
from menisco.core.database import Database
from tests.support.lab import Api, ok, refused
from tests.support.processes import alive, children, descendants
from tests.support.server import Server


def eventually(holds):
    deadline = time.monotonic() + 120
    while not (found := holds()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@pytest.mark.only("sqlite")
def test_every_name_in_a_lane_is_a_route(lab):
    names = [route.name or "" for route in iter_route_contexts(lab.client.app.routes)]
    passed = wiring.ISSUING + wiring.MANY_AT_ONCE + wiring.LONG_WORK
    assert [one for one in passed if not matching(names, one)] == []


@pytest.mark.skipif(not lanes.AVAILABLE, reason="the server does all the work on this system")
@pytest.mark.only("sqlite")
def test_a_lane_that_hangs_or_dies_stops_no_other_work(installations):
    template, known = installations.equipped
    with Server(installations.new(template)) as server, ThreadPoolExecutor(1) as thread:
        lab = server.lab(known)
        # Both the file and the answer go in several pieces.
        listed = "Name\n" + "".join(f"{'Customer ' * 20}{n}\n" for n in range(2000))
        preview = ok(lab.admin.post("/imports/customers/preview", content=listed.encode()))
        assert [row["values"]["name"] for row in preview["rows"]] == listed.splitlines()[1:]
        too_much = bytes(bodies.FILE_LIMIT + 1)
        refused(lab.admin.post("/readings/parse", content=too_much), 413, "body-too-large")
        refused(Api(server.client).get("/exports/customers"), 401, "sign-in-required")

        [worker] = children(min(children(server.process.pid)))
        os.kill(worker, signal.SIGSTOP)
        export = thread.submit(lab.admin.get, "/exports/customers")
        assert lab.issued()["sha256"] and not export.done()
        os.kill(worker, signal.SIGCONT)
        assert export.result().status_code == 200

        with closing(Database(server.settings)) as database, database.writing() as db:
            db.connection()
            slow = thread.submit(lab.admin.post, "/imports/customers", content=b"Name\nA")
            time.sleep(1)
            # Requests enter a lane in turn, so the import is inside once this is answered.
            assert lab.admin.read("/progress", key="none") == {"done": None, "total": None}
            os.kill(worker, signal.SIGKILL)
            refused(slow.result(), 503, "work-interrupted")
        assert lab.admin.get("/exports/customers").status_code == 200

        started = descendants(server.process.pid)
        server.kill()
        eventually(lambda: not any(map(alive, started)))
    logged = [line for line in server.log() if line.get("operation") == "export_customers"]
    assert [(line["status"], "user_id" in line) for line in logged[:2]] == [
        (401, False),
        (200, True),
    ]
