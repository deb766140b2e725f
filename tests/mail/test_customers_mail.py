"""What a customer is sent, and what its links hand out. Readings are synthesised."""

import io
import re
import zipfile

import pytest
from sqlmodel import select

from menisco.core.i18n import translate
from menisco.portal.mail import public_pages
from menisco.records.customers.models import Customer
from menisco.records.laboratory import service as laboratories
from tests.mail.mail_lab import (
    CUSTOMER,
    amend,
    edit_customer,
    give_up,
    log,
    mail_customer,
    mail_staff,
    of_item,
    outcomes,
    receive,
)
from tests.support.lab import days_from_now, flask_readings, refused

LIMIT = {"error_limit": "0.1", "limits_source": "Agreed"}


def entries(letter):
    return re.findall(r"^- (.*)", letter.text, re.MULTILINE)


def pdf_links(page):
    return re.findall(r'href="([^"]+)">[^<]*\(PDF\)', page.text)


@pytest.mark.slow
def test_a_box_of_thirty_over_two_days_makes_one_message_of_each_kind(lab, mailbox, travel):
    mail_customer(lab, mailbox, ["received", "certificates-ready", "awaiting-approval"])
    mail_staff(lab, "signatory")
    order = receive(lab, [lab.instrument() for _ in range(30)])
    submitted = []
    for item in order["items"]:
        submitted.append(lab.submitted(**of_item(item)))
        travel(minutes=40)
        mailbox.due(lab)
    for session in submitted:
        lab.approve(session)
        travel(minutes=50)
        mailbox.due(lab)
    assert [(letter.subject, len(entries(letter))) for letter in mailbox.letters] == [
        (f"Work order {order['number']}: 30 items received", 30),
        (f"30 calibrations await approval ({order['number']})", 30),
        (f"Work order {order['number']}: certificates ready", 30),
    ]


def test_work_with_no_order_is_gathered_too_and_each_customer_gets_its_own(lab, mailbox, travel):
    mail_customer(lab, mailbox)
    edit_customer(lab, "b", email="b@example.org", language="pt-BR")
    numbers = []
    for customer in "aaba":
        numbers.append(lab.issued(customer=customer)["number"])
        assert mailbox.due(lab) == []
        travel(minutes=12)
    travel(minutes=20)
    letters = {letter.to: letter for letter in mailbox.due(lab)}
    assert len(mailbox.letters) == 2
    assert letters[CUSTOMER].subject == "3 calibration certificates are ready"
    assert letters["b@example.org"].subject == "1 certificado de calibração disponível"
    assert [number in letters[CUSTOMER].text for number in numbers] == [True, True, False, True]


def test_the_receipt_goes_to_the_orders_contact_in_its_language(lab, mailbox):
    mail_customer(lab, mailbox)
    agreed = {"contact": "Compras", "contact_email": "compras@example.org", "language": "pt-PT"}
    order = receive(lab, customer_reference="PO-7", promised_on=days_from_now(9), **agreed)
    path = f"/work-orders/{order['id']}/items"
    more = {"instrument_id": lab.instrument()["id"], "condition": "Sem tampa"}
    lab.technician.create(path, {"items": [more]})
    [letter] = mailbox.drain(lab)
    assert (letter.to, letter.message["Content-Language"]) == ("compras@example.org", "pt-PT")
    assert entries(letter) == ["ITEM-1: recebido", "ITEM-2: Sem tampa"]
    promised = "/".join(reversed(days_from_now(9).split("-")))
    assert all(
        each in letter.text for each in ("Olá, Compras.", "Vossa referência: PO-7", promised)
    )
    assert letter.path("/work-orders/") == f"/work-orders/{order['id']}"
    lab.technician.create(path, {"items": [{"instrument_id": lab.instrument()["id"]}]})
    [later] = mailbox.drain(lab)
    assert later.subject.endswith("1 item acrescentado")
    assert entries(later) == ["ITEM-3: recebido"]


def test_a_cancelled_order_and_a_refused_approval_send_nothing(lab, mailbox):
    mail_customer(lab, mailbox)
    lab.technician.create(f"/work-orders/{receive(lab)['id']}/cancel", {"reason": "A mistake."})
    session = lab.submitted()
    edit_customer(lab, address=None)
    approval = lab.signatory.post(f"/calibration-sessions/{session['id']}/approve")
    refused(approval, 409, "customer-incomplete")
    assert mailbox.drain(lab) == []
    assert [outcomes(each) for each in log(lab)] == [["outdated"]]


