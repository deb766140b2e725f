"""Who is let in, at the edges: each verb, each kind of token, and each role's permissions."""

import uuid
from datetime import timedelta

import pytest
from sqlalchemy.orm import aliased
from sqlmodel import select

from menisco.core import clock
from menisco.records.instruments.models import Instrument
from tests.support.lab import PASSWORD, Api, ok, refused

PERMISSIONS = {
    "admin": "view read register manage audit oversee administer request",
    "technician": "view read register calibrate amend request",
    "signatory": "view read register amend approve manage audit request",
    "auditor": "view read audit oversee",
    "customer_a": "view request",
}


def sign_in(lab, username="technician"):
    """The browser's secret, and the header that its writes need."""
    me = lab.anonymous.create("/auth/sign-in", {"username": username, "password": PASSWORD})
    return lab.client.cookies["menisco_session"], {"X-CSRF-Token": me["csrf_token"]}


def is_let_in(lab, secret):
    return Api(lab.client, secret).get("/auth/me").is_success


@pytest.mark.parametrize("method", ["POST", "PUT", "PATCH", "DELETE"])
def test_a_browser_writes_only_with_the_csrf_token_of_its_own_sign_in(lab, method):
    customer = f"/customers/{lab.admin.create('/customers', {'name': 'C'})['id']}"
    path, body = {
        "POST": ("/customers", {"name": "D"}),
        "PUT": ("/auth/preferences", {"language": "en"}),
        "PATCH": (customer, {"name": "D"}),
        "DELETE": (customer, None),
    }[method]
    (_, earlier), (_, own) = sign_in(lab), sign_in(lab)
    seen = {"If-Match": lab.anonymous.get(customer).headers["etag"]}
    for wrong in ({}, {"X-CSRF-Token": ""}, earlier):
        answer = lab.anonymous.request(method, path, body, seen | wrong)
        refused(answer, 403, "csrf-failed", "X-CSRF-Token")
    ok(lab.anonymous.request(method, path, body, seen | own))


def test_each_role_has_these_permissions_and_no_other(lab):
    held = {role: set(getattr(lab, role).read("/auth/me")["permissions"]) for role in PERMISSIONS}
    assert held == {role: set(listed.split()) for role, listed in PERMISSIONS.items()}


def test_a_sign_in_lasts_twelve_hours_and_a_token_outlasts_it(lab, monkeypatch):
    start = clock.now()
    monkeypatch.setattr(clock, "now", lambda: start)
    secret, _ = sign_in(lab)
    monkeypatch.setattr(clock, "now", lambda: start + timedelta(hours=12, seconds=-1))
    assert is_let_in(lab, secret)
    monkeypatch.setattr(clock, "now", lambda: start + timedelta(hours=12))
    assert not is_let_in(lab, secret)
    assert is_let_in(lab, lab.technician.token)


def test_a_new_password_ends_only_the_other_sign_ins_of_that_account(lab):
    token = lab.technician.create("/tokens", {"name": "script", "expires_in_days": 5})["token"]
    (colleague, _), (other, _), (own, csrf) = sign_in(lab, "signatory"), sign_in(lab), sign_in(lab)
    change = {"current_password": PASSWORD, "new_password": "another long password"}
    ok(lab.anonymous.post("/auth/password", change, headers=csrf))
    assert not is_let_in(lab, other)
    assert [is_let_in(lab, secret) for secret in (own, colleague, token)] == [True] * 3


def test_a_refusal_is_in_the_callers_language_and_names_the_roles_that_may(lab):
    ok(lab.auditor.put("/auth/preferences", {"language": "pt-BR"}))
    answers = [caller.post("/procedures", {}) for caller in (lab.technician, lab.auditor)]
    english, portuguese = (refused(each, 403, "role-required")["message"] for each in answers)
    assert english != portuguese
    assert "admin, signatory" in english


def test_signing_out_ends_a_sign_in_but_not_a_token_and_the_trail_tells_them_apart(lab):
    made = lab.technician.create("/tokens", {"name": "script"})
    ok(Api(lab.client, made["token"]).post("/auth/sign-out"))
    assert is_let_in(lab, made["token"])
    lab.technician.create(f"/tokens/{made['id']}/revoke")
    ok(lab.anonymous.post("/auth/sign-out", headers=sign_in(lab)[1]))
    rows = lab.auditor.read("/audit", record_type="tokens", limit=3)["items"]
    assert [row["action"] for row in rows] == ["sign-out", "sign-in", "revoke"]


def test_a_customers_transaction_sees_only_its_rows_even_through_an_alias(lab):
    own, _ = lab.instrument("a"), lab.instrument("b")
    with lab.database.reading() as db:
        db.customer_id = uuid.UUID(lab.customers["a"])
        for table in (Instrument, aliased(Instrument)):
            assert [str(each.id) for each in db.exec(select(table))] == [own["id"]]


def test_a_repeated_request_is_replayed_only_to_its_own_caller(lab):
    def made(caller):
        key = {"Idempotency-Key": "the-same-key"}
        return ok(caller.post("/customers", {"name": "C"}, headers=key))["id"]

    assert made(lab.technician) == made(lab.technician) != made(lab.admin)
