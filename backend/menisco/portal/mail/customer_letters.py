"""What customers are told. A letter left with no entries has nothing more to say."""

from sqlmodel import col, select

from menisco.calibrations.certificates import queries
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.due_dates.models import InstrumentDueDate
from menisco.core.database import Db
from menisco.orders import progress
from menisco.orders.models import WorkOrder
from menisco.portal.mail import digests, links
from menisco.portal.mail.gathering import tells_of
from menisco.portal.mail.letter import Entry, Letter
from menisco.portal.mail.models import Mail
from menisco.records.accounts.models import User
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import address
from menisco.records.laboratory import service as laboratories

FAILING = ("fail", "conditional-fail")


def received(db: Db, mail: Mail, letter: Letter, _secret: str) -> None:
    order = _order(db, mail)
    if order is None or order.status != "open":
        return
    items = progress.of_order(db, order)
    told = [one.item for one in items if tells_of(mail, one)]
    letter.entries = [
        Entry(item.name, [item.condition or letter.say("mail-item-received")]) for item in told
    ]
    key = "mail-received" if len(told) == len(items) else "mail-added"
    letter.subject = letter.say(f"{key}-subject", number=order.number, count=len(told))
    letter.opening.append(letter.say(key, number=order.number, day=order.received_on))
    if order.promised_on:
        letter.closing.append(letter.say("mail-promised", day=order.promised_on))
    _refer_to_order(db, letter, order)


def certificates_ready(db: Db, mail: Mail, letter: Letter, secret: str) -> None:
    order = _order(db, mail)
    if order:
        _list_items(db, mail, letter, order)
    else:
        for certificate in links.standing(db, mail, mail.about_ids):
            if certificate.status == "valid" and str(certificate.id) in mail.about:
                _list(db, letter, links.item_name(db, certificate), [certificate], [])
    count = len(letter.certificate_ids)
    if order:
        key = "mail-order-ready" if count else "mail-order-uncalibrated"
        letter.subject = letter.say(f"{key}-subject", number=order.number)
        letter.opening.append(letter.say("mail-order-ready", number=order.number))
    else:
        letter.subject = letter.say("mail-ready-subject", count=count)
        letter.opening.append(letter.say("mail-ready"))
    if alerts := sum(entry.alert for entry in letter.entries):
        letter.opening.append(letter.say("mail-needs-attention", count=alerts))
    if count:
        letter.links.append((letter.say("mail-download"), links.to_certificates(db, secret)))
        letter.closing.append(letter.say("mail-link-lasts", days=links.LASTS.days))
    if order:
        _refer_to_order(db, letter, order)


def instruments_due(db: Db, mail: Mail, letter: Letter, secret: str) -> None:
    own = digests.instruments_due(db).filter_by(customer_id=mail.customer_id)
    rows = db.exec(own.order_by(col(InstrumentDueDate.due_on))).all()
    db.preload(Instrument, (row.id for row in rows))
    last = queries.without_content().where(col(Certificate.id).in_(r.certificate_id for r in rows))
    failed = {each.id for each in db.exec(last) if each.verdict in FAILING}
    today = laboratories.today(db)
    for row in rows:
        key = "suggested" if row.basis == "recommended" else "on" if row.due_on >= today else "past"
        details = [letter.say(f"mail-due-{key}", day=row.due_on)]
        details.append(letter.say("mail-last-calibrated", day=row.calibrated_on))
        if alert := row.certificate_id in failed:
            details.append(letter.say("mail-last-failed"))
        letter.entries.append(Entry(db.fetch(Instrument, row.id).identification, details, alert))
    letter.subject = letter.say("mail-instruments-due-subject", count=len(rows))
    letter.opening.append(letter.say("mail-instruments-due"))
    letter.closing.append(letter.say("mail-book"))
    _link_to_portal(db, letter, mail.customer_id, "/my/instruments")
    letter.unsubscribe_url = links.to_unsubscribe(db, secret)


def _order(db: Db, mail: Mail) -> WorkOrder | None:
    return db.fetch(WorkOrder, mail.work_order_id) if mail.work_order_id else None


def _list_items(db: Db, mail: Mail, letter: Letter, order: WorkOrder) -> None:
    """Every finished item, but for those that an earlier message told of and that are no news."""
    sent = select(Mail).filter_by(work_order_id=order.id, kind=mail.kind, status="delivered")
    told_before = {each for earlier in db.exec(sent) for each in earlier.about}
    items = progress.of_order(db, order)
    for one in items:
        item = one.item
        if one.unfinished or (str(item.id) in told_before and not tells_of(mail, one)):
            continue
        if item.not_calibrated_reason:
            said = letter.say("mail-not-calibrated", reason=item.not_calibrated_reason)
            letter.entries.append(Entry(item.name, [said], alert=True))
        elif own := [each for each in one.certificates if each.customer_id == order.customer_id]:
            done = {"mail-adjusted": item.adjustment, "mail-repaired": item.repair}
            _list(db, letter, item.name, own, [letter.say(key) for key in done if done[key]])
    if order.status == "open" and (left := sum(one.unfinished for one in items)):
        letter.closing.append(letter.say("mail-still-to-come", count=left))


def _list(
    db: Db, letter: Letter, name: str, certificates: list[Certificate], done: list[str]
) -> None:
    """The last certificate gives the outcome."""
    verdict = certificates[-1].verdict
    details = [
        letter.say(f"certificate-verdict-{verdict}" if verdict else "mail-calibrated"),
        *done,
    ]
    if (as_found := certificates[-1].verdict_as_found) in FAILING:
        # The customer's own earlier work may be affected.
        details.append(letter.say("mail-as-found", verdict=f"certificate-verdict-{as_found}"))
    for certificate in certificates:
        details.append(letter.say("mail-certificate", number=certificate.number))
        if certificate.replaces_id:
            original = db.fetch(Certificate, certificate.replaces_id)
            details.append(letter.say("mail-replaces", number=original.number))
        letter.certificate_ids.append(certificate.id)
    letter.entries.append(Entry(name, details, alert=verdict in FAILING))


def _refer_to_order(db: Db, letter: Letter, order: WorkOrder) -> None:
    if order.customer_reference:
        letter.opening.append(letter.say("mail-reference", reference=order.customer_reference))
    _link_to_portal(db, letter, order.customer_id, f"/work-orders/{order.id}")


def _link_to_portal(db: Db, letter: Letter, customer_id: object, path: str) -> None:
    """Only for a customer who could sign in."""
    if db.exec(select(User.id).filter_by(customer_id=customer_id, archived=False)).first():
        letter.links.append((letter.say("mail-open-portal"), address.link(db, path)))
