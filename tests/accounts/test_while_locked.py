"""Another process holds the write lock, as during a long import."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import pytest

from menisco.core import rate_limits
from menisco.core.database import Database
from menisco.core.errors import TooManyRequests
from menisco.records.accounts import resets, service
from menisco.records.accounts.settling import settle
from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    code_of,
    enrol,
    let_in,
    rows,
    signed_in,
    try_sign_in,
)
from tests.support.integrity import problems
from tests.support.lab import ok, refused


@contextmanager
def held(lab):
    with closing(Database(lab.settings)) as other, other.writing(wait_s=30) as db:
        yield db


def test_people_sign_in_and_read_and_the_trail_catches_up(lab):
    secret, codes = enrol(lab.signatory)
    with held(lab):
        refused(try_sign_in(lab, "technician", "wrong"), 401, "sign-in-failed")
        browser = signed_in(lab, "technician")
        for code in (code_of(secret, 30), codes[0]):
            signed_in(lab, code=code)
            assert try_sign_in(lab, code=code).status_code == 401
        assert len(browser.read("/customers")["items"]) == 2
        [own] = browser.read("/auth/sign-ins")
        assert own["current"] and own["last_seen_at"]
        assert rows(lab, "sign-in") == rows(lab, "sign-in-failed") == []
    browser.create("/customers", {"name": "Written at once"})
    settle(lab.database, 5)
    assert [row["actor_name"] for row in rows(lab, "sign-in")] == ["Technician", *["Signatory"] * 2]
    assert len(rows(lab, "sign-in-failed")) == 3
    assert lab.signatory.read("/auth/me")["recovery_codes_left"] == 9
    assert browser.read("/auth/sign-ins")[0]["id"] == own["id"]
    ok(browser.post("/auth/sign-out"))
    assert let_in(browser) == [False]
    assert problems(lab.database) == []


def test_a_sign_in_that_overlaps_a_reset_does_not_survive_it(lab):
    with held(lab) as db:
        resets.reset_password(db, service.user_named(db, "signatory"), NEW_PASSWORD, given=True)
        browser = signed_in(lab)
        assert let_in(browser) == [True]
    assert let_in(browser) == [False]
    settle(lab.database, 5)
    assert (let_in(browser), len(rows(lab, "sign-in"))) == ([False], 1)


def test_look_ups_and_the_health_check_answer_and_are_still_limited(lab, no_pdf):
    path = f"/verify/{lab.issued()['verification_code']}"
    with held(lab), ThreadPoolExecutor(12) as threads:
        statuses = list(threads.map(lambda _: lab.anonymous.get(path).status_code, range(64)))
        ok(lab.anonymous.get("/health"))
    assert sorted(statuses) == [200] * 60 + [429] * 4


def test_processes_share_a_limit(lab):
    with held(lab) as other:
        for database in (lab.database, other.database):
            rate_limits.hit(database, "shared", most=2, seconds=60)
        with pytest.raises(TooManyRequests):
            rate_limits.hit(lab.database, "shared", most=2, seconds=60)
