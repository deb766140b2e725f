import pytest

from menisco.calibrations.certificates import document
from menisco.calibrations.certificates.document import Rendered


@pytest.fixture
def quick_pdf(monkeypatch):
    """These tests need files that differ, not documents to read."""

    def render(content, images):
        number = content.number.encode()
        return Rendered(b"%PDF \x00\xff " + number, b"<n>%s</n>" % number)

    monkeypatch.setattr(document, "render", render)
