"""A certificate as HTML, ready to be rendered."""

from collections.abc import Mapping
from datetime import UTC

import segno

from menisco.calibrations.authenticity.codes import in_groups
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import conformity, handling, wording
from menisco.calibrations.certificates.document.presentation import (
    anova_of,
    presentation_of,
    scale_tables,
    tables,
)
from menisco.core.errors import NotFound
from menisco.pdf import render_html

STYLESHEET = "calibrations/certificates/document/templates/certificate.css"
# Trying all eight masks is slow, and a random code leaves little to choose between them.
QR_MASK = 2


def html(content: Content) -> str:
    presentation = presentation_of(content)
    code, url = content.verification_code, content.verification_url
    return render_html(
        "calibrations/certificates/document/templates/certificate.html",
        content.language,
        c=content,
        wording=wording,
        conformity=conformity,
        handling=list(handling.stated(content)),
        presentation=presentation,
        anova_of=anova_of,
        tables=tables(content),
        scale_tables=scale_tables(content),
        created=content.issued_at.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        printed_code=code and in_groups(code),
        printed_url=url and url.removesuffix(f"/{code}"),
    )


def pictures(content: Content, images: Mapping[str, bytes]) -> dict[str, bytes]:
    """What the HTML refers to. The accreditation symbol is only there when it may be shown."""
    laboratory = content.laboratory
    wanted = {
        "logo": laboratory.logo,
        "symbol": laboratory.accreditation_symbol if content.accredited else None,
    }
    if any(sha256 and sha256 not in images for sha256 in wanted.values()):
        raise NotFound("file-missing")
    found = {name: images[sha256] for name, sha256 in wanted.items() if sha256}
    if content.verification_url:
        found["qr"] = qr_code(content.verification_url)
    return found


def qr_code(url: str) -> bytes:
    svg = segno.make_qr(url, error="m", mask=QR_MASK).svg_inline(
        border=0, omitsize=True, svgclass=None, lineclass=None
    )
    return svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1).encode()
