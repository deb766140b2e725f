"""The connection, the password, and a server that fails. Every server is on loopback."""

import socket
import threading
import time

import pytest

from menisco.portal.mail import background, outbox, smtp
from menisco.portal.outbox import BACK_OFF_S
from menisco.records.laboratory import service as laboratories
from tests.mail.mail_lab import (
    CUSTOMER,
    edit_customer,
    log,
    mail_customer,
    mail_staff,
    outcomes,
    receive,
    try_server,
)
from tests.support import mail
from tests.support.integrity import problems
from tests.support.lab import ok, refused


@pytest.mark.parametrize(
    ("security", "without"), [("starttls", []), ("tls", []), ("starttls", ["PLAIN"])]
)
@pytest.mark.filterwarnings("ignore:.*(login_data|auth_require_tls)")
def test_the_test_message_goes_encrypted_and_signed_in(lab, mailbox, security, without):
    mailbox.start(security, auth_exclude_mechanism=without)
    mailbox.configure(lab, security=security)
    assert try_server(lab)["outcome"] == "delivered"
    [letter] = mailbox.letters
    assert (letter.to, letter.encrypted) == ("test@example.org", True)
    assert letter.message["From"] == "Example Laboratory <lab@example.org>"
    assert mailbox.sign_ins == [(mail.USERNAME, mail.PASSWORD)]


@pytest.mark.only("sqlite")
def test_nothing_is_said_to_a_server_that_cannot_prove_who_it_is(lab, mailbox):
    other = {"trusted_certificate": mail.certificate("127.0.0.2")[0]}
    cases = [
        ("starttls", mail.HOST, {"trusted_certificate": None}, "untrusted"),
        ("tls", mail.HOST, {"security": "tls", "trusted_certificate": None}, "untrusted"),
        ("starttls", "127.0.0.2", other, "untrusted"),  # trusted, but for another name
        ("tls", "127.0.0.2", other | {"security": "tls"}, "untrusted"),
        ("none", mail.HOST, {}, "no-starttls"),
        ("none", mail.HOST, {"security": "tls"}, "tls-failed"),
    ]
    for security, certified_for, settings, outcome in cases:
        mailbox.start(security, certified_for)
        mailbox.configure(lab, **settings)
        assert try_server(lab)["outcome"] == outcome, (security, settings)
    assert (mailbox.sign_ins, mailbox.letters) == ([], [])


def test_a_relay_on_this_machine_may_go_without_encryption(lab, mailbox):
    mailbox.start("none")
    mailbox.configure(lab, security="none", username=None, password=None)
    assert try_server(lab)["outcome"] == "delivered"


def test_a_wrong_password_is_tried_once_and_named(lab, mailbox):
    mailbox.configure(lab, password="wrong")
    attempt = try_server(lab)
    assert (attempt["outcome"], attempt["reply"][:3]) == ("sign-in-failed", "535")
    assert len(mailbox.sign_ins) == 1


def test_the_password_is_sealed_and_kept_only_for_the_same_server(lab, mailbox):
    mailbox.configure(lab)
    changes = {
        "host": "localhost",
        "port": 1,
        "security": "tls",
        "username": "other",
        "trusted_certificate": None,
    }
    for name, value in changes.items():
        answer = mailbox.try_configure(lab, password=None, **{name: value})
        refused(answer, 422, "mail-password-again", "password")
    mailbox.configure(lab, password=None, sender="other@example.org", mail_kinds=["returned"])
    assert try_server(lab)["outcome"] == "delivered"
    with lab.database.engine.begin() as connection:
        sealed = connection.exec_driver_sql("SELECT sealed_password FROM mail_server").scalar()
    shown = lab.admin.get("/mail").text + lab.admin.get("/audit").text
    assert "senha de" not in shown + bytes(sealed).decode()
    mailbox.configure(lab, username=None, password=None)
    refused(mailbox.try_configure(lab, password=None), 422, "mail-password-needed", "password")
    refused(lab.admin.put("/mail/server", mailbox.settings()), 428, "if-match-required")
    assert problems(lab.database) == []


