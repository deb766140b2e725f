"""What short requests suffer beside each heavy job: the slowest of each, against its idle median.

    python -m benchmarks.waiting [--database postgresql] [--rows 50000]

One client sends a read, a health check, a QR look-up and an autosave in turn, for as long as the
job lasts. The jobs are sent by other processes, so that their answers do not hold up that client.
"""

import http.client
import itertools
import json
import multiprocessing
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks import harness
from menisco.orders.schemas import MOST_ITEMS
from menisco.records.instruments.schemas import MOST_AT_ONCE
from tests.checks.checks_lab import certificate
from tests.orders import orders_lab as orders
from tests.support.lab import days_from_now

TARGETS = {"read": 10, "health check": 10, "look-up": 10, "autosave": 50}
BETWEEN_S = 0.025
IDLE_ROUNDS = 40


class Probes:
    def __init__(self, server, lab):
        self.connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=600)
        self.token, self.visitors = lab.technician.token, itertools.count()
        self.customer, self.draft = lab.customers["a"], harness.pipette_draft(lab)
        certificate = lab.signatory.read(f"/certificates/{lab.issued()['id']}/json")
        self.code = certificate["verification_url"].rpartition("/")[2]

    def ask(self, method, path, body=None, **headers):
        headers |= {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        content = body and json.dumps(body).encode()
        time.sleep(BETWEEN_S)
        started = time.perf_counter()
        self.connection.request(method, f"/api/v1{path}", content, headers)
        response = self.connection.getresponse()
        answer = response.read()
        if response.status != 200:
            raise RuntimeError(f"{method} {path}: {response.status} {answer.decode()}")
        return time.perf_counter() - started

    def round(self):
        number = next(self.visitors)
        readings = self.draft["readings"]
        readings["series"][0]["weighings"][0]["loaded_g"] = f"10.099{number % 90 + 10}"
        # Look-ups are limited for each address, so each comes from another, through the proxy.
        visitor = {"X-Forwarded-For": f"198.18.{number // 250}.{number % 250}"}
        draft = f"/calibration-sessions/{self.draft['id']}"
        return (
            self.ask("GET", f"/customers/{self.customer}"),
            self.ask("GET", "/health"),
            self.ask("GET", f"/verify/{self.code}", **visitor),
            self.ask("PATCH", draft, {"readings": readings}, **{"If-Match": "*"}),
        )

    def beside(self, port, requests):
        """Each probe's times while these requests, all sent at once, are answered."""
        sender = multiprocessing.get_context("fork").Process(target=send_all, args=(port, requests))
        sender.start()
        rounds = [self.round()]
        while sender.is_alive():
            rounds.append(self.round())
        if sender.exitcode:
            raise RuntimeError("the job failed")
        return list(zip(*rounds, strict=True))


def send_all(port, requests):
    def send(caller, method, path, body=None):
        kind = "application/octet-stream" if isinstance(body, bytes) else "application/json"
        headers = {"Authorization": f"Bearer {caller.token}", "Content-Type": kind, "If-Match": "*"}
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=1800)
        connection.request(method, f"/api/v1{path}", content, headers | {"Idempotency-Key": path})
        response = connection.getresponse()
        answer = response.read()
        if response.status >= 300:
            raise RuntimeError(f"{method} {path}: {response.status} {answer[:500]}")

    with ThreadPoolExecutor(len(requests)) as threads:
        list(threads.map(lambda request: send(*request), requests))


