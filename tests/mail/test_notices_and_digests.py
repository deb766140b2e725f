"""What staff are told, and the digests of what falls due."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from threading import Barrier

import pytest

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.dates import add_months
from menisco.portal.mail import digests
from tests.checks.checks_lab import check, plan
from tests.mail.mail_lab import (
    CUSTOMER,
    edit_customer,
    log,
    mail_customer,
    mail_staff,
    outcomes,
    receive,
)
from tests.support import mail
from tests.support.integrity import problems
from tests.support.lab import ok, refused


@pytest.fixture
def go_to(monkeypatch):
    """`go_to(months=1)` stops the clock on the first of that month, at `hour`."""
    first = clock.now().date().replace(day=1)

    def move(months, hour=9):
        day = add_months(first, months)
        moment = datetime(day.year, day.month, 1, hour, tzinfo=UTC)
        monkeypatch.setattr(clock, "now", lambda: moment)

    return move


def test_signatories_hear_once_of_what_still_awaits_them(lab, mailbox):
    mailbox.configure(lab, mail_kinds=["awaiting-approval"])
    lab.second = lab.account("second", "signatory")
    lab.technician = lab.both = lab.account("both", "technician", "signatory")
    mail_staff(lab, "signatory", "second", "both", "admin", "auditor")
    ok(lab.second.put("/auth/preferences", {"language": "pt-BR"}))
    done, _, _ = (lab.submitted() for _ in range(3))
    lab.approve(done)
    letters = {letter.to: letter for letter in mailbox.drain(lab)}
    assert {to: letter.subject for to, letter in letters.items()} == {
        "signatory@example.org": "2 calibrations await approval",
        "second@example.org": "2 calibrações aguardam aprovação",
    }
    assert "- ITEM-3: Customer A; Both" in letters["signatory@example.org"].text
    lab.issued()
    assert mailbox.drain(lab) == []


def test_a_return_goes_to_its_technician_with_the_reason(lab, mailbox):
    mailbox.configure(lab, mail_kinds=["returned"])
    lab.other = lab.account("other", "technician")
    mail_staff(lab, "technician", "other", "signatory")
    path = f"/calibration-sessions/{(session := lab.submitted())['id']}"
    lab.signatory.create(f"{path}/return", {"reason": "Check the tare."})
    [letter] = mailbox.drain(lab)
    assert letter.to == "technician@example.org"
    assert "- ITEM-1: Check the tare." in letter.text
    assert letter.path("/calibrations") == f"/calibrations/{session['id']}"


def test_staff_set_their_own_address_and_can_turn_notices_off(lab, mailbox):
    mailbox.configure(lab, mail_kinds=["awaiting-approval"])
    without = lab.admin.read("/mail")["staff_without_address"]
    assert without == ["Admin", "Signatory", "Technician"]
    lab.submitted()
    assert log(lab) == []
    slip = lab.signatory.patch("/mail/preferences", {"email": "signatory@example"})
    refused(slip, 422, "email-invalid", "email")
    mail_staff(lab, "signatory")
    lab.submitted()
    chosen = ok(lab.signatory.patch("/mail/preferences", {"subscribed": False}))
    assert chosen == {
        "email": "signatory@example.org",
        "subscribed": False,
        "sending": True,
        "address_needs_password": False,
    }
    assert mailbox.drain(lab) == []
    assert outcomes(log(lab)[0]) == ["unwanted"]


def test_staff_hear_of_standards_on_a_day_with_news_and_else_weekly(lab, mailbox, travel):
    travel(hours=12 - clock.now().hour)
    planned = plan(lab)
    check(lab, planned)
    mailbox.configure(lab, mail_kinds=["standards-due"])
    mail_staff(lab, "technician", "auditor")
    sent = {}
    for day in range(40):
        if letters := mailbox.drain(lab):
            [sent[day]] = letters
        travel(days=1)
    # Its notice starts 7 days before day 30, and it is overdue from day 31.
    assert list(sent) == [23, 30, 31, 38]
    assert {letter.to for letter in mailbox.letters} == {"technician@example.org"}
    assert "100 g weight: check; due on" in sent[23].text
    assert "100 g weight: check; was due on" in sent[31].text
    check(lab, planned)
    travel(days=7)
    assert mailbox.drain(lab) == []


def test_a_standard_whose_certificate_is_running_out_is_named(lab, mailbox, go_to):
    mailbox.configure(lab, mail_kinds=["standards-due"])
    mail_staff(lab, "admin")
    go_to(months=10)
    assert "barometer" in mailbox.drain(lab)[0].text


def due_in(lab, months, customer="a"):
    instrument = lab.instrument(customer, interval_months=months)
    lab.issued(instrument)
    return instrument


def test_the_digest_starts_next_month_and_lists_what_is_due_and_not_here(lab, mailbox, go_to):
    _, _, _, here = (due_in(lab, months) for months in (1, 2, 3, 1))
    due_in(lab, 1, "b")
    receive(lab, [here])
    mail_customer(lab, mailbox, ["instruments-due"])
    assert mailbox.drain(lab) == []
    go_to(months=1, hour=6)
    assert mailbox.drain(lab) == []
    go_to(months=1)
    [letter] = mailbox.drain(lab)
    assert (letter.to, letter.subject) == (CUSTOMER, "2 instruments due for calibration")
    assert [f"ITEM-{n}:" in letter.text for n in range(1, 6)] == [True, True, False, False, False]
    go_to(months=1, hour=23)
    assert mailbox.drain(lab) == []
    go_to(months=4)
    assert mailbox.drain(lab) == []


def test_replicas_send_one_digest(lab, mailbox, go_to, monkeypatch):
    due_in(lab, 1)
    mail_customer(lab, mailbox, ["instruments-due"])
    go_to(months=1)
    together, planning = Barrier(3, timeout=30), digests._for_customers

    def plan_together(db):
        together.wait()
        return planning(db)

    def replica(_):
        with closing(Database(lab.settings)) as database:
            while mail.step(database):
                pass

    monkeypatch.setattr(digests, "_for_customers", plan_together)
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(replica, range(3)))
    assert (len(mailbox.letters), len(log(lab))) == (1, 1)


def test_the_digest_is_turned_off_by_a_post_to_its_link_and_not_by_a_get(lab, mailbox, go_to):
    due_in(lab, 2)
    mail_customer(lab, mailbox, ["instruments-due"])
    go_to(months=1)
    [letter] = mailbox.drain(lab)
    path = letter.path("/unsubscribe/")
    assert f"List-Unsubscribe: <https://lims.example.org{path}>\r\n".encode() in letter.raw
    assert '<form method="post">' in lab.client.get(path).text
    assert lab.customer_a.read("/mail/preferences")["subscribed"] is True
    for _ in range(2):
        answer = lab.client.post(path, data={"List-Unsubscribe": "One-Click"})
        assert "Customer A will get no more reminders" in answer.text
    [row] = [row for row in lab.auditor.read("/audit")["items"] if row["action"] == "unsubscribe"]
    assert (row["actor_name"], row["after"]) == ("Customer A", {"due_digest": False})
    as_certificates = path.replace("/mail/unsubscribe/", "/shared/mail/")
    assert lab.client.get(as_certificates).status_code == 404
    go_to(months=2)
    assert mailbox.drain(lab) == []
    assert problems(lab.database) == []


def test_staff_and_the_customers_own_account_can_turn_the_digest_off(lab, mailbox, go_to):
    for letter in "ab":
        due_in(lab, 2, letter)
        edit_customer(lab, letter, email=f"{letter}@example.org")
    mailbox.configure(lab, mail_kinds=["instruments-due"])
    edit_customer(lab, due_digest=False)
    ok(lab.customer_b.patch("/mail/preferences", {"subscribed": False}))
    other = lab.customer_b.patch("/mail/preferences", {"email": "x@example.org"})
    refused(other, 422, "mail-address-is-the-laboratorys", "email")
    go_to(months=1)
    assert mailbox.drain(lab) == []
    ok(lab.customer_b.patch("/mail/preferences", {"subscribed": True}))
    go_to(months=2)
    assert [letter.to for letter in mailbox.drain(lab)] == ["b@example.org"]
