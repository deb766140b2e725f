"""Glassware in use and calibration lines, from the laboratory's own records."""

from collections.abc import Sequence

from menisco.calibrations.budgets.schemas import GlasswareIn, GlasswareOut
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.evaluation import evaluate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.metrology.engine import calculate
from menisco.metrology.glassware import certified
from menisco.metrology.line import CalibrationLine, calibration_lines
from menisco.metrology.results import Result


def in_use(db: Db, given: GlasswareIn) -> GlasswareOut:
    number = None
    if given.certificate_id:
        certificate = db.fetch(Certificate, given.certificate_id, "certificate_id")
        number = certificate.number
        if certificate.status != "valid":
            raise Refusal("glassware-certificate-not-valid", "certificate_id", number=number)
        result = Result.model_validate(certificate.content["result"])
        calibration = certified(result, given.volume, given.unit, given.channel)
        given = given.model_copy(update={"calibration": calibration})
    worksheet = given.worksheet(db.language)
    return GlasswareOut(
        certificate_number=number, worksheet=worksheet, result=calculate(worksheet, db.language)
    )


def session_lines(
    db: Db, session: CalibrationSession, readings: Sequence[float]
) -> list[CalibrationLine]:
    """From the frozen result, or from a draft as it stands."""
    if session.result:
        return calibration_lines(Result.model_validate(session.result), readings)
    result = evaluate(db, session, quick=True).result
    return calibration_lines(result, readings) if result else []


def certificate_lines(certificate: Certificate, readings: Sequence[float]) -> list[CalibrationLine]:
    return calibration_lines(Result.model_validate(certificate.content["result"]), readings)
