"""A certificate that we issued, entered as the certificate of one of our standards."""

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.registry import registered
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.records.standards import certificates as standard_certificates
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import OwnCertificateIn, StandardCertificateIn


def adopt(db: Db, standard: Standard, given: OwnCertificateIn) -> StandardCertificate:
    certificate = db.fetch(Certificate, given.certificate_id, "certificate_id")
    if certificate.status != "valid":
        raise Conflict(
            f"certificate-is-{certificate.status}", "certificate_id", number=certificate.number
        )
    content = Content.model_validate(certificate.content)
    if content.item.kind != standard.kind:
        raise Refusal("certificate-not-for-standard", "certificate_id")
    entry = StandardCertificateIn.read(
        {
            "issuer": content.laboratory.name,
            "number": certificate.number,
            "calibrated_on": certificate.calibrated_on,
            "valid_until": given.valid_until,
            **registered()[certificate.method].as_standard(content),
        }
    )
    stored = standard_certificates.add(db, standard, entry, certificate.id)
    stored.pdf = certificate.sha256
    return db.save(stored)
