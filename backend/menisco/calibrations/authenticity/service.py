from zoneinfo import ZoneInfo

from sqlmodel import select

from menisco.calibrations.authenticity import codes
from menisco.calibrations.authenticity.schemas import Replacement, Verification
from menisco.calibrations.certificates.models import Certificate
from menisco.core import rate_limits
from menisco.core.database import Db
from menisco.core.errors import NotFound
from menisco.records.laboratory import service as laboratories

LOOKUPS_PER_MINUTE = 60


def verify(db: Db, typed_code: str, client_address: str) -> Verification:
    rate_limits.hit(db.database, f"verify {client_address}", most=LOOKUPS_PER_MINUTE, seconds=60)
    code = codes.as_stored(typed_code)
    query = select(Certificate).filter_by(verification_code=code)
    certificate = db.exec(query).first() if code.isascii() and code.isalnum() else None
    if certificate is None:
        raise NotFound("verify-unknown")
    successor = db.exec(select(Certificate).filter_by(replaces_id=certificate.id)).first()
    withdrawn_on = None
    if certificate.status == "withdrawn" and certificate.status_changed_at:
        zone = ZoneInfo(laboratories.current(db).time_zone)
        withdrawn_on = certificate.status_changed_at.astimezone(zone).date()
    return Verification.of(
        certificate,
        laboratory=certificate.content["laboratory"]["name"],
        language=certificate.content["language"],
        example=certificate.content["example"],
        replaced_by=Replacement.of(successor) if successor else None,
        withdrawn_on=withdrawn_on,
    )
