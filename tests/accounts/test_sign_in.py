import pytest
from sqlmodel import select

from menisco.records.accounts import service
from menisco.records.accounts.models import Token
from tests.support.lab import PASSWORD, Api, ok, refused


def sign_in(lab, username="technician", password=PASSWORD):
    return lab.anonymous.post("/auth/sign-in", {"username": username, "password": password})


def test_nobody_can_sign_in_or_set_up_a_new_installation_without_the_printed_code(empty):
    assert empty.anonymous.read("/setup") == {"needed": True}
    refused(sign_in(empty, "admin", "admin"), 401, "sign-in-failed")
    account = {"username": "First", "name": "First", "password": PASSWORD}
    with empty.database.writing() as db:
        code = service.new_setup_code(db)
    refused(empty.anonymous.post("/setup", account | {"code": "guess"}), 403, "setup-code-invalid")
    me = empty.anonymous.create("/setup", account | {"code": code})
    assert (me["user"]["username"], "administer" in me["permissions"]) == ("first", True)
    assert empty.anonymous.read("/setup") == {"needed": False}


def test_the_cookie_is_closed_to_scripts_and_writes_need_the_csrf_token(lab):
    response = sign_in(lab, " Technician ")
    cookie = response.headers["set-cookie"].lower()
    assert "httponly" in cookie and "samesite=lax" in cookie
    browser, csrf = lab.anonymous, {"X-CSRF-Token": ok(response)["csrf_token"]}
    refused(browser.post("/customers", {"name": "C"}), 403, "csrf-failed")
    ok(browser.post("/customers", {"name": "C"}, headers=csrf))
    secret = lab.client.cookies["menisco_session"]
    ok(browser.post("/auth/sign-out", headers=csrf))
    refused(Api(lab.client, secret).get("/auth/me"), 401, "sign-in-required")


def test_a_sign_in_expires(lab, travel):
    ok(sign_in(lab))
    travel(hours=12, seconds=1)
    refused(lab.anonymous.get("/auth/me"), 401, "sign-in-required")


def test_guessing_is_throttled_even_for_the_right_password_until_the_window_ends(lab, travel):
    for _ in range(10):
        refused(sign_in(lab, password="wrong"), 401, "sign-in-failed")
    response = sign_in(lab)
    refused(response, 429, "too-many-requests")
    assert 0 < int(response.headers["retry-after"]) <= 900
    ok(sign_in(lab, "signatory"))
    travel(minutes=15)
    ok(sign_in(lab))


def test_a_token_is_shown_once_stored_hashed_and_revocable(lab):
    made = lab.technician.create("/tokens", {"name": "script"})
    assert Api(lab.client, made["token"]).read("/auth/me")["user"]["username"] == "technician"
    with lab.database.reading() as db:
        assert made["token"] not in str([row.model_dump() for row in db.exec(select(Token))])
    assert made["token"] not in lab.admin.get("/tokens").text + lab.admin.get("/audit").text
    refused(lab.signatory.post(f"/tokens/{made['id']}/revoke"), 404, "record-not-found")
    lab.technician.create(f"/tokens/{made['id']}/revoke")
    refused(Api(lab.client, made["token"]).get("/auth/me"), 401, "sign-in-required")


def test_an_admin_makes_tokens_for_customers_but_never_for_staff(lab):
    ids = {user["username"]: user["id"] for user in lab.admin.read("/users")["items"]}
    made = lab.admin.create("/tokens", {"name": "portal", "user_id": ids["customer-a"]})
    assert made["username"] == "customer-a"
    refused(
        lab.admin.post("/tokens", {"name": "x", "user_id": ids["signatory"]}),
        403,
        "token-for-staff",
    )


def test_archiving_an_account_ends_its_access_but_the_last_admin_stays(lab):
    technician, admin = (
        f"/users/{c.read('/auth/me')['user']['id']}" for c in (lab.technician, lab.admin)
    )
    lab.admin.edit(technician, {"archived": True})
    refused(lab.technician.get("/auth/me"), 401, "sign-in-required")
    refused(sign_in(lab), 401, "sign-in-failed")
    refused(lab.admin.try_edit(admin, {"roles": ["auditor"]}), 409, "last-admin")


def test_changing_a_password_needs_the_old_one_and_ends_other_sign_ins(lab):
    ok(sign_in(lab))
    change = {"current_password": "wrong", "new_password": "another long password"}
    refused(
        lab.technician.post("/auth/password", change), 422, "password-wrong", "current_password"
    )
    ok(lab.technician.post("/auth/password", change | {"current_password": PASSWORD}))
    refused(lab.anonymous.get("/auth/me"), 401, "sign-in-required")
    ok(sign_in(lab, password="another long password"))


@pytest.mark.parametrize(
    ("fields", "status", "code"),
    [
        ({"roles": ["customer"]}, 422, "customer-role-needs-customer"),
        ({"roles": ["customer", "admin"]}, 422, "customer-role-alone"),
        ({"username": "ADMIN"}, 409, "username-taken"),
        ({"password": "short"}, 422, "value-string-too-short"),
    ],
)
def test_an_unsound_account_is_refused(lab, fields, status, code):
    account = {"username": "new", "name": "New", "roles": ["auditor"]}
    refused(lab.admin.post("/users", account | fields), status, code)
