"""What staff are told. Work that someone has dealt with meanwhile is left out."""

from sqlmodel import col, select

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.orders.models import WorkOrder
from menisco.portal.mail import digests
from menisco.portal.mail.letter import Entry, Letter
from menisco.portal.mail.models import Mail
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer
from menisco.records.laboratory import address


def awaiting_approval(db: Db, mail: Mail, letter: Letter, _secret: str) -> None:
    sessions = _still(db, mail, "submitted")
    for session in sessions:
        who = db.fetch(Customer, session.customer_id), db.fetch(User, session.technician_id)
        letter.entries.append(Entry(session.name, [each.name for each in who]))
    _finish(db, letter, "mail-awaiting", _path(sessions, "submitted"))
    if mail.work_order_id:
        letter.subject += f" ({db.fetch(WorkOrder, mail.work_order_id).number})"


def returned(db: Db, mail: Mail, letter: Letter, _secret: str) -> None:
    sessions = _still(db, mail, "draft")
    letter.entries = [Entry(each.name, [each.status_reason or ""]) for each in sessions]
    _finish(db, letter, "mail-returned", _path(sessions, "draft"))


def standards_due(db: Db, _mail: Mail, letter: Letter, _secret: str) -> None:
    for due in digests.standards_due(db):
        key = "on" if due.state == "due-soon" else "past" if due.state == "overdue" else "failed"
        details = [letter.say(f"mail-{due.kind}"), letter.say(f"mail-due-{key}", day=due.due_on)]
        letter.entries.append(Entry(due.name, details, alert=due.state != "due-soon"))
    _finish(db, letter, "mail-standards-due", "/due-dates")


def _still(db: Db, mail: Mail, status: str) -> list[CalibrationSession]:
    query = select(CalibrationSession).filter_by(status=status).order_by("created_at")
    return list(db.exec(query.where(col(CalibrationSession.id).in_(mail.about_ids))))


def _path(sessions: list[CalibrationSession], status: str) -> str:
    if len(sessions) == 1:
        return f"/calibrations/{sessions[0].id}"
    return f"/calibrations?status={status}"


def _finish(db: Db, letter: Letter, key: str, path: str) -> None:
    letter.subject = letter.say(f"{key}-subject", count=len(letter.entries))
    letter.opening.append(letter.say(key))
    letter.links.append((letter.say("mail-open"), address.link(db, path)))
    letter.links.append((letter.say("mail-own-settings"), address.link(db, "/account")))