@pytest.mark.only("sqlite")
def test_each_slip_in_the_settings_is_named(lab, mailbox):
    unsigned = {"security": "none", "username": None, "password": None}
    for changes, code, field in [
        ({"host": "smtp.example.org:587"}, "mail-host-invalid", "host"),
        ({"host": "smtp://example.org"}, "mail-host-invalid", "host"),
        ({"host": "lab@example.org"}, "mail-host-invalid", "host"),
        ({"host": "smtp..example.org"}, "mail-host-invalid", "host"),
        ({"sender": "<lab@example.org>"}, "email-invalid", "sender"),
        ({"username": None}, "mail-username-needed", "username"),
        ({"security": "none"}, "mail-needs-encryption", "security"),
        (unsigned | {"host": "smtp.example.org"}, "mail-needs-encryption", "security"),
        ({"trusted_certificate": "não é"}, "mail-certificate-invalid", "trusted_certificate"),
        ({"trusted_certificate": " "}, "mail-certificate-invalid", "trusted_certificate"),
        (
            {"trusted_certificate": "".join(mail.certificate(mail.HOST))},
            "mail-certificate-has-key",
            None,
        ),
    ]:
        refused(mailbox.try_configure(lab, **changes), 422, code, field)
    refused(lab.admin.post("/mail/test", {"to": CUSTOMER}), 409, "mail-no-server")
    assert mailbox.configure(lab, security="tls", port=None)["port"] == 465


def test_mail_waits_for_a_server_that_is_down(lab, mailbox, travel):
    mail_customer(lab, mailbox)
    mailbox.stop()
    receive(lab)
    assert mailbox.drain(lab) == []
    for wait in BACK_OFF_S[:2]:
        travel(seconds=wait)
        mailbox.due(lab)
    [failing] = lab.technician.read("/mail/status")["messages"]
    assert (failing["status"], outcomes(failing)) == ("pending", ["unreachable"] * 3)
    mailbox.start()
    assert mailbox.due(lab) == []
    travel(seconds=BACK_OFF_S[2])
    assert [letter.to for letter in mailbox.due(lab)] == [CUSTOMER]
    assert lab.technician.read("/mail/status")["messages"] == []


def test_a_busy_server_is_tried_again_and_given_up_in_the_end(lab, mailbox, travel):
    mail_customer(lab, mailbox)
    mailbox.replies[CUSTOMER] = "451 Try later"
    receive(lab)
    mailbox.drain(lab)
    for wait in BACK_OFF_S:
        travel(seconds=wait)
        mailbox.due(lab)
    [message] = log(lab)
    assert (message["status"], outcomes(message)) == ("failed", ["deferred"] * 12)
    mailbox.replies.clear()
    for _ in range(2):
        lab.admin.create(f"/mail/messages/{message['id']}/send")
        mailbox.due(lab)
    assert len({letter.message["Message-ID"] for letter in mailbox.letters}) == 2


def test_mended_settings_send_what_waited_at_once(lab, mailbox):
    mail_customer(lab, mailbox)
    mailbox.configure(lab, password="wrong")
    receive(lab)
    assert mailbox.drain(lab) == []
    mailbox.configure(lab)
    assert len(mailbox.due(lab)) == 1


def test_a_refused_address_is_shown_to_staff_and_a_correction_sends_again(lab, mailbox, travel):
    mail_customer(lab, mailbox)
    mailbox.replies[CUSTOMER] = "550 5.1.1 No such user"
    order, other = receive(lab), receive(lab, contact_email="contact@example.org")
    assert [letter.to for letter in mailbox.drain(lab)] == [other["contact_email"]]
    travel(days=1)
    mailbox.due(lab)
    for only in ({}, {"work_order_id": order["id"]}):
        [message] = lab.technician.read("/mail/status", **only)["messages"]
        assert (message["status"], message["to"]) == ("failed", CUSTOMER)
        assert [each["reply"] for each in message["attempts"]] == ["550 5.1.1 No such user"]
    edit_customer(lab, email="right@example.org")
    assert [letter.to for letter in mailbox.due(lab)] == ["right@example.org"]


