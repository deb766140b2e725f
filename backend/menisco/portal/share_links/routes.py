import uuid
from typing import Annotated, Literal

from fastapi import Body, Request, Response
from fastapi.responses import HTMLResponse
from sqlmodel import select

from menisco.api import downloads, routing
from menisco.api.params import ClientAddress, PageQuery, Tx
from menisco.calibrations.certificates import rendering
from menisco.calibrations.certificates.models import Certificate
from menisco.core import rate_limits
from menisco.core.errors import Refusal
from menisco.core.pagination import Page, paginate
from menisco.pdf import render_html
from menisco.portal.models import ShareLink
from menisco.portal.schemas import NewShareLink, ShareLinkIn, ShareLinkOut
from menisco.portal.share_links import service as sharing
from menisco.records.accounts.guards import CanRead, CanRegister
from menisco.records.laboratory import address
from menisco.records.laboratory import service as laboratories

router = routing.router("", "share links")

DOWNLOADS_A_MINUTE = 60
_MEDIA_TYPES = {"pdf": downloads.PDF, "xml": "application/xml"}


@router.get("/certificates/{id}/share-links")
def list_share_links(db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery) -> Page[ShareLinkOut]:
    query = select(ShareLink).filter_by(certificate_id=db.fetch(Certificate, id).id)
    return paginate(db, query, paging, ShareLinkOut.of)


@router.post("/certificates/{id}/share-links", status_code=201)
def create_share_link(
    db: Tx, _: CanRegister, id: uuid.UUID, given: Annotated[ShareLinkIn | None, Body()] = None
) -> NewShareLink:
    days = (given or ShareLinkIn()).expires_in_days
    link, secret = sharing.create(db, db.fetch(Certificate, id), days)
    return NewShareLink.of(link, url=address.link(db, f"/api/v1/shared/{secret}"))


@router.post("/share-links/{id}/revoke")
def revoke_share_link(db: Tx, _: CanRegister, id: uuid.UUID) -> ShareLinkOut:
    return ShareLinkOut.of(sharing.revoke(db, db.fetch(ShareLink, id)))


@router.get("/shared/{secret}", **downloads.returns(*_MEDIA_TYPES.values()))
def download_shared_certificate(
    db: Tx,
    secret: str,
    address: ClientAddress,
    request: Request,
    format: Literal["pdf", "xml"] = "pdf",
) -> Response:
    """Needs no credentials. A browser gets a refusal as a page."""
    try:
        rate_limits.hit(db.database, f"shared {address}", most=DOWNLOADS_A_MINUTE, seconds=60)
        certificate = sharing.shared(db, secret)
    except Refusal as refusal:
        if "text/html" not in request.headers.get("accept", ""):
            raise
        page = render_html(
            "portal/share_links/templates/link_ended.html",
            db.language,
            message=refusal.describe(db.language),
            laboratory=laboratories.current(db),
        )
        return HTMLResponse(page, refusal.status, refusal.headers)
    name = downloads.file_name(certificate.number, format)
    return downloads.download(rendering.load(db, certificate, format), _MEDIA_TYPES[format], name)
