import uuid

from menisco.api import routing
from menisco.api.params import Tx
from menisco.calibrations.scope.service import exceeded_by
from menisco.records.accounts.guards import CanRegister
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import AddedStandardCertificate, StandardCertificateIn

router = routing.router("/standards", "standards")


@router.post("/{id}/certificates", status_code=201)
def add_standard_certificate(
    db: Tx, _: CanRegister, id: uuid.UUID, given: StandardCertificateIn
) -> AddedStandardCertificate:
    entry = certificates.add(db, db.fetch(Standard, id), given)
    return AddedStandardCertificate.of(entry, cmc_warnings=exceeded_by(db, id))
