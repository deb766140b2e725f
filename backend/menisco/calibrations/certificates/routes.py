import uuid
from typing import Annotated

from fastapi import Depends, Response

from menisco.api import downloads, routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.certificates import issuing, own_standards, queries, rendering
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.schemas import AmendmentIn, CertificateOut, OwnStandardOut
from menisco.calibrations.scope.service import exceeded_by
from menisco.calibrations.sessions import views
from menisco.calibrations.sessions.schemas import SessionOut
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.records.accounts.guards import CanAmend, CanApprove, CanRead, CanRegister, CanView
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import AddedStandardCertificate, OwnCertificateIn

router = routing.router("", "certificates")


@router.get("/certificates")
def list_certificates(
    db: Tx, _: CanView, paging: PageQuery, only: Annotated[queries.CertificateFilter, Depends()]
) -> Page[CertificateOut]:
    """Newest first."""
    return paginate(db, only.query(paging.q), paging, lambda row: queries.show(db, row))


@router.get("/certificates/{id}")
def get_certificate(db: Tx, _: CanView, id: uuid.UUID) -> CertificateOut:
    return queries.show(db, db.fetch(Certificate, id))


@router.get("/certificates/{id}/json")
def get_certificate_content(db: Tx, _: CanView, id: uuid.UUID) -> Content:
    """The frozen content from which the PDF and the XML were made."""
    return Content.model_validate(db.fetch(Certificate, id).content)


@router.get("/certificates/{id}/pdf", **downloads.returns(downloads.PDF))
def download_certificate_pdf(db: Tx, _: CanView, id: uuid.UUID) -> Response:
    certificate = db.fetch(Certificate, id)
    name = downloads.file_name(certificate.number, "pdf")
    return downloads.download(rendering.load(db, certificate, "pdf"), downloads.PDF, name)


@router.get("/certificates/{id}/xml", **downloads.returns("application/xml"))
def download_certificate_xml(db: Tx, _: CanView, id: uuid.UUID) -> Response:
    """The Digital Calibration Certificate (DCC 3.3.0)."""
    certificate = db.fetch(Certificate, id)
    name = downloads.file_name(certificate.number, "xml")
    return downloads.download(rendering.load(db, certificate, "xml"), "application/xml", name)


@router.post("/certificates/{id}/amend", status_code=201)
def amend_certificate(db: Tx, _: CanAmend, id: uuid.UUID, given: AmendmentIn) -> SessionOut:
    """Starts a draft. Its approval issues the replacement, under a number of its own."""
    return views.detail(db, issuing.amend(db, db.fetch(Certificate, id), given))


@router.post("/certificates/{id}/withdraw")
def withdraw_certificate(
    db: Tx, _: CanApprove, id: uuid.UUID, given: Reason, if_match: IfMatch
) -> CertificateOut:
    certificate = if_match.check(db.fetch(Certificate, id))
    return queries.show(db, issuing.withdraw(db, certificate, given.reason))


@router.get("/certificates/{id}/standards")
def list_standards_of_certificate(db: Tx, _: CanRead, id: uuid.UUID) -> Page[OwnStandardOut]:
    """The laboratory's own standards that are this certificate's item."""
    return Page(items=own_standards.standards_of(db, db.fetch(Certificate, id)), next=None)


@router.post("/standards/{id}/own-certificates", status_code=201)
def adopt_own_certificate(
    db: Tx, _: CanRegister, id: uuid.UUID, given: OwnCertificateIn
) -> AddedStandardCertificate:
    """Enter a certificate that we issued for this standard, with no retyping."""
    entry = own_standards.adopt(db, db.fetch(Standard, id), given)
    return AddedStandardCertificate.of(entry, cmc_warnings=exceeded_by(db, entry.standard_id))
