import base64
from datetime import timedelta

import pytest

from menisco.core import clock
from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    code_of,
    enrol,
    let_in,
    path_of,
    rows,
    set_rules,
    signed_in,
    try_sign_in,
)
from tests.support.commands import menisco
from tests.support.integrity import problems
from tests.support.lab import PASSWORD, ok, refused

FACTOR = "/auth/second-factor"


@pytest.fixture(autouse=True)
def _between_steps(monkeypatch):
    """Time stands still, so that no test straddles two codes."""
    now = clock.now().replace(second=15) + timedelta(minutes=1)
    monkeypatch.setattr(clock, "now", lambda: now)


def test_it_is_on_only_once_a_code_from_the_app_is_confirmed(lab):
    other, browser = signed_in(lab), signed_in(lab)
    refused(browser.post(f"{FACTOR}/offer", {}), 422, "value-missing", "password")
    refused(browser.post(f"{FACTOR}/offer", {"password": "x"}), 422, "password-wrong", "password")
    offer = browser.create(f"{FACTOR}/offer", {"password": PASSWORD})
    assert offer["uri"].startswith("otpauth://totp/Menisco%20Example%20Laboratory:signatory?")
    assert base64.b64decode(offer["qr_code"].partition(",")[2]).startswith(b"<svg xmlns")
    ok(try_sign_in(lab))

    def confirm(code):
        return browser.post(f"{FACTOR}/confirm", {"code": code})

    refused(confirm("12"), 422, "second-factor-not-this", "code")
    slow = refused(confirm(code_of(offer["secret"], -420)), 422, "second-factor-clock")
    assert "about 7 min" in slow["message"]
    codes = ok(confirm(code_of(offer["secret"])))["codes"]
    assert (len(set(codes)), let_in(other, browser, lab.signatory)) == (10, [False, True, True])
    refused(confirm(code_of(offer["secret"])), 409, "second-factor-offer-ended")
    shown = lab.admin.get("/audit").text + lab.admin.get("/users").text
    assert [secret for secret in (offer["secret"], *codes) if secret in shown] == []
    assert problems(lab.database) == []


def test_a_sign_in_needs_a_code_that_is_timely_and_unused(lab, travel):
    secret, _ = enrol(lab.signatory)
    travel(minutes=5)
    refused(try_sign_in(lab, password="wrong", code=code_of(secret)), 401, "sign-in-failed")
    refused(try_sign_in(lab), 401, "second-factor-needed", "code")
    for seconds in (-180, 150):
        refused(try_sign_in(lab, code=code_of(secret, seconds)), 401, "second-factor-wrong")
    for seconds in (60, -60, 0):
        code = code_of(secret, seconds)
        ok(try_sign_in(lab, code=f" {code[:3]} {code[3:]}"))
        refused(try_sign_in(lab, code=code), 401, "second-factor-spent")


def test_guessing_codes_is_throttled_and_a_recovery_code_still_works_once(lab):
    secret, codes = enrol(lab.signatory)
    for _ in range(10):
        refused(try_sign_in(lab, code="12345"), 401, "second-factor-wrong")
    refused(try_sign_in(lab, code=code_of(secret, 30)), 429, "too-many-requests")
    browser = signed_in(lab, code=codes[0].lower())
    refused(try_sign_in(lab, code=codes[0]), 401, "recovery-code-wrong", "code")
    assert browser.read("/auth/me")["recovery_codes_left"] == 9
    assert [row["actor_name"] for row in rows(lab, "use-recovery-code")] == ["Signatory"]
    assert rows(lab, "sign-in-failed")[0]["after"]["failure"] == "wrong-code"
    renewed = browser.create(f"{FACTOR}/recovery-codes", {"password": PASSWORD})["codes"]
    refused(try_sign_in(lab, code=codes[1]), 401, "recovery-code-wrong")
    ok(try_sign_in(lab, code=renewed[0]))
    assert problems(lab.database) == []


def test_where_it_is_required_a_browser_can_only_set_it_up(lab):
    browser = signed_in(lab)
    set_rules(lab, second_factor_roles=["signatory"])
    for answer in (browser.get("/customers"), browser.post("/tokens", {"name": "way round"})):
        refused(answer, 403, "second-factor-required")
    assert browser.read("/auth/me")["second_factor_required"]
    for unaffected in (lab.signatory, signed_in(lab, "technician")):
        ok(unaffected.get("/customers"))
    refused(lab.signatory.post(f"{FACTOR}/offer", {}), 422, "value-missing", "password")
    enrol(browser, None)
    ok(browser.get("/customers"))
    refused(browser.post(f"{FACTOR}/remove", {"password": PASSWORD}), 409, "second-factor-kept")
    set_rules(lab, second_factor_roles=[])
    ok(browser.post(f"{FACTOR}/remove", {"password": PASSWORD}))
    ok(try_sign_in(lab))


def test_a_new_password_keeps_it_and_an_admin_removes_it_for_a_lost_phone(lab):
    _, codes = enrol(lab.signatory)
    lab.admin.edit(path_of(lab), {"password": NEW_PASSWORD})
    refused(try_sign_in(lab, password=NEW_PASSWORD), 401, "second-factor-needed")
    phone = signed_in(lab, "signatory", NEW_PASSWORD, code=codes[0])
    assert not ok(lab.admin.delete(f"{path_of(lab)}/second-factor"))["has_second_factor"]
    assert let_in(phone, signed_in(lab, "signatory", NEW_PASSWORD)) == [False, True]


def test_the_operator_lets_a_locked_out_laboratory_back_in(lab):
    enrol(lab.admin)
    lab.admin.edit(path_of(lab), {"archived": True})
    set_rules(lab, second_factor_roles=["admin"])
    for _ in range(11):
        last = try_sign_in(lab, "admin", "forgotten")
    assert last.status_code == 429
    mistyped = menisco(lab.settings, "recover", "amdin")
    assert (mistyped.status, "administrators are: admin." in mistyped.errors) == (2, True)
    password = menisco(lab.settings, "recover", "admin").output.strip()
    refused(signed_in(lab, "admin", password).get("/users"), 403, "second-factor-required")
    options = "--admin", "--lift-second-factor"
    password = menisco(lab.settings, "recover", "signatory", *options).output.strip()
    ok(signed_in(lab, "signatory", password).get("/users"))
    assert [row["actor_name"] for row in rows(lab, "recover")] == ["system"] * 2
    assert problems(lab.database) == []