def test_each_items_outcome_is_stated(lab, mailbox):
    mail_customer(lab, mailbox, ["certificates-ready"])
    box = [lab.instrument(**LIMIT), lab.instrument(**LIMIT | {"error_limit": "0.001"})]
    good, bad, broken = receive(lab, [*box, lab.instrument()], conformity=True)["items"]
    numbers = [lab.issued(**of_item(item))["number"] for item in (good, bad)]
    assert mailbox.drain(lab) == []
    give_up(lab, broken, "Cracked neck.")
    [letter] = mailbox.drain(lab)
    assert entries(letter) == [
        f"ITEM-1: Conforms; certificate {numbers[0]}",
        f"ITEM-2: Does not conform; certificate {numbers[1]}",
        "ITEM-3: Not calibrated: Cracked neck.",
    ]
    assert "2 items do not conform or were not calibrated" in letter.text
    assert "Does not conform" in lab.client.get(letter.path("/shared/")).text


def test_an_item_that_failed_before_its_adjustment_says_so(lab, mailbox):
    mail_customer(lab, mailbox, ["certificates-ready"])
    order = receive(lab, [lab.instrument(**LIMIT)], conformity=True, adjust=True)
    [item] = order["items"]
    lab.technician.edit(
        f"/work-orders/{order['id']}/items/{item['id']}", {"adjustment": "New mark"}
    )
    [found] = flask_readings([f"159.{900 + n}" for n in (1, 5, 0, 3, 2)])["series"]
    [left] = (readings := flask_readings())["series"]
    readings["series"] = [found | {"stage": "as-found"}, left | {"stage": "as-left"}]
    number = lab.issued(**of_item(item), readings=readings)["number"]
    assert entries(mailbox.drain(lab)[0]) == [
        f"ITEM-1: Conforms; adjusted; before adjustment: Does not conform; certificate {number}"
    ]


def test_an_order_with_nothing_calibrated_promises_no_certificate(lab, mailbox):
    mail_customer(lab, mailbox, ["certificates-ready"])
    give_up(lab, receive(lab)["items"][0], "Cracked neck.")
    [letter] = mailbox.drain(lab)
    assert letter.subject.endswith(": not calibrated")
    assert "certificate" not in letter.text


def test_part_of_an_order_is_told_when_it_goes_back_or_after_a_week(lab, mailbox, travel):
    mail_customer(lab, mailbox, ["certificates-ready"])
    order = receive(lab, [lab.instrument() for _ in range(3)])
    first, second, _ = order["items"]
    lab.issued(**of_item(first))
    handing = {"item_ids": [first["id"]], "received_by": "Carrier"}
    lab.technician.create(f"/work-orders/{order['id']}/deliver", handing)
    [letter] = mailbox.drain(lab)
    assert "2 items are still being worked on" in letter.text
    lab.issued(**of_item(second))
    travel(days=6)
    assert mailbox.due(lab) == []
    travel(days=1)
    [letter] = mailbox.due(lab)
    assert [entry[:6] for entry in entries(letter)] == ["ITEM-2"]


def test_the_link_needs_no_account_and_hands_out_only_what_is_valid(lab, mailbox, monkeypatch):
    mail_customer(lab, mailbox)
    kept, withdrawn, amended, never_told = (lab.issued() for _ in range(4))
    others = lab.issued(customer="b")
    lab.signatory.create(f"/certificates/{never_told['id']}/withdraw", {"reason": "Wrong item."})
    [letter] = mailbox.drain(lab)
    assert never_told["number"] not in letter.text
    path = letter.path("/shared/")
    lab.signatory.create(f"/certificates/{withdrawn['id']}/withdraw", {"reason": "Wrong item."})
    new = amend(lab, amended)
    page = lab.client.get(path)
    assert pdf_links(page) == [f"{path}/{each['id']}" for each in (kept, new)]
    assert f"Certificate {withdrawn['number']} has been withdrawn." in page.text
    tried = (withdrawn, amended, never_told, others)
    assert [lab.client.get(f"{path}/{c['id']}").status_code for c in tried] == [410, 404, 404, 404]
    archive = zipfile.ZipFile(io.BytesIO(lab.client.get(f"{path}/zip").content))
    assert archive.namelist() == [f"ITEM-1_{kept['number']}.pdf", f"ITEM-3_{new['number']}.pdf"]
    pdf = lab.signatory.get(f"/certificates/{kept['id']}/pdf").content
    assert lab.client.get(pdf_links(page)[0]).content == pdf == archive.read(archive.namelist()[0])
    monkeypatch.setattr(public_pages, "MOST_CERTIFICATES", 1)
    second = zipfile.ZipFile(io.BytesIO(lab.client.get(f"{path}/zip?part=2").content))
    assert second.namelist() == archive.namelist()[1:]
    [notice] = mailbox.drain(lab)
    assert f"certificate {new['number']}; replaces {amended['number']}" in notice.text


