"""The public page in Chromium, on a phone's screen and over plain http."""

import random

from playwright.sync_api import expect

from menisco.calibrations.authenticity.codes import in_groups
from menisco.core.sealing import digest

ORIGIN = "http://laboratory.test"
DROP = """bytes => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], "dropped.pdf"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def browse(browser, lab, visit):
    """Every request is answered by the application in this process; none reaches a network."""
    requests, errors = [], []

    def answer(route):
        requests.append(route.request.method)
        path = route.request.url.removeprefix(ORIGIN)
        assert path.startswith("/verify")
        response = lab.client.get(path, headers=route.request.headers)
        route.fulfill(
            status=response.status_code, headers=dict(response.headers), body=response.content
        )

    with browser.new_context(viewport={"width": 320, "height": 640}, locale="en-GB") as context:
        page = context.new_page()
        page.route("**/*", answer)
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", errors.append)
        visit(page)
    assert (set(requests), errors) == ({"GET"}, [])


def choose(page, content):
    file = {"name": "mine.pdf", "mimeType": "application/pdf", "buffer": content}
    page.get_by_label("PDF").set_input_files(file)


def test_a_reader_types_the_code_and_learns_whether_their_pdf_is_the_one_issued(browser, lab):
    certificate = lab.issued()
    pdf = lab.signatory.get(f"/certificates/{certificate['id']}/pdf").content

    def visit(page):
        page.goto(f"{ORIGIN}/verify")
        assert page.evaluate("isSecureContext") is False
        page.get_by_label("Verification code").fill(
            in_groups(certificate["verification_code"]).lower()
        )
        page.get_by_role("button", name="Verify").click()
        expect(page.get_by_role("heading", level=1)).to_have_text("Valid certificate")
        page.wait_for_load_state()
        answer = page.get_by_role("status")

        choose(page, pdf)
        expect(answer).to_contain_text(
            "mine.pdf: this is the file that the laboratory issued, unchanged"
        )
        choose(page, pdf + b"\n")
        expect(answer).to_contain_text("mine.pdf: this is not the file")
        page.evaluate(DROP, list(pdf))
        expect(answer).to_contain_text("dropped.pdf: this is the file")
        assert page.evaluate("document.documentElement.scrollWidth") == 320

        # Every way that the padding can fall.
        messages = [random.Random(size).randbytes(size) for size in range(130)]
        hashes = page.evaluate(
            "all => all.map(m => sha256(new Uint8Array(m)))", list(map(list, messages))
        )
        assert hashes == list(map(digest, messages))

        lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "A test"})
        page.get_by_role("link", name="Português (Brasil)").click()
        expect(page.get_by_role("heading", level=1)).to_have_text("Certificado cancelado")
        page.wait_for_load_state()
        choose(page, pdf)
        expect(answer).to_contain_text("mas o certificado não é mais válido")

    browse(browser, lab, visit)
