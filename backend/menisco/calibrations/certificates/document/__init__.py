"""Turns a certificate's frozen content into its PDF and its Digital Calibration Certificate."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import dcc, page
from menisco.core.errors import Conflict
from menisco.pdf import Attachment, render_pdf, unprintable
from menisco.pdf.job import Job


@dataclass(frozen=True)
class Rendered:
    """A preview has no XML."""

    pdf: bytes
    xml: bytes | None


def render(content: Content, images: Mapping[str, bytes]) -> Rendered:
    """`images` holds the logo and symbol by their SHA-256. Blocks; may raise `Unavailable`."""
    job = prepare(content, images)
    pdf = render_pdf(
        job.html, stylesheets=job.stylesheets, images=job.images, attachments=job.attachments
    )
    return Rendered(pdf, job.attachments[0].data if job.attachments else None)


def ensure_printable(content: Content) -> None:
    """Refuse, before a number is taken, a text that no font of this server can print."""
    written = content.model_dump(exclude={"worksheet", "result", "lines"})
    for path, text in _texts(written):
        if missing := unprintable(text):
            characters = ", ".join(f"{one} (U+{ord(one):04X})" for one in missing[:5])
            raise Conflict("certificate-unprintable", ".".join(path), characters=characters)


def _texts(value: object, *path: str) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(child, *path, str(key))


def prepare(content: Content, images: Mapping[str, bytes]) -> Job:
    """All that the renderer is given."""
    attachments = []
    if content.number:
        description = f"Digital Calibration Certificate {dcc.SCHEMA_VERSION}"
        attachments.append(Attachment("dcc.xml", dcc.xml(content), description, content.issued_at))
    return Job(
        page.html(content), (page.STYLESHEET,), page.pictures(content, images), tuple(attachments)
    )
