"""Labels for instruments that leave, and tags for those that arrive."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document.page import qr_code
from menisco.calibrations.certificates.outcome import FAILING, verdict_of
from menisco.core.errors import Refusal
from menisco.core.i18n import Language
from menisco.core.progress import counted
from menisco.pdf import render_html, render_pdf

Paper = Literal["a4", "letter", "roll"]

MOST_LABELS = 300

# Columns and rows of labels on a page; the measures are in each paper's stylesheet.
_GRIDS: dict[Paper, tuple[int, int]] = {"a4": (3, 7), "letter": (3, 10), "roll": (1, 1)}


@dataclass(frozen=True)
class Label:
    """Captions and `verdict` are messages' keys."""

    heading: str
    identification: str
    caption: str
    number: str
    url: str | None
    days: Sequence[tuple[str, date]] = ()
    verdict: str | None = None
    warns: bool = False
    """The verdict is white on black, so that it is not taken for a good label."""
    code: str | None = None


def of_certificate(content: Content) -> Label:
    """Its QR code leads to the verification page. A failed item is given no next due date."""
    verdict = verdict_of(content.result)
    days = [("label-calibrated", content.calibrated_on)]
    if content.next_due_on and verdict not in FAILING:
        days.append(("label-due", content.next_due_on))
    return Label(
        heading=content.laboratory.name,
        identification=content.item.identification,
        caption="label-example" if content.example else "label-certificate",
        number=content.number or "",
        url=content.verification_url,
        days=days,
        verdict=verdict and f"label-verdict-{verdict}",
        warns=verdict in FAILING,
    )


def render_labels(
    contents: Sequence[Content], paper: Paper, start: int, language: Language
) -> bytes:
    return render([of_certificate(content) for content in contents], paper, start, language)


def render(labels: Sequence[Label], paper: Paper, start: int, language: Language) -> bytes:
    """`start` is the first free label on a sheet that is partly used."""
    columns, rows = _GRIDS[paper]
    if start > columns * rows:
        raise Refusal("value-less-than-equal", "start", le=columns * rows)
    slots: list[Any] = [None] * (start - 1) + list(enumerate(labels))
    html = render_html(
        "exchange/exports/templates/labels.html", language, slots=slots, columns=columns, rows=rows
    )
    images = {
        f"qr{index}": qr_code(one.url) for index, one in enumerate(counted(labels)) if one.url
    }
    sheets = [
        "exchange/exports/templates/labels.css",
        f"exchange/exports/templates/labels-{paper}.css",
    ]
    return render_pdf(html, stylesheets=sheets, images=images, time_limit=120)
