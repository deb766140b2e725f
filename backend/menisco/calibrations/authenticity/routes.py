"""Public routes: the verification code is the only credential."""

from pathlib import Path

from fastapi import Request, Response
from fastapi.responses import FileResponse, HTMLResponse

from menisco.api import routing
from menisco.api.params import ClientAddress, Tx
from menisco.calibrations.authenticity import codes, service
from menisco.calibrations.authenticity.schemas import Verification
from menisco.core.errors import NotFound, TooManyRequests
from menisco.core.i18n import match_language
from menisco.pdf import render_html

PAGE = Path(__file__).parent / "page"
LANGUAGE_NAMES = {"pt-BR": "Português (Brasil)", "pt-PT": "Português (Portugal)", "en": "English"}

router = routing.router("/verify", "verification")
pages = routing.router("/verify", "verification")


@router.get("/{code}")
def verify_certificate(db: Tx, address: ClientAddress, code: str) -> Verification:
    """Public, and limited for each address. Case and hyphens in the code do not matter."""
    return service.verify(db, code, address)


@pages.get("/assets/verify.css")
def verification_style() -> Response:
    return FileResponse(PAGE / "verify.css", media_type="text/css")


@pages.get("/assets/verify.js")
def verification_script() -> Response:
    return FileResponse(PAGE / "verify.js", media_type="text/javascript")


@pages.get("")
@pages.get("/")
@pages.get("/{code}")
def verification_page(
    request: Request, db: Tx, address: ClientAddress, code: str = "", lang: str = ""
) -> Response:
    """What the QR code opens. With no code, it asks for one."""
    found, refusal = None, None
    if code:
        try:
            found = service.verify(db, code, address)
        except (NotFound, TooManyRequests) as error:
            refusal = error
    language = (
        match_language(lang)
        or match_language(request.headers.get("accept-language"))
        or (found.language if found else "en")
    )
    html = render_html(
        "calibrations/authenticity/page/verify.html",
        language,
        found=found,
        problem=refusal and refusal.describe(language),
        code=codes.in_groups(codes.as_stored(code)[: 2 * codes.LENGTH]),
        language_names=LANGUAGE_NAMES,
    )
    headers = {"Content-Language": language, "X-Robots-Tag": "noindex"}
    if refusal:
        return HTMLResponse(html, refusal.status, headers | refusal.headers)
    return HTMLResponse(html, headers=headers)
