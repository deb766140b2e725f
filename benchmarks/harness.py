"""What the service's benchmarks share: a real server, a lean client, and the table of ratios."""

import argparse
import http.client
import json
import os
import platform
import random
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.signing import keys
from tests.support.installations import Installations
from tests.support.lab import AIR, Lab
from tests.support.postgresql import Cluster
from tests.support.server import Server

PIPETTE = {
    "kind": "micropipette", "unit": "µL", "range_min": "100", "range_max": "1000",
    "division": "1", "material": "polypropylene", "meniscus_half_width": None,
    "accuracy_class": None,
}  # fmt: skip


def options(description, **sizes):
    parser = argparse.ArgumentParser(description=description.partition("\n")[0])
    parser.add_argument("--database", choices=("sqlite", "postgresql"), default="sqlite")
    for name, default in sizes.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    return parser.parse_args()


@contextmanager
def installations(database):
    """In a temporary folder, or in a throwaway cluster that syncs to disk as a real one does."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="menisco-")))
        cluster = stack.enter_context(Cluster(durable=True)) if database == "postgresql" else None
        yield Installations(folder, cluster)


def serving(settings, prefix=()):
    """The general rate limit still counts, but is out of reach."""
    return Server(settings, prefix=prefix, environment={"MENISCO_REQUESTS_PER_MINUTE": "60000"})


def install_key(settings, known):
    with Lab(settings, known) as lab:
        lab.admin.create("/signing-keys", keys.upload())


class Stopwatch:
    """Times requests on one connection. httpx would add a millisecond to both sides of a ratio."""

    def __init__(self, server):
        self.connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=300)

    def __call__(self, caller, method, path, body=None):
        headers = {"Authorization": f"Bearer {caller.token}", "Content-Type": "application/json"}
        content = None if body is None else json.dumps(body).encode()
        started = time.perf_counter()
        self.connection.request(method, f"/api/v1{path}", content, headers)
        response = self.connection.getresponse()
        answer = response.read()
        seconds = time.perf_counter() - started
        if response.status >= 300:
            raise RuntimeError(f"{method} {path}: {response.status} {answer.decode()}")
        self.answer = json.loads(answer)
        return seconds

    def submit(self, lab, draft):
        return self(lab.technician, "POST", f"/calibration-sessions/{draft['id']}/submit")

    def approve(self, lab, session):
        body = {"acceptances": dict.fromkeys(session["warnings"], "Accepted for the benchmark.")}
        seconds = self(
            lab.signatory, "POST", f"/calibration-sessions/{session['id']}/approve", body
        )
        if self.answer["certificate"]["sha256"] is None:
            raise RuntimeError("the approval stored no PDF")
        return seconds


_scatter = random.Random(1)


def pipette_draft(lab, channels=1):
    """Three points of ten synthesised weighings on each channel, different each time."""
    kind = {"kind": "multichannel-micropipette", "channels": channels} if channels > 1 else {}
    series = [
        {
            "nominal": str(nominal),
            "channel": channel if channels > 1 else None,
            "weighings": [
                {
                    "empty_g": "10.00000",
                    "loaded_g": f"{10 + nominal * 0.000997 + _scatter.gauss(0, 0.0002):.5f}",
                    "temperature_c": "20.10",
                }
                for _ in range(10)
            ],
        }
        for channel in range(1, channels + 1)
        for nominal in (100, 500, 1000)
    ]
    instrument = lab.instrument(**PIPETTE | kind)
    return lab.draft(instrument, technique="forward", readings={"air": AIR, "series": series})


def pipette_submitted(lab):
    return lab.technician.create(f"/calibration-sessions/{pipette_draft(lab)['id']}/submit")


def median_ms(seconds):
    return 1000 * statistics.median(seconds)


class Table:
    def __init__(self, database):
        self.database, self.rows, self.missed = database, [], False

    def add(self, what, figure, base, unit, *, most=None, least=None):
        ratio = figure / base
        target = f"≤ {most}" if most else f"≥ {least}" if least else "none"
        holds = ratio <= most if most else ratio >= least if least else None
        self.missed |= holds is False
        verdict = {True: "holds", False: "MISSED", None: ""}[holds]
        self.rows.append(
            (what, f"{figure:.1f} / {base:.1f} {unit}", f"{ratio:.2f}", target, verdict)
        )

    def finish(self):
        """Prints, and exits with 1 if a target is missed."""
        print(
            f"{self.database}, Python {platform.python_version()}, {platform.machine()}, "
            f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}\n"
        )
        rows = [("", "Measured", "Ratio", "Target", "Verdict"), *self.rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, tuple("-" * width for width in widths))
        for row in rows:
            print("|", " | ".join(map(str.ljust, row, widths)), "|")
        sys.exit(self.missed)
