"""A work order's page with 500 items, against one with 50.

    python -m benchmarks.orders [--database postgresql]

A fifth of the items are issued, a fifth are in review and a fifth ended as not calibrated.
The page is timed in Chromium, from the click on the order until its last row is painted.
"""

import shutil
import time

from playwright.sync_api import sync_playwright

from benchmarks import harness
from menisco.calibrations.certificates import rendering
from tests.orders.orders_lab import end, flask, issue, path, receive, submit
from tests.support.browser import Site
from tests.support.lab import Lab

SIZES = (50, 500)
WARM_UP = 2
PAINTED = "() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def filled(lab, size):
    order = receive(lab, *(flask(lab) for _ in range(size)))
    for step, start in ((issue, 0), (submit, 1), (end, 2)):
        for item in order["items"][start::5]:
            step(lab, item)
    return order


def shown(page, order):
    page.goto("/work-orders")
    link = page.get_by_role("link", name=order["number"])
    link.wait_for()
    started = time.perf_counter()
    link.click()
    page.wait_for_function(
        f"() => document.querySelectorAll('tbody tr').length >= {len(order['items'])}"
    )
    page.evaluate(PAINTED)
    return time.perf_counter() - started


def main():
    options = harness.options(__doc__, rounds=9)
    answers, pages = ({size: [] for size in SIZES} for _ in range(2))
    rendering.render_if_possible = lambda database, certificate_id: None
    with harness.installations(options.database) as installations:
        settings, known = installations.equipped
        with Lab(settings, known) as lab:
            orders = {size: filled(lab, size) for size in SIZES}
        with harness.serving(settings) as server, sync_playwright() as playwright:
            while rendering.pending(lab.database):
                time.sleep(1)
            found = shutil.which("chromium-headless-shell") or shutil.which("chromium")
            site = Site(
                f"http://127.0.0.1:{server.port}", playwright.chromium.launch(executable_path=found)
            )
            page = site.visit("/", "technician")
            for _ in range(WARM_UP + options.rounds):
                for size, order in orders.items():
                    answers[size].append(
                        harness.Stopwatch(server)(lab.technician, "GET", path(order))
                    )
                    pages[size].append(shown(page, order))
    table = harness.Table(options.database)
    for what, times in (("Its page", pages), ("The API's answer", answers)):
        small, large = (harness.median_ms(times[size][WARM_UP:]) for size in SIZES)
        table.add(f"{what}: 500 items / 50", large, small, "ms", most=12)
    table.finish()


if __name__ == "__main__":
    main()
