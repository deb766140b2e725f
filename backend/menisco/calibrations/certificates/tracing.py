"""Which item is one of our own standards, and whether its calibration would rest on itself."""

import uuid
from collections.abc import Iterable, Iterator

from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions.inputs import Inputs
from menisco.calibrations.sessions.models import CalibrationSession, StandardUse
from menisco.core.database import Db
from menisco.core.folding import fold
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories
from menisco.records.procedures.models import ProcedureRevision
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import kinds_certified_as
from menisco.records.standards.models import Standard, StandardCertificate

Use = tuple[Standard, StandardCertificate | None]
Chain = tuple[Standard, ...]


def same_text(first: str | None, second: str | None) -> bool | None:
    """None if either is blank."""
    if not (first and second):
        return None
    return fold(first).replace(" ", "") == fold(second).replace(" ", "")


def is_item(db: Db, standard: Standard, item: Instrument) -> bool:
    """A customer may call its thermometer what we call ours, so a name alone proves nothing."""
    if standard.kind not in kinds_certified_as(item.kind):
        return False
    serial = same_text(standard.serial_number, item.serial_number)
    if serial is False:
        return False
    signs = [serial, same_text(standard.identification, item.identification)]
    if all(signs) or (any(signs) and _is_ours(db, item)):
        return True
    adopted = select(StandardCertificate.id).filter_by(standard_id=standard.id, void_reason=None)
    source = col(Certificate.id) == StandardCertificate.source_certificate_id
    query = adopted.join(Certificate, source).where(Certificate.instrument_id == item.id)
    return db.exec(query).first() is not None


def chains(db: Db, uses: Iterable[Use], seen: set[uuid.UUID] | None = None) -> Iterator[Chain]:
    """Each of these standards, and each way from one of them through our own certificates."""
    seen = set() if seen is None else seen
    for standard, entry in uses:
        yield (standard,)
        source_id = entry.source_certificate_id if entry else None
        if source_id and source_id not in seen:
            seen.add(source_id)
            behind = uses_behind(db, db.fetch(Certificate, source_id))
            yield from ((standard, *chain) for chain in chains(db, behind, seen))


def uses_behind(db: Db, certificate: Certificate) -> list[Use]:
    """The standards on which its results depend, each with the entry that was used."""
    session = db.fetch(CalibrationSession, certificate.session_id)
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    roles = method_of(session).traced_roles(ProcedureSettings.read(revision.settings))
    uses = db.exec(select(StandardUse).filter_by(session_id=session.id)).all()
    return [
        (
            db.fetch(Standard, use.standard_id),
            db.fetch(StandardCertificate, use.standard_certificate_id),
        )
        for use in uses
        if use.role in roles
    ]


def told(chain: Chain) -> tuple[str, dict[str, str]]:
    """The key and the parameters of the message about a chain that ends where it began."""
    if len(chain) == 1:
        return "traced-to-itself", {"name": chain[-1].label}
    through = " ← ".join(standard.identification for standard in chain)
    return "traced-to-itself-through", {"name": chain[-1].label, "chain": through}


def traced_to_itself(db: Db, setup: Inputs) -> Iterator[Finding]:
    """An unbroken chain of calibrations leads to a reference (ISO/IEC 17025 6.5.1)."""
    item = setup.instrument
    if not kinds_certified_as(item.kind):
        return
    roles = method_of(setup.session).traced_roles(setup.settings)
    for role, used in setup.standards.items():
        found = chains(db, [(used.standard, used.certificate)]) if role in roles else iter(())
        if loop := next((chain for chain in found if is_item(db, chain[-1], item)), None):
            key, said = told(loop)
            yield finding("traced-to-itself", "error", key=key, field=f"standards.{role}", **said)


def _is_ours(db: Db, item: Instrument) -> bool:
    """Its customer is the laboratory itself."""
    customer, laboratory = db.fetch(Customer, item.customer_id), laboratories.current(db)
    return bool(
        same_text(customer.name, laboratory.name) or same_text(customer.tax_id, laboratory.tax_id)
    )
