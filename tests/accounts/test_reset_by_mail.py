import re

import pytest

from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    enrol,
    let_in,
    path_of,
    rows,
    set_rules,
    try_sign_in,
)
from tests.signing.keys import upload
from tests.support.integrity import problems
from tests.support.lab import PASSWORD, ok, refused

RESET = "/auth/password-reset"
ADDRESS = "signatory@example.org"


@pytest.fixture
def offered(lab, mailbox):
    mailbox.configure(lab, mail_kinds=[])
    set_rules(lab, reset_by_mail=True)
    lab.admin.edit(path_of(lab), {"email": ADDRESS, "mail_notices": False})


def ask(lab, account="signatory"):
    return lab.anonymous.post(f"{RESET}/request", {"account": account})


def secret_in(letter):
    return re.search(r"https://lims.example.org/sign-in/reset#(\S+)", letter.text)[1]


def mailed_secret(lab, mailbox):
    ok(ask(lab))
    [letter] = mailbox.due(lab)
    return secret_in(letter)


def finish(lab, secret):
    return lab.anonymous.post(f"{RESET}/finish", {"secret": secret, "new_password": NEW_PASSWORD})


def test_it_is_off_until_the_laboratory_turns_it_on(lab, mailbox):
    mailbox.configure(lab)
    assert not lab.anonymous.read("/auth/options")["reset_by_mail"]
    refused(ask(lab), 409, "reset-not-offered")


def test_the_link_works_once_ends_all_access_and_keeps_the_second_factor(lab, mailbox, offered):
    _, codes = enrol(lab.signatory)
    answers = [ask(lab, account) for account in ("nobody", "technician", " Signatory@Example.org")]
    assert [(each.status_code, each.content) for each in answers] == [(204, b"")] * 3
    [letter] = mailbox.due(lab)
    secret = secret_in(letter)
    assert letter.to == ADDRESS
    assert lab.anonymous.create(f"{RESET}/check", {"secret": secret}) == {"username": "signatory"}
    ok(finish(lab, secret))
    refused(finish(lab, secret), 410, "reset-link-ended")
    assert let_in(lab.signatory) == [False]
    refused(try_sign_in(lab, password=NEW_PASSWORD), 401, "second-factor-needed")
    ok(try_sign_in(lab, password=NEW_PASSWORD, code=codes[0]))
    assert len(rows(lab, "reset-by-mail")) == 1
    assert problems(lab.database) == []


def test_a_link_ends_with_its_hour_a_new_address_or_the_rule(lab, mailbox, offered, travel):
    for end in (
        lambda: travel(minutes=61),
        lambda: lab.admin.edit(path_of(lab), {"email": "new@example.org"}),
        lambda: set_rules(lab, reset_by_mail=False),
    ):
        secret = mailed_secret(lab, mailbox)
        end()
        refused(finish(lab, secret), 410, "reset-link-ended")


def test_staff_can_neither_read_the_secret_nor_send_it_again(lab, mailbox, offered):
    seen = []

    def quoting(letter):
        seen.append(secret_in(letter))
        return f"550 Spam: {seen[0][:16]} {seen[0][16:]}"

    mailbox.reply_to_data = quoting
    ask(lab)
    mailbox.due(lab)
    log = lab.admin.get("/mail/messages", params={"kind": "password-reset"})
    assert seen[0][:16] not in log.text + lab.admin.get("/audit").text
    [message] = log.json()["items"]
    refused(lab.admin.post(f"/mail/messages/{message['id']}/send"), 409, "reset-not-resent")


def test_nobody_floods_a_mailbox(lab, mailbox, offered):
    for _ in range(5):
        ok(ask(lab))
        mailbox.due(lab)
    assert len(mailbox.letters) == 3


def test_an_admin_who_turns_her_mail_to_himself_finds_her_key_locked(lab, mailbox, offered):
    key = lab.signatory.create("/signing-keys", upload(holder="signatory"))
    lab.admin.edit(path_of(lab), {"email": "admin@example.org"})
    ok(finish(lab, mailed_secret(lab, mailbox)))
    assert lab.admin.read(f"/signing-keys/{key['id']}")["lock_reason"] == "password-reset"


def test_a_passer_by_cannot_change_the_address_that_resets_the_password(lab, offered):
    change = {"email": "other@example.org"}
    answer = lab.signatory.patch("/mail/preferences", change)
    refused(answer, 422, "reset-address-needs-password", "password")
    answer = lab.signatory.patch("/mail/preferences", change | {"password": "guess"})
    refused(answer, 422, "password-wrong", "password")
    ok(lab.signatory.patch("/mail/preferences", {"email": ADDRESS, "subscribed": True}))
    ok(lab.signatory.patch("/mail/preferences", change | {"password": PASSWORD}))
