"""A real server on a free loopback port, and people who visit it in Chromium."""

import socket
import threading
from contextlib import contextmanager
from pathlib import Path

import uvicorn

from tests.support.lab import PASSWORD

LAPTOP = {"width": 1366, "height": 768}
TABLET = {"width": 820, "height": 1180}
PHONE = {"width": 390, "height": 844}
PATIENCE_MS = 20_000
AXE = Path(__file__).parents[2] / "frontend/node_modules/axe-core/axe.min.js"
# The browser itself counts: one for each visit to a field in which something is typed or pasted.
COUNTER = """
window.typed = [];
let counted = null;
addEventListener("focusin", () => (counted = null), true);
for (const type of ["input", "paste"]) {
  addEventListener(type, ({ target }) => {
    if (target === counted || ["checkbox", "radio"].includes(target.type)) return;
    counted = target;
    typed.push(target.dataset.field ?? target.labels[0]?.textContent ?? target.ariaLabel);
  }, true);
}
"""


class Site:
    def __init__(self, url, browser):
        self.url, self.browser = url, browser
        self.contexts, self.faults = [], []

    def visit(self, path, username=None, **options):
        page = self.blank(username, **options)
        page.goto(path)
        return page

    def blank(self, username=None, *, locale="pt-BR", size=LAPTOP, script=None, dark=False):
        """A page in a browser of its own, signed in as `username`. `script` runs before the app."""
        context = self.browser.new_context(
            base_url=self.url,
            locale=locale,
            viewport=size,
            reduced_motion="reduce",
            color_scheme="dark" if dark else "light",
        )
        self.contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: self.faults.append(error.error.stack))
        context.on("console", self._logged)
        context.on("request", self._requested)
        if script:
            context.add_init_script(script)
        if username:
            account = {"username": username, "password": PASSWORD}
            assert context.request.post("/api/v1/auth/sign-in", data=account).ok
        return context.new_page()

    def _logged(self, message):
        # A refused request is logged as an error too, and is often what a test is about.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            self.faults.append(message.text)

    def _requested(self, request):
        if request.url.startswith("http") and not request.url.startswith(self.url):
            self.faults.append(f"loaded from elsewhere: {request.url}")


@contextmanager
def serving(app, service, browser):
    """Serves `service`'s data. A script error or a request to another host fails the test."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        app.state.settings = service.settings.model_copy(update={"public_url": url})
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_graceful_shutdown=5))
        thread = threading.Thread(target=server.run, args=[[listener]], daemon=True)
        thread.start()
        site = Site(url, browser)
        try:
            yield site
        finally:
            for context in site.contexts:
                context.close()
            server.should_exit = True
            thread.join()
    assert not site.faults, "\n".join(site.faults)


def inaccessible(page, *rules):
    """What axe finds serious or critical on the page, by `rules` or by all of its own."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8"))
    options = {"resultTypes": ["violations"], "iframes": False}
    only = {"runOnly": list(rules)} if rules else {}
    found = page.evaluate("async o => (await axe.run(o)).violations", options | only)
    return [
        f"{violation['id']}: {node['html'][:200]}\n{node['failureSummary']}"
        for violation in found
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]


def assert_accessible(page):
    serious = inaccessible(page)
    assert not serious, f"{page.url}\n" + "\n".join(serious)