@pytest.mark.only("sqlite")
def test_a_mistyped_address_is_never_offered_to_the_server(lab, mailbox):
    mail_customer(lab, mailbox, email="a,b@example.org")
    receive(lab)
    for address in ("joão@example.org", "<a@example.org>", "a@example.org;", "a@aferição.example"):
        assert mailbox.drain(lab) == []
        edit_customer(lab, email=address)
    assert [letter.to for letter in mailbox.drain(lab)] == ["a@xn--aferio-7ta5a.example"]
    assert outcomes(log(lab)[0]) == ["bad-address"] * 4 + ["delivered"]


def test_a_message_that_cannot_be_written_holds_up_no_other(lab, mailbox, monkeypatch):
    mail_customer(lab, mailbox)
    monkeypatch.setitem(outbox.WRITERS, "received", lambda *_: 1 / 0)
    receive(lab)
    lab.issued()
    assert len(mailbox.drain(lab)) == 1
    assert outcomes(log(lab, kind="received")[0]) == ["broken"]


def test_a_silent_server_holds_up_neither_webhooks_nor_work(lab, mailbox, monkeypatch, travel):
    monkeypatch.setenv("MENISCO_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1/32")
    mail_customer(lab, mailbox)
    mailbox.stop()
    receive(lab)
    travel(minutes=6)
    with socket.create_server((mail.HOST, mailbox.port)) as silent, socket.socket() as closed:
        closed.bind((mail.HOST, 0))
        url = f"http://{mail.HOST}:{closed.getsockname()[1]}/"
        webhook = lab.admin.create("/webhooks", {"name": "Portal", "url": url})
        sending = threading.Thread(target=mailbox.due, args=[lab])
        sending.start()
        silent.settimeout(30)
        with silent.accept()[0]:
            lab.issued()
            path = f"/webhooks/{webhook['id']}/deliveries"
            wait_for(lambda: lab.admin.read(path)["items"][0]["attempts"])
            assert sending.is_alive()
        sending.join()
        monkeypatch.setattr(smtp, "TIME_LIMIT_S", 0.2)
        assert try_server(lab)["outcome"] == "timed-out"


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_the_running_program_sends_by_itself(lab, mailbox, monkeypatch, travel):
    mail_customer(lab, mailbox)
    receive(lab)
    travel(minutes=6)
    monkeypatch.setattr(background, "step", mail.step)
    wait_for(lambda: log(lab, status="delivered"))
    assert len(mailbox.letters) == 1


def test_with_no_server_nothing_is_queued_and_a_new_one_sends_no_backlog(lab, mailbox):
    edit_customer(lab, email=CUSTOMER, agreed_interval_months=1)
    mail_staff(lab, "signatory")
    order = receive(lab)
    lab.issued()
    status = lab.technician.read("/mail/status", work_order_id=order["id"])
    assert status == {"sending": [], "has_server": False, "to": CUSTOMER, "messages": []}
    mailbox.configure(lab, mail_kinds=["received", "certificates-ready", "awaiting-approval"])
    assert (mailbox.drain(lab), log(lab)) == ([], [])
    receive(lab)
    ok(lab.admin.delete("/mail/server"))
    mailbox.configure(lab, mail_kinds=["received"])
    assert mailbox.drain(lab) == []
    assert [outcomes(each) for each in log(lab)] == [["turned-off"]]
    assert problems(lab.database) == []


def test_the_example_laboratory_never_mails(lab, mailbox):
    mail_customer(lab, mailbox)
    receive(lab)
    with lab.database.writing() as db:
        laboratories.current(db).example = True
    receive(lab)
    refused(mailbox.try_configure(lab), 409, "mail-example")
    refused(lab.admin.post("/mail/test", {"to": CUSTOMER}), 409, "mail-no-server")
    assert mailbox.drain(lab) == []
    assert [outcomes(each) for each in log(lab)] == [["turned-off"]]
