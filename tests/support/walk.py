"""A visit to every page of the browser app, found by following its own links."""

import re
from pathlib import Path

from playwright.sync_api import expect

FEATURES = Path(__file__).parents[2] / "frontend/src/features"
OPENS_A_FORM = re.compile("^(Nov[oa] .*|Editar|Aprovar|Registrar checagem)$")
ID = "[0-9a-f-]{36}|[0-9]{13}"

GO = """path => {
    document.querySelector("h1").dataset.left = "";
    history.pushState({idx: history.state.idx + 1, key: Math.random()}, "", path);
    dispatchEvent(new PopStateEvent("popstate"));
}"""
# Counts the requests under way, so that a page is looked at as soon as it is whole.
COUNT_REQUESTS = """
window.asking = 0;
const plain = fetch;
window.fetch = (...given) => (asking++, plain(...given).finally(() => asking--));
"""
SETTLED = """async () => {
    const busy = () =>
        asking ||
        document.querySelector(".mantine-Loader-root, [aria-busy=true]") ||
        !document.querySelector("h1:not([data-left])");
    for (let calm = 0, tries = 0; calm < 3; calm = busy() ? 0 : calm + 1) {
        if (++tries > 800) throw new Error(`${location} never finished loading`);
        await new Promise((done) => setTimeout(done, 25));
    }
}"""
# A card clips what is too wide for it, so the width of the document alone would miss that.
TOO_WIDE = """() => {
    const width = document.documentElement.clientWidth;
    const heldIn = (element) => {
        for (let box = element.parentElement; box; box = box.parentElement) {
            const {overflowX, textOverflow} = getComputedStyle(box);
            const scrolls = /auto|scroll/.test(overflowX) && !box.matches("[role=dialog]");
            if (scrolls || textOverflow === "ellipsis") return true;
        }
    };
    const wide = [...document.body.querySelectorAll(":not(svg *)")].filter((element) => {
        const {right, width: own} = element.getBoundingClientRect();
        const card = element.parentElement.closest(".mantine-Paper-root");
        const edge = Math.min(width, card?.getBoundingClientRect().right ?? width);
        return own > 1 && right > edge + 1 && element.checkVisibility() && !heldIn(element);
    });
    const page = document.documentElement.scrollWidth > width ? ["the page scrolls sideways"] : [];
    return [...page, ...wide.slice(0, 2).map((element) => element.outerHTML.slice(0, 300))];
}"""


def routes():
    """The path of every page, as its feature declares it."""
    sources = (path.read_text(encoding="utf-8") for path in FEATURES.glob("*/feature.ts*"))
    return {route for source in sources for route in re.findall(r'\bpath: "(/[^"]*)"', source)}


def route_of(path):
    return re.sub(ID, ":id", path.partition("?")[0])


def too_wide(page):
    """What sticks out of the screen or of its card, other than in a box that scrolls."""
    return page.evaluate(TOO_WIDE)


def walk(page, starts, look, seen=frozenset()):
    """Calls `look(name)` on `starts`, on one page of each route they lead to, their tabs and forms.

    Open the page with COUNT_REQUESTS. Returns the routes reached, with those `seen`.
    """
    known, waiting = routes(), list(starts)
    reached = {*seen, *map(route_of, waiting)}

    def arrive(name):
        page.evaluate(SETTLED)
        look(name)
        for path in page.evaluate("[...document.links].map(a => a.pathname + a.search)"):
            if route_of(path) in known - reached:
                reached.add(route_of(path))
                waiting.append(path)

    def open_forms(path):
        buttons = page.get_by_role("button", name=OPENS_A_FORM, disabled=False)
        for button in buttons.and_(page.locator(":not([aria-haspopup])")).all():
            name = button.inner_text()
            button.click()
            expect(page.get_by_role("dialog"), f"{path} ({name})").to_be_visible()
            arrive(f"{path} ({name})")
            # Nothing was typed, so nothing may be asked.
            page.get_by_role("dialog").locator("header").get_by_role("button").click()
            expect(page.get_by_role("dialog"), f"{path} ({name})").to_have_count(0)

    while waiting:
        path = waiting.pop(0)
        page.evaluate(SETTLED)
        if path != page.evaluate("location.pathname"):
            page.evaluate(GO, path)
        arrive(path)
        open_forms(path)
        tabs = page.get_by_role("tablist").first.get_by_role("tab", disabled=False)
        for tab in tabs.all()[1:]:
            tab.click()
            arrive(f"{path} ({tab.inner_text()})")
    return reached
