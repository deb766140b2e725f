import uuid
from typing import Annotated

from fastapi import Depends, Response
from sqlmodel import col, select

from menisco.api import downloads, routing
from menisco.api.params import FileBody, IfMatch, PageQuery, Tx
from menisco.core import files
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.metrology.findings import Questions, in_language
from menisco.records.accounts.guards import CanRead, CanRegister
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates, expected, quantities, service
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import (
    StandardCertificateIn,
    StandardCertificateOut,
    StandardIn,
    StandardOut,
    StandardPatch,
)

router = routing.router("/standards", "standards")


@router.get("")
def list_standards(
    db: Tx, _: CanRead, paging: PageQuery, only: Annotated[service.StandardFilter, Depends()]
) -> Page[StandardOut]:
    query, by = only.query(paging.q), ("identification", "kind")
    return paginate(db, query, paging, lambda row: service.show(db, row), by=by, descending=False)


@router.post("", status_code=201)
def create_standard(db: Tx, _: CanRegister, given: StandardIn) -> StandardOut:
    """A thermometer, hygrometer or barometer with the identification of another of the three
    becomes a further quantity of that standard, unless its maker, model or serial number differs.
    """
    return service.show(db, service.create(db, given))


@router.get("/{id}")
def get_standard(db: Tx, _: CanRead, id: uuid.UUID) -> StandardOut:
    return service.show(db, db.fetch(Standard, id))


@router.patch("/{id}")
def update_standard(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: StandardPatch, if_match: IfMatch
) -> StandardOut:
    return service.show(db, service.update(db, if_match.require(db.fetch(Standard, id)), patch))


@router.delete("/{id}", status_code=204)
def delete_standard(db: Tx, _: CanRegister, id: uuid.UUID, if_match: IfMatch) -> None:
    """Only one that nothing refers to."""
    service.delete(db, if_match.check(db.fetch(Standard, id)))


@router.get("/{id}/certificates")
def list_standard_certificates(
    db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery, each_quantity: bool = False
) -> Page[StandardCertificateOut]:
    """Newest calibration first, void entries included.

    `each_quantity` adds the entries of the standard's other quantities.
    """
    standard = db.fetch(Standard, id)
    ids = quantities.ids(db, id) if each_quantity else [standard.id]
    query = select(StandardCertificate).where(col(StandardCertificate.standard_id).in_(ids))
    by = ("calibrated_on", "created_at", "id")
    return paginate(db, query, paging, StandardCertificateOut.of, by=by)


@router.post("/{id}/certificates/preview")
@routing.read_only
def preview_standard_certificate(
    db: Tx, _: CanRegister, id: uuid.UUID, given: StandardCertificateIn
) -> Questions:
    """What would be questioned in this entry, such as a figure in another unit. Stores nothing."""
    found = []
    for index, entry in enumerate(certificates.build_all(db, db.fetch(Standard, id), given)):
        prefix = f"quantities.{index - 1}." if index else ""
        found += expected.findings(db.fetch(Standard, entry.standard_id), entry, prefix)
    return Questions(findings=in_language(found, db.language))


@router.get("/{id}/findings")
def get_standard_findings(db: Tx, _: CanRead, id: uuid.UUID) -> Questions:
    """What is questioned in its record and in its latest certificate."""
    standard, found = db.fetch(Standard, id), []
    for index, each in enumerate([standard, *quantities.others(db, standard)]):
        prefix = f"quantities.{index - 1}." if index else ""
        found += expected.findings(each, certificates.latest(db, each.id, today(db)), prefix)
    return Questions(findings=in_language(found, db.language))


@router.get("/{id}/certificates/{certificate_id}")
def get_standard_certificate(
    db: Tx, _: CanRead, id: uuid.UUID, certificate_id: uuid.UUID
) -> StandardCertificateOut:
    return StandardCertificateOut.of(certificates.fetch(db, id, certificate_id))


@router.post("/{id}/certificates/{certificate_id}/void")
def void_standard_certificate(
    db: Tx, _: CanRegister, id: uuid.UUID, certificate_id: uuid.UUID, given: Reason
) -> StandardCertificateOut:
    entry = certificates.fetch(db, id, certificate_id)
    return StandardCertificateOut.of(certificates.void(db, entry, given.reason))


@router.put("/{id}/certificates/{certificate_id}/pdf")
def attach_standard_certificate_pdf(
    db: Tx, _: CanRegister, id: uuid.UUID, certificate_id: uuid.UUID, file: FileBody
) -> StandardCertificateOut:
    entry = certificates.fetch(db, id, certificate_id)
    return StandardCertificateOut.of(certificates.attach(db, entry, file))


@router.get("/{id}/certificates/{certificate_id}/pdf", **downloads.returns(downloads.PDF))
def download_standard_certificate_pdf(
    db: Tx, _: CanRead, id: uuid.UUID, certificate_id: uuid.UUID
) -> Response:
    entry = certificates.fetch(db, id, certificate_id)
    name = downloads.file_name(entry.number, "pdf")
    return downloads.download(files.load(db, entry.pdf), downloads.PDF, name)
