"""Memory after 500 certificates, against that after 50.

    python -m benchmarks.memory [--database postgresql]

Each is entered, submitted, approved and signed through a real server, four at a time. Memory is
the resident set, from Linux's /proc.
"""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import harness
from tests.support.processes import descendants


def resident_mb(pid):
    """A page that several processes share is divided among them."""
    status = Path(f"/proc/{pid}/smaps_rollup").read_text()
    return int(status.partition("Pss:")[2].split()[0]) / 1024


def issue(server, lab, count):
    """Then the server's memory, and that of the server with its lanes and renderers."""
    with ThreadPoolExecutor(4) as threads:
        sent = []
        for _ in range(count):
            sent.append(threads.submit(harness.Stopwatch(server).approve, lab, lab.submitted()))
        for each in sent:
            each.result()
    own = resident_mb(server.process.pid)
    return own, own + sum(map(resident_mb, descendants(server.process.pid)))


def main():
    options = harness.options(__doc__, few=50, many=500)
    with harness.installations(options.database) as installations:
        settings, known = installations.equipped
        harness.install_key(settings, known)
        with harness.serving(settings) as server:
            lab = server.lab(known)
            before = issue(server, lab, options.few)
            after = issue(server, lab, options.many - options.few)
    table = harness.Table(options.database)
    for index, what in enumerate(("Server", "Server and renderers")):
        label = f"{what} after {options.many} / after {options.few}"
        table.add(label, after[index], before[index], "MB", most=1.2)
    table.finish()


if __name__ == "__main__":
    main()
