"""What a browser with an empty cache must fetch before the first page is whole."""

import httpx
import pytest
from playwright.sync_api import expect

from tests.support.lab import PASSWORD

BUDGET = 300_000


def first_load(page, encodings, heading):
    """The bytes of each answer as they crossed the network, with its headers."""
    network = page.context.new_cdp_session(page)
    urls, sizes = {}, {}
    network.on(
        "Network.responseReceived", lambda e: urls.update({e["requestId"]: e["response"]["url"]})
    )
    network.on(
        "Network.loadingFinished", lambda e: sizes.update({e["requestId"]: e["encodedDataLength"]})
    )
    network.send("Network.enable")
    page.set_extra_http_headers({"Accept-Encoding": ", ".join(encodings)})
    page.goto("/", wait_until="networkidle")
    expect(page.get_by_role("heading", name=heading, exact=True)).to_be_visible()
    expect(page.get_by_role("status", name="Carregando")).to_have_count(0)
    page.wait_for_timeout(500)
    return sorted(((size, urls[request]) for request, size in sizes.items()), reverse=True)


def test_the_first_page_is_within_its_budget_even_without_brotli(site, lab, no_pdf):
    """Over plain HTTP from another computer, a browser accepts only gzip."""
    lab.account("everything", "admin", "technician", "signatory")
    for _ in range(6):
        lab.submitted()
    totals = {}
    for username, heading in ((None, "Entrar"), ("everything", "Início")):
        for encodings in (["gzip"], ["gzip", "br"]):
            answers = first_load(site.blank(username), encodings, heading)
            total = totals[heading, encodings[-1]] = sum(size for size, _ in answers)
            # React alone is over 50 kB, so a count that missed the script would be noticed.
            assert 100_000 < total <= BUDGET, "\n".join(map(str, [total, *answers]))
        assert totals[heading, "br"] < totals[heading, "gzip"]
    print(totals)


@pytest.mark.parametrize(
    ("accepts", "gets"),
    [
        ("gzip, deflate, br", "br"),
        ("br;q=0, GZIP; q=0.5", "gzip"),
        ("gzip;q=0.000", None),
        ("identity", None),
    ],
)
def test_a_script_comes_in_an_encoding_that_was_asked_for(site, lab, accepts, gets):
    script = max((lab.settings.web_dir / "assets").glob("index-*.js"))
    answer = httpx.get(f"{site.url}/assets/{script.name}", headers={"Accept-Encoding": accepts})
    assert answer.headers.get("content-encoding") == gets
    assert answer.content == script.read_bytes()
    assert "javascript" in answer.headers["content-type"]
    assert answer.headers["vary"] == "Accept-Encoding"
    assert "immutable" in answer.headers["cache-control"]


def test_an_answer_that_holds_a_secret_is_neither_compressed_nor_kept(site, lab, no_pdf):
    certificate = lab.issued()
    with httpx.Client(base_url=site.url, headers={"Accept-Encoding": "gzip, br"}) as client:
        account = {"username": "admin", "password": PASSWORD}
        signed_in = client.post("/api/v1/auth/sign-in", json=account)
        assert signed_in.json()["csrf_token"]
        assert client.get("/api/v1/standards").headers["content-encoding"] == "gzip"
        paths = ("/auth/me", "/certificates", f"/certificates/{certificate['id']}")
        for answer in (signed_in, *(client.get(f"/api/v1{path}") for path in paths)):
            assert answer.is_success
            assert "content-encoding" not in answer.headers
            assert answer.headers["cache-control"] == "no-store"
        gone = client.get("/assets/of-an-earlier-release.js")
        assert (gone.status_code, gone.headers.get("cache-control")) == (404, None)
