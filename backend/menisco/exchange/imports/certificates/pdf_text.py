"""The text of a certificate's PDF, as a person would copy it from a viewer."""

import io
from typing import Literal

from pydantic import Field

from menisco.core.errors import Refusal
from menisco.core.schemas import Output
from menisco.exchange.imports.cells import tidy
from menisco.exchange.imports.certificates import pasted
from menisco.exchange.imports.limits import MOST_BYTES, file_too_large

MOST_PAGES = 20
# Of one page's drawing instructions. A page of text has a few tens of kilobytes.
MOST_PAGE_BYTES = 1_000_000


class CertificateText(Output):
    text: str = Field(description="To be checked, and sent on as pasted text")


def read(pdf: bytes) -> CertificateText:
    """In the order in which it was written or, if that gives no table, in that of the page."""
    if len(pdf) > MOST_BYTES:
        raise file_too_large()
    if b"%PDF-" not in pdf[:1024]:
        raise Refusal("file-not-pdf")
    written = _text(pdf, "plain")
    if not written:
        raise Refusal("import-pdf-no-text")
    if not _headed_tables(written) and _headed_tables(placed := _text(pdf, "layout")):
        return CertificateText(text=placed)
    return CertificateText(text=written)


def _headed_tables(text: str) -> int:
    document = pasted.read(text)
    return sum(bool(found.header.texts) for found in document.tables) if document else 0


def _text(pdf: bytes, mode: Literal["plain", "layout"]) -> str:
    # Imported here, since few requests need it and every start would wait for it.
    from pypdf import PdfReader

    pages = []
    try:
        # A PDF that is only locked against editing opens with no password.
        reader = PdfReader(io.BytesIO(pdf))
        if len(reader.pages) > MOST_PAGES:
            raise Refusal("import-pdf-long")
        for page in reader.pages:
            if (drawing := page.get_contents()) is None:
                continue
            if len(drawing.get_data()) > MOST_PAGE_BYTES:
                raise Refusal("import-pdf-long")
            pages.append(page.extract_text(extraction_mode=mode))
    except Refusal:
        raise
    except Exception as error:
        # pypdf has many ways to fail on a damaged file.
        raise Refusal("import-pdf-damaged") from error
    text = "\n".join(filter(None, map(tidy, "\n".join(pages).splitlines())))
    if len(text) > pasted.MOST_CHARACTERS:
        raise Refusal("import-pdf-long")
    return text.encode(errors="replace").decode()