def jobs(lab, options):
    """Each job's name and requests. A job may need what those before it left."""
    large = lab.admin.create("/customers", {"name": "Large"})["id"]
    rows = (f"P-{n};Micropipeta;100-1000 µL;PP" for n in range(options.rows))
    file = "\n".join(["Tag;Tipo;Faixa;Material", *rows]).encode()
    path = f"/imports/instruments?customer_id={large}"
    yield f"Import of {options.rows} rows", [(lab.technician, "POST", path, file)]
    yield "Renaming their customer", [(lab.admin, "PATCH", f"/customers/{large}", {"name": "New"})]
    yield from largest_writes(lab, large)

    approvals = []
    for session in (harness.pipette_submitted(lab) for _ in range(options.batch)):
        body = {"acceptances": dict.fromkeys(session["warnings"], "Accepted for the benchmark.")}
        path = f"/calibration-sessions/{session['id']}/approve"
        approvals.append((lab.signatory, "POST", path, body))
    yield f"{options.batch} approvals", approvals
    yield "8 downloads of their labels", [(lab.customer_a, "GET", "/exports/labels")] * 8
    yield "Their ZIP", [(lab.customer_a, "GET", "/certificate-bundle?format=pdf&format=xml")]
    path = f"/standards/{lab.standards['balance']}/impact?limit=200"
    span = {"calibrated_from": days_from_now(-30)}
    yield "Impact on them", [(lab.signatory, "POST", path, span)]
    affected = lab.signatory.create(path, span)["items"][:50]
    chosen = [item["certificate"]["id"] for item in affected]
    body = span | {"certificate_ids": chosen, "reason": "The balance was found low."}
    body["standard_certificate"] = certificate({"0": "0", "220": "0.22"})
    path = f"/standards/{lab.standards['balance']}/impact/amendments"
    yield f"Amending {len(chosen)} of them", [(lab.technician, "POST", path, body)]

    lab.revise(monte_carlo_trials=10**6)
    path = f"/calibration-sessions/{harness.pipette_draft(lab, channels=12)['id']}/submit"
    yield "12 channels by Monte Carlo", [(lab.technician, "POST", path)]


def largest_writes(lab, customer_id):
    """Each stores as many records as one request may."""
    listed, cursor = [], {}
    while len(listed) < MOST_ITEMS and None not in cursor.values():
        page = lab.admin.read("/instruments", customer_id=customer_id, limit=200, **cursor)
        listed, cursor = listed + page["items"], {"cursor": page["next"]}

    def post(path, body):
        return [(lab.technician, "POST", path, body)]

    seen = [{"id": each["id"], "version": each["version"]} for each in listed[:MOST_AT_ONCE]]
    body = {"instruments": seen, "changes": {"manufacturer": "Aurora"}}
    yield f"Editing {len(seen)} of them", post("/instruments/bulk-edit", body)
    body = {"items": [{"identification": f"Copy {n}"} for n in range(MOST_AT_ONCE)]}
    yield f"{MOST_AT_ONCE} copies of one", post(f"/instruments/{listed[0]['id']}/copies", body)
    yield f"An order for {len(listed)}", post(orders.ORDERS, orders.body(lab, listed))
    order = lab.admin.read(orders.path(lab.admin.read(orders.ORDERS)["items"][0]))
    ended = [orders.end(lab, item)["id"] for item in order["items"]]
    body = {"item_ids": ended, "received_by": "The courier"}
    yield "Its delivery", post(orders.path(order, "deliver"), body)


def main():
    options = harness.options(__doc__, rows=50_000, batch=100)
    table = harness.Table(options.database)
    with harness.installations(options.database) as installations:
        settings, known = installations.equipped
        harness.install_key(settings, known)
        with harness.serving(settings) as server:
            lab = server.lab(known)
            probes = Probes(server, lab)
            for job, requests in jobs(lab, options):
                idle = zip(*(probes.round() for _ in range(IDLE_ROUNDS)), strict=True)
                started = time.perf_counter()
                busy = probes.beside(server.port, requests)
                job += f" ({time.perf_counter() - started:.0f} s)"
                for (probe, most), during, before in zip(TARGETS.items(), busy, idle, strict=True):
                    slowest, usual = 1000 * max(during), harness.median_ms(before)
                    table.add(f"{job}: {probe}", slowest, usual, "ms", most=most)
    table.finish()


if __name__ == "__main__":
    main()
