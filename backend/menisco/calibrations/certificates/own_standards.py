"""A certificate that we issued, entered as the certificate of one of our standards."""

from typing import Any

from sqlmodel import col, select

from menisco.api.problems import ProblemCause
from menisco.calibrations.certificates import tracing
from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.schemas import OwnStandardOut
from menisco.calibrations.registry import registered
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.records.instruments.models import Instrument
from menisco.records.standards import artefacts, quantities
from menisco.records.standards import certificates as standard_certificates
from menisco.records.standards.kinds import STANDARD_TRAITS, kinds_certified_as
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import OwnCertificateIn, StandardCertificateIn

_POINTS = ("points", "points_are", "at_unit", "value_unit", "weights_class")


def adopt(db: Db, standard: Standard, given: OwnCertificateIn) -> StandardCertificate:
    """Of an instrument with several quantities, the one that was calibrated takes it."""
    certificate = db.fetch(Certificate, given.certificate_id, "certificate_id")
    kinds = kinds_certified_as(certificate.content["item"]["kind"])
    standard = quantities.serving_as(db, standard, kinds)
    entry = _checked(db, standard, certificate)
    entry.valid_until = given.valid_until
    stored = standard_certificates.add(db, standard, entry, certificate.id)
    stored.pdf = certificate.sha256
    return db.save(stored)


def standards_of(db: Db, certificate: Certificate) -> list[OwnStandardOut]:
    """Our standards that are this certificate's item."""
    item = db.fetch(Instrument, certificate.instrument_id)
    fitting = col(Standard.kind).in_(kinds_certified_as(item.kind))
    standards = db.exec(select(Standard).filter_by(archived=False).where(fitting)).all()
    return [_offer(db, each, certificate) for each in standards if tracing.is_item(db, each, item)]


def figures_for(standard: Standard, content: Content) -> dict[str, Any]:
    """The certificate's result, in the form that this kind of standard takes."""
    traits = STANDARD_TRAITS[standard.kind]
    stated = registered()[content.result.method].as_standard(content)
    others: tuple[str, ...] = () if traits.indicates else _POINTS
    others += ("mass_g",) if traits.stated else ("artefact",)
    figures = {name: value for name, value in stated.items() if name not in others}
    if not figures:
        raise Refusal("certificate-not-for-standard", "certificate_id")
    return figures


def _offer(db: Db, standard: Standard, certificate: Certificate) -> OwnStandardOut:
    entries = select(StandardCertificate.id).filter_by(
        standard_id=standard.id, source_certificate_id=certificate.id, void_reason=None
    )
    entry_id, obstacle = db.exec(entries).first(), None
    try:
        if entry_id is None:
            _checked(db, standard, certificate)
    except Refusal as refusal:
        cause = refusal.causes[0]
        obstacle = ProblemCause(code=cause.code, field=None, message=cause.message(db.language))
    return OwnStandardOut.of(standard, entry_id=entry_id, obstacle=obstacle)


def _checked(db: Db, standard: Standard, certificate: Certificate) -> StandardCertificateIn:
    field = "certificate_id"
    if certificate.status != "valid":
        raise Conflict(f"certificate-is-{certificate.status}", field, number=certificate.number)
    content = Content.model_validate(certificate.content)
    if standard.kind not in kinds_certified_as(content.item.kind):
        raise Refusal("certificate-not-for-standard", field)
    if tracing.same_text(standard.serial_number, content.item.serial_number) is False:
        serials = {"ours": standard.serial_number, "theirs": content.item.serial_number}
        raise Refusal("certificate-of-other-serial", field, **serials)
    for chain in tracing.chains(db, tracing.uses_behind(db, certificate)):
        if chain[-1].id == standard.id:
            key, said = tracing.told(chain)
            raise Refusal(key, field, **said)
    heading = {
        "issuer": content.laboratory.name,
        "number": certificate.number,
        "calibrated_on": certificate.calibrated_on,
    }
    entry = StandardCertificateIn.read(heading | figures_for(standard, content))
    _refuse_unfit(db, standard, entry)
    return entry


def _refuse_unfit(db: Db, standard: Standard, entry: StandardCertificateIn) -> None:
    try:
        built = standard_certificates.build(standard, entry)
    except Refusal as refusal:
        lacks_mpe = (refusal.field or "").endswith(".mpe")
        code = "certificate-lacks-limit" if lacks_mpe else "certificate-not-for-standard"
        raise Refusal(code, "certificate_id") from None
    # The newest entry is the only one in force, so one piece must not replace a whole set.
    latest = standard_certificates.latest(db, standard.id, entry.calibrated_on)
    before, after = (len(artefacts.pieces_of(standard, e)) if e else 0 for e in (latest, built))
    if before > after:
        raise Refusal("certificate-of-one-piece", "certificate_id", count=before)
