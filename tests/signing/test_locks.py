"""Nobody signs with another's personal key, and approval may need the password."""

import pytest
from sqlmodel import update

from menisco.calibrations.signing.models import SigningKey
from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    change_password,
    enrol,
    let_in,
    path_of,
    rows,
    set_rules,
    signed_in,
    token_of,
    try_approve,
)
from tests.signing import keys
from tests.support.commands import menisco
from tests.support.integrity import problems
from tests.support.lab import PASSWORD, ok, refused

pytestmark = pytest.mark.usefixtures("no_pdf")
OWN = "a password of her own"


@pytest.fixture
def key(lab):
    lab.admin.create("/signing-keys", keys.upload())
    own = lab.signatory.create("/signing-keys", keys.upload(holder="signatory"))
    return f"/signing-keys/{own['id']}"


def unlock(caller, key, password=keys.PASSWORD):
    return caller.post(f"{key}/unlock", {"password": password})


def reset(lab):
    lab.admin.edit(path_of(lab), {"password": NEW_PASSWORD})


def archive(lab):
    for archived in (True, False):
        lab.admin.edit(path_of(lab), {"archived": archived})


def remove_second_factor(lab):
    enrol(lab.signatory)
    ok(lab.admin.delete(f"{path_of(lab)}/second-factor"))


@pytest.mark.parametrize(
    ("reason", "act"),
    [
        ("password-reset", lambda lab: lab.admin.edit(path_of(lab), {"password": PASSWORD})),
        ("renamed", lambda lab: lab.admin.edit(path_of(lab), {"name": "Someone Else"})),
        ("account-archived", archive),
        ("second-factor-removed", remove_second_factor),
        ("token-by-operator", lambda lab: menisco(lab.settings, "token", "signatory")),
    ],
)
def test_the_key_is_locked_until_its_holder_gives_its_password(lab, key, reason, act):
    session = lab.submitted()
    act(lab)
    browser = signed_in(lab)
    assert browser.read(key)["lock_reason"] == reason
    assert not browser.read("/signing-keys/status")["signed"]
    refused(try_approve(browser, session), 409, "signing-key-locked")
    refused(unlock(browser, key, PASSWORD), 422, "signing-unlock-wrong", "password")
    assert not ok(unlock(browser, key))["locked"]
    assert ok(try_approve(browser, session))["certificate"]["number"].endswith("0001")
    assert (len(rows(lab, "lock")) > 0, len(rows(lab, "unlock"))) == (True, 1)
    assert problems(lab.database) == []


def test_her_own_changes_and_harmless_edits_lock_nothing(lab, key):
    ok(change_password(lab.signatory, PASSWORD, OWN))
    lab.admin.edit(path_of(lab), {"name": "Signatory", "job_title": "Head", "password": None})
    assert not lab.admin.read(key)["locked"]


def test_whoever_got_in_after_a_reset_gains_nothing_from_her_unlocking(lab, key):
    session = lab.submitted()
    reset(lab)
    his = signed_in(lab, "signatory", NEW_PASSWORD)
    his_token = token_of(his)
    lab.admin.edit(path_of(lab), {"username": "signatory2"})
    lab.admin.edit(path_of(lab, "signatory2"), {"username": "signatory"})
    hers = signed_in(lab, "signatory", NEW_PASSWORD)
    ok(unlock(hers, key))
    assert let_in(his, his_token, hers) == [False, False, True]
    # He still knows the password that he chose.
    his = signed_in(lab, "signatory", NEW_PASSWORD)
    his_token = token_of(his)
    refused(try_approve(his, session), 409, "signing-key-locked")
    ok(change_password(hers, NEW_PASSWORD, NEW_PASSWORD))
    assert lab.admin.read(key)["locked"]
    ok(change_password(hers, NEW_PASSWORD, OWN))
    assert let_in(his_token) == [False]
    ok(try_approve(signed_in(lab, "signatory", OWN), session))


def test_he_cannot_open_it_by_changing_the_password_in_her_place(lab, key):
    reset(lab)
    ok(unlock(signed_in(lab, "signatory", NEW_PASSWORD), key))
    his = signed_in(lab, "signatory", NEW_PASSWORD)
    ok(change_password(his, NEW_PASSWORD, OWN))
    refused(try_approve(his, lab.submitted()), 409, "signing-key-locked")


def test_only_the_holder_may_try_and_only_ten_times(lab, key):
    lab.admin.edit(path_of(lab), {"name": "Renamed"})
    refused(unlock(lab.account("deputy", "signatory", "admin"), key), 403, "signing-key-not-yours")
    for _ in range(10):
        refused(unlock(lab.signatory, key, "guess"), 422, "signing-unlock-wrong")
    refused(unlock(lab.signatory, key), 429, "too-many-requests")


def test_a_key_from_an_earlier_version_is_unlocked_by_its_file(lab, key):
    with lab.database.writing() as db:
        db.exec(update(SigningKey).values(sealed_password_hash=None))
    archive(lab)
    his, hers = signed_in(lab), signed_in(lab)
    refused(unlock(hers, key), 409, "signing-key-needs-file")
    lab.admin.create(f"{key}/retire")
    assert not hers.create("/signing-keys", keys.upload(holder="signatory"))["locked"]
    assert let_in(his, hers) == [False, True]


def test_installing_a_key_can_put_everyone_else_out(lab):
    other, hers = signed_in(lab), signed_in(lab)
    hers.create("/signing-keys", keys.upload(holder="signatory", end_other_access=True))
    assert let_in(other, lab.signatory, hers) == [False, False, True]


def test_a_certificate_approved_before_the_lock_is_still_signed(lab, key, tmp_path):
    certificate = lab.issued()
    reset(lab)
    pdf = lab.admin.get(f"/certificates/{certificate['id']}/pdf").content
    keys.assert_signed_by("Laboratory key", pdf, tmp_path)


def test_the_password_covers_one_batch_of_one_sign_in_for_half_an_hour(lab, travel):
    set_rules(lab, password_at_approval=True)
    first, second, late, returned, other = (lab.submitted() for _ in range(5))
    browser, path = signed_in(lab), "/calibration-sessions/confirm-approval"
    assert browser.read("/signing-keys/status")["password_at_approval"]
    refused(try_approve(browser, first), 403, "approval-needs-password")
    batch = {"session_ids": [each["id"] for each in (first, second, late, returned)]}
    refused(browser.post(path, batch | {"password": "wrong"}), 422, "password-wrong", "password")
    ok(browser.post(path, batch | {"password": PASSWORD}))
    refused(try_approve(lab.signatory, first), 403, "approval-needs-password")
    browser.create(f"/calibration-sessions/{returned['id']}/return", {"reason": "R"})
    lab.technician.create(f"/calibration-sessions/{returned['id']}/submit")
    statuses = [try_approve(browser, each).status_code for each in (first, second, returned, other)]
    assert statuses == [200, 200, 403, 403]
    travel(minutes=31)
    refused(try_approve(browser, late), 403, "approval-needs-password")
    assert len(rows(lab, "confirm-password")) == 2
    assert problems(lab.database) == []
