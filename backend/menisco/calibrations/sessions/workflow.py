"""Submit, return, approve and cancel."""

from sqlmodel import col, delete

from menisco.calibrations.certificates import issuing
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.outcome import verdict_of
from menisco.calibrations.sessions import order_link
from menisco.calibrations.sessions.basis import Basis, basis_of, owner_of
from menisco.calibrations.sessions.drafts import acting_user, add_worker
from menisco.calibrations.sessions.evaluation import Evaluation, complete
from menisco.calibrations.sessions.models import CalibrationSession, StandardUse
from menisco.calibrations.sessions.recheck import recheck
from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Forbidden, Refusal
from menisco.metrology.results import Finding
from menisco.records.audit.chain import explain
from menisco.records.laboratory import service as laboratories

TRANSITIONS: dict[str, tuple[set[str], str]] = {
    "submit": ({"draft"}, "submitted"),
    "return": ({"submitted"}, "draft"),
    "approve": ({"submitted"}, "issued"),
    "cancel": ({"draft", "submitted"}, "cancelled"),
}


def submit(db: Db, session: CalibrationSession) -> CalibrationSession:
    return hand_in(db, ready_to_submit(db, session))


def ready_to_submit(db: Db, session: CalibrationSession) -> Evaluation:
    """Build the worksheet from the certificates valid on the day, and compute. It only reads."""
    _allow(session, "submit")
    return complete(db, session)


def hand_in(db: Db, evaluation: Evaluation) -> CalibrationSession:
    """Freeze the worksheet and its result."""
    session = evaluation.setup.session
    setup, basis, owner = evaluation.setup, basis_of(db, evaluation), owner_of(db, session)
    _move(session, "submit")
    add_worker(db, session)
    session.name, session.customer_id = basis.item.identification, owner
    session.submitted_at = clock.now()
    _freeze(session, evaluation, basis, evaluation.findings)
    db.add_all(
        StandardUse(
            session_id=session.id,
            role=role,
            standard_id=used.standard.id,
            standard_certificate_id=setup.certificate(role).id,
        )
        for role, used in setup.standards.items()
    )
    return db.save(session)


def send_back(db: Db, session: CalibrationSession, reason: str) -> CalibrationSession:
    _allow(session, "return")
    db.exec(delete(StandardUse).where(col(StandardUse.session_id) == session.id))
    _move(session, "return", reason)
    session.submitted_at = session.basis = session.worksheet = session.result = None
    session.warnings, session.verdict = [], None
    order_link.take_rule(db, session)
    return db.save(session)


def cancel(db: Db, session: CalibrationSession, reason: str) -> CalibrationSession:
    _allow(session, "cancel")
    _move(session, "cancel", reason)
    return db.save(session)


def approve(db: Db, session: CalibrationSession, acceptances: dict[str, str]) -> Certificate:
    """One transaction takes the number and freezes the content; the PDF follows the commit.

    What is issued is today's computation, and only if it prints what was submitted.
    """
    _allow(session, "approve")
    if barred_as_own_work(db, session):
        raise Forbidden("own-work")
    today = recheck(db, session)
    if today.changes:
        raise Conflict.of(today.changes)
    unaccepted = [code for code in today.warnings if code not in acceptances]
    if unaccepted:
        raise Refusal.of(
            Cause("warning-not-accepted", f"acceptances.{code}") for code in unaccepted
        )
    own_work, basis = is_own_work(db, session), basis_of(db, today.evaluation)
    _move(session, "approve")
    _freeze(session, today.evaluation, basis, today.findings)
    session.signatory_id, session.self_approved = acting_user(db), own_work
    session.acceptances = {code: acceptances[code] for code in session.warnings}
    return issuing.issue(db, db.save(session))


def is_own_work(db: Db, session: CalibrationSession) -> bool:
    return str(db.actor.id) in session.worked_by


def barred_as_own_work(db: Db, session: CalibrationSession) -> bool:
    return is_own_work(db, session) and not laboratories.current(db).allow_self_approval


def _allow(session: CalibrationSession, action: str) -> None:
    if session.status not in TRANSITIONS[action][0]:
        raise Conflict(f"cannot-{action}", status=f"status-{session.status}")


def _move(session: CalibrationSession, action: str, reason: str | None = None) -> None:
    explain(session, action, reason)
    session.status, session.status_reason = TRANSITIONS[action][1], reason


def _freeze(
    session: CalibrationSession, evaluation: Evaluation, basis: Basis, findings: list[Finding]
) -> None:
    assert evaluation.result is not None
    result = evaluation.result.model_copy(update={"findings": findings})
    session.warnings = sorted({found.code for found in findings})
    session.basis = basis.model_dump(mode="json")
    session.worksheet, session.verdict = evaluation.worksheet, verdict_of(result)
    session.result = result.model_dump(mode="json")
