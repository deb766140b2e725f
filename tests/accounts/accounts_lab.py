"""Short ways to sign in, reset an account and read its trail."""

from datetime import timedelta

import pyotp

from menisco.core import clock
from tests.support.lab import PASSWORD, Api, ok

NEW_PASSWORD = "another long password"


def try_sign_in(lab, username="signatory", password=PASSWORD, **more):
    return lab.anonymous.post("/auth/sign-in", {"username": username, "password": password} | more)


def browser_of(lab, response):
    """The caller of the sign-in that this response opened."""
    ok(response)
    lab.client.cookies.delete("menisco_session")
    return Api(lab.client, response.cookies["menisco_session"])


def signed_in(lab, *account, **more):
    return browser_of(lab, try_sign_in(lab, *account, **more))


def let_in(*callers):
    return [caller.get("/auth/me").is_success for caller in callers]


def token_of(caller, **fields):
    return Api(caller.client, caller.create("/tokens", {"name": "script"} | fields)["token"])


def path_of(lab, username="signatory"):
    users = (u for flag in (False, True) for u in lab.admin.read("/users", archived=flag)["items"])
    return next(f"/users/{user['id']}" for user in users if user["username"] == username)


def set_rules(lab, **rules):
    return lab.admin.edit("/access-rules", rules)


def change_password(caller, current, new):
    return caller.post("/auth/password", {"current_password": current, "new_password": new})


def code_of(secret, seconds=0):
    """What a phone shows whose clock is so many seconds ahead."""
    return pyotp.TOTP(secret).at(clock.now() + timedelta(seconds=seconds))


def enrol(caller, password=PASSWORD):
    """The app's secret, and the recovery codes."""
    secret = caller.create("/auth/second-factor/offer", {"password": password})["secret"]
    return secret, caller.create("/auth/second-factor/confirm", {"code": code_of(secret)})["codes"]


def rows(lab, action):
    """Oldest first."""
    found = lab.auditor.read("/audit", limit=200)["items"]
    return [row for row in reversed(found) if row["action"] == action]


def try_approve(caller, session):
    return caller.post(f"/calibration-sessions/{session['id']}/approve")