def test_a_link_ends_when_it_is_revoked_or_old(lab, mailbox, travel):
    mail_customer(lab, mailbox)
    lab.issued()
    first = mailbox.drain(lab)[0].path("/shared/")
    path = f"/mail/messages/{log(lab)[0]['id']}"
    assert lab.admin.create(f"{path}/revoke-link")["link_expires_at"] is None
    lab.admin.create(f"{path}/send")
    second = mailbox.due(lab)[0].path("/shared/")
    as_unsubscribe = second.replace("/shared/mail/", "/mail/unsubscribe/")
    tried = (first, second, second[:-1], as_unsubscribe)
    assert [lab.client.get(each).status_code for each in tried] == [410, 200, 404, 404]
    travel(days=90)
    assert translate("share-link-ended", "en") in lab.client.get(second).text


def test_no_log_and_no_table_holds_a_links_secret(lab, mailbox):
    mail_customer(lab, mailbox)
    lab.issued()
    paths = []

    def quote_the_link(letter):
        paths.append(letter.path("/shared/"))
        return f"554 Suspicious link {paths[0]}"

    mailbox.reply_to_data = quote_the_link
    mailbox.drain(lab)
    mailbox.reply_to_data = None
    lab.admin.create(f"/mail/messages/{log(lab, status='failed')[0]['id']}/send")
    paths.append(mailbox.due(lab)[0].path("/shared/"))
    assert [lab.client.get(path).status_code for path in paths] == [404, 200]
    with lab.database.engine.begin() as connection:
        tables = ("mail_messages", "mail_links", "audit_rows")
        rows = [connection.exec_driver_sql(f"SELECT * FROM {each}").all() for each in tables]
    readable = str([tuple(row) for table in rows for row in table]) + str(log(lab))
    assert "/shared/mail/•••" in readable
    assert not [path for path in paths if path.rpartition("/")[2] in readable]


@pytest.mark.parametrize(
    "name",
    [
        "Química\r\nBcc: other@example.org\r\n\r\n.\r\n<b>x</b>",
        "A\u2028Bcc: other@example.org\x85<b>",
        '=?utf-8?q?=0D=0ABcc:_other@example.org?= "<b>", ' + "ç" * 200,
    ],
    ids=["crlf", "unicode", "encoded"],
)
@pytest.mark.only("sqlite")
def test_a_name_with_line_breaks_stays_a_name(lab, mailbox, name):
    mail_customer(lab, mailbox, ["certificates-ready"])
    item = receive(lab)["items"][0]
    give_up(lab, item, "First line.\n.\n- ITEM-9: <b>Conforms</b>")
    # The API would flatten these names, but a script that opens the database would not.
    with lab.database.writing() as db:
        db.exec(select(Customer).filter_by(email=CUSTOMER)).one().name = name
        laboratories.current(db).name = name
    [letter] = mailbox.drain(lab)
    assert set(letter.message.keys()) == {
        *("From", "To", "Subject", "Date", "Message-ID", "Auto-Submitted", "MIME-Version"),
        *("Content-Type", "Content-Language"),
    }
    assert [each.addr_spec for each in letter.message["From"].addresses] == ["lab@example.org"]
    assert (letter.recipients, letter.raw.isascii()) == ([CUSTOMER], True)
    assert len(entries(letter)) == 1
    assert "<b>" not in letter.html and "&lt;b&gt;" in letter.html


def test_a_customer_with_no_address_is_shown_and_gets_recent_mail_once_it_has_one(lab, mailbox):
    mail_customer(lab, mailbox, email=None)
    order = receive(lab)
    assert mailbox.drain(lab) == []
    status = lab.technician.read("/mail/status", customer_id=lab.customers["a"])
    assert (status["to"], outcomes(status["messages"][0])) == (None, ["no-address"])
    lab.technician.edit(f"/work-orders/{order['id']}", {"contact_email": CUSTOMER})
    assert [letter.to for letter in mailbox.due(lab)] == [CUSTOMER]
