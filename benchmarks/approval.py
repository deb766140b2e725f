"""From approval to the stored PDF: one at a time, in a batch, and what a list suffers meanwhile.

    python -m benchmarks.approval [--database postgresql]

The certificates are of a three-point micropipette, signed with a laboratory key. The baseline is
WeasyPrint rendering the same HTML in this process, with its fonts and stylesheets already loaded.
It needs Linux's `taskset`, and two cores with nothing else to do.
"""

import os
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks import harness
from menisco.calibrations.certificates import document
from menisco.calibrations.certificates.content import Content
from menisco.pdf.engine import Engine

LIST = "/calibration-sessions"
BETWEEN_LISTS_S = 0.1


def one_at_a_time(server, lab, rounds):
    timed, engine = harness.Stopwatch(server), Engine()
    approvals, renders = [], []
    for _ in range(2 + rounds):
        approvals.append(timed.approve(lab, harness.pipette_submitted(lab)))
        content = lab.signatory.read(f"/certificates/{timed.answer['certificate']['id']}/json")
        job = document.prepare(Content.model_validate(content), {})
        started = time.perf_counter()
        engine.render(job)
        renders.append(time.perf_counter() - started)
    return harness.median_ms(approvals[2:]), harness.median_ms(renders[2:])


def batch(server, lab, size, *, listing=False):
    """Seconds for all of them, sent at once; and the times of lists asked for meanwhile."""
    sessions = [harness.pipette_submitted(lab) for _ in range(size)]
    timed, lists = harness.Stopwatch(server), []
    with ThreadPoolExecutor(size) as threads:
        started = time.perf_counter()
        sent = [threads.submit(harness.Stopwatch(server).approve, lab, each) for each in sessions]
        while listing and not all(each.done() for each in sent):
            lists.append(timed(lab.technician, "GET", LIST))
            time.sleep(BETWEEN_LISTS_S)
        for each in sent:
            each.result()
        return time.perf_counter() - started, lists


def idle_lists(server, lab):
    timed, lists = harness.Stopwatch(server), []
    for _ in range(30):
        lists.append(timed(lab.technician, "GET", LIST))
        time.sleep(BETWEEN_LISTS_S)
    return lists


def main():
    options = harness.options(__doc__, rounds=15, batch=50)
    cores = [str(core) for core in sorted(os.sched_getaffinity(0))[:2]]
    with harness.installations(options.database) as installations:
        template, known = installations.equipped
        harness.install_key(template, known)
        with harness.serving(installations.new(template), ("taskset", "-c", cores[0])) as server:
            lab = server.lab(known)
            batch(server, lab, 4)
            on_one, _ = batch(server, lab, options.batch)
        pinned = ("taskset", "-c", ",".join(cores))
        with harness.serving(installations.new(template), pinned) as server:
            lab = server.lab(known)
            batch(server, lab, 4)
            on_two, _ = batch(server, lab, options.batch)
            _, busy = batch(server, lab, options.batch, listing=True)
            idle = idle_lists(server, lab)
            approval, render = one_at_a_time(server, lab, options.rounds)
    table = harness.Table(options.database)
    table.add("Approval to stored PDF / warm render", approval, render, "ms", most=1.3)
    table.add(f"Batch of {options.batch} on one core / on two", on_one, on_two, "s", least=1.6)
    busy_ms, idle_ms = harness.median_ms(busy), harness.median_ms(idle)
    table.add("List during the batch / idle", busy_ms, idle_ms, "ms", most=3)
    table.add("The slowest of those lists / idle", 1000 * max(busy), idle_ms, "ms")
    table.finish()


if __name__ == "__main__":
    main()
