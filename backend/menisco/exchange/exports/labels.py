"""Labels for calibrated instruments. The QR code leads to the certificate's verification page."""

from collections.abc import Sequence
from typing import Literal

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document.page import qr_code
from menisco.core.errors import Refusal
from menisco.core.i18n import Language
from menisco.pdf import render_html, render_pdf

Paper = Literal["a4", "letter", "roll"]

MOST_LABELS = 300

# Columns and rows of labels on a page; the measures are in each paper's stylesheet.
_GRIDS: dict[Paper, tuple[int, int]] = {"a4": (3, 7), "letter": (3, 10), "roll": (1, 1)}


def render_labels(
    contents: Sequence[Content], paper: Paper, start: int, language: Language
) -> bytes:
    """`start` is the first free label on a sheet that is partly used."""
    columns, rows = _GRIDS[paper]
    if start > columns * rows:
        raise Refusal("value-less-than-equal", "start", le=columns * rows)
    slots = [None] * (start - 1) + list(enumerate(contents))
    html = render_html(
        "exchange/exports/templates/labels.html", language, slots=slots, columns=columns, rows=rows
    )
    images = {
        f"qr{index}": qr_code(content.verification_url)
        for index, content in enumerate(contents)
        if content.verification_url
    }
    sheets = [
        "exchange/exports/templates/labels.css",
        f"exchange/exports/templates/labels-{paper}.css",
    ]
    return render_pdf(html, stylesheets=sheets, images=images, time_limit=120)
