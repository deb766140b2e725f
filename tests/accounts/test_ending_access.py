"""What ends a sign-in or a token, and that it stays ended."""

import pytest
from sqlmodel import update

from menisco.records.accounts.models import User
from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    change_password,
    let_in,
    path_of,
    set_rules,
    signed_in,
    token_of,
    try_sign_in,
)
from tests.support.commands import menisco
from tests.support.integrity import problems
from tests.support.lab import PASSWORD, Api, ok, refused


def archive_and_restore(lab, path):
    for archived in (True, False):
        lab.admin.edit(path, {"archived": archived})


@pytest.mark.parametrize(
    "end",
    [
        lambda lab: lab.admin.edit(path_of(lab), {"password": NEW_PASSWORD}),
        lambda lab: archive_and_restore(lab, path_of(lab)),
        lambda lab: lab.admin.create(f"{path_of(lab)}/end-access"),
        lambda lab: menisco(lab.settings, "password", "signatory"),
    ],
    ids=["reset", "archiving", "by hand", "command"],
)
def test_every_sign_in_and_token_of_that_account_ends_for_good(lab, end):
    browser = signed_in(lab)
    callers = browser, token_of(browser), lab.signatory, token_of(lab.signatory)
    end(lab)
    assert let_in(*callers, lab.technician) == [False] * 4 + [True]
    assert problems(lab.database) == []


def test_restoring_an_account_that_an_earlier_version_archived_revives_nothing(lab):
    with lab.database.writing() as db:
        db.exec(update(User).filter_by(username="signatory").values(archived=True))
    lab.admin.edit(path_of(lab), {"archived": False})
    assert let_in(lab.signatory, signed_in(lab)) == [False, True]


def test_no_token_outlives_the_token_that_made_it(lab):
    first = lab.technician.create("/tokens", {"name": "first", "expires_in_days": 5})
    parent = Api(lab.client, first["token"])
    made = [parent.create("/tokens", {"name": "x", "expires_in_days": n}) for n in (None, 9, 1)]
    assert [each["expires_at"] == first["expires_at"] for each in made] == [True, True, False]
    grandchild = token_of(Api(lab.client, made[0]["token"]))
    lab.technician.create(f"/tokens/{first['id']}/revoke")
    assert let_in(parent, grandchild, lab.technician) == [False, False, True]


def test_a_token_made_in_the_browser_outlasts_that_sign_in(lab, travel):
    browser = signed_in(lab)
    token = token_of(browser)
    ok(browser.post("/auth/sign-out"))
    travel(days=30)
    assert let_in(token) == [True]


def test_the_tokens_that_an_admin_made_for_customers_end_with_the_admins_account(lab):
    lab.account("deputy", "admin")
    customer = path_of(lab, "customer-a").removeprefix("/users/")
    token = token_of(signed_in(lab, "deputy"), user_id=customer)
    lab.admin.edit(path_of(lab, "deputy"), {"archived": True})
    assert let_in(token, lab.customer_a) == [False, True]


def test_a_token_made_for_a_customers_account_never_becomes_a_signatorys(lab):
    path = path_of(lab)
    user = lab.admin.edit(path, {"roles": ["customer"], "customer_id": lab.customers["a"]})
    token = token_of(lab.admin, user_id=user["id"])
    lab.admin.edit(path, {"roles": ["signatory"], "customer_id": None})
    assert let_in(token) == [False]


def test_an_archived_customer_loses_the_portal(lab):
    browser, path = signed_in(lab, "customer-a"), f"/customers/{lab.customers['a']}"
    lab.technician.edit(path, {"archived": True})
    assert let_in(browser, lab.customer_a, lab.customer_b) == [False, False, True]
    refused(try_sign_in(lab, "customer-a"), 401, "sign-in-failed")
    lab.technician.edit(path, {"archived": False})
    assert let_in(browser, lab.customer_a, signed_in(lab, "customer-a")) == [False, False, True]
    assert problems(lab.database) == []


def test_people_see_and_end_their_own_sign_ins_and_nobody_elses(lab, travel):
    lab.client.headers["User-Agent"] = "Mozilla/5.0 (Linux; Android 14) <b> Chrome/130 Safari/537"
    phone, bench, desk = (signed_in(lab) for _ in range(3))
    travel(hours=1)
    let_in(phone)
    listed = desk.read("/auth/sign-ins")
    assert [(each["current"], each["device"]) for each in listed] == [
        (current, "Chrome, Android") for current in (True, False, False)
    ]
    assert [each["last_seen_at"] is not None for each in listed] == [True, False, True]
    assert lab.admin.read("/auth/sign-ins") == []
    refused(lab.admin.delete(f"/auth/sign-ins/{listed[2]['id']}"), 404, "record-not-found")
    ok(desk.delete(f"/auth/sign-ins/{listed[2]['id']}"))
    assert let_in(phone, bench, desk) == [False, True, True]
    ok(desk.delete("/auth/sign-ins"))
    assert let_in(bench, desk, lab.signatory) == [False, True, True]


def test_common_passwords_are_refused_only_once_the_laboratory_asks(lab):
    account = {"username": "weak", "name": "Weak", "roles": ["auditor"], "password": "password123"}
    lab.admin.create("/users", account)
    set_rules(lab, refuse_common_passwords=True)
    ok(try_sign_in(lab, "weak", "password123"))
    refused(lab.admin.post("/users", account | {"username": "w"}), 422, "password-common")
    reset = lab.admin.try_edit(path_of(lab), {"password": "qwertyuiop"})
    refused(reset, 422, "password-common", "password")
    for weak in ("P@ssw0rd123", "Senha@123456", "Calibração2026", "signatory2026", "a" * 200):
        refused(change_password(lab.signatory, PASSWORD, weak), 422, "password-common")
    ok(change_password(lab.signatory, PASSWORD, "janela tucano ferrugem"))


def test_signing_in_over_http_to_an_https_address_names_the_cause(lab):
    lab.settings.public_url = "https://lims.example.org"
    account = {"username": "admin", "password": PASSWORD}

    def from_page(origin):
        return lab.anonymous.post("/auth/sign-in", account, headers={"Origin": origin})

    cause = refused(from_page("http://lims.example.org:8000"), 403, "https-needed")
    assert "https://lims.example.org" in cause["message"]
    ok(from_page("https://lims.example.org"))
    ok(from_page("http://localhost:8000"))
