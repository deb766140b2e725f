"""Signing in through OpenID Connect, against a provider on loopback."""

import base64
import json

import pytest
from joserfc import jwk, jwt

from tests.accounts.accounts_lab import (
    NEW_PASSWORD,
    browser_of,
    code_of,
    enrol,
    path_of,
    rows,
    token_of,
    try_approve,
)
from tests.signing.keys import upload
from tests.support.integrity import problems
from tests.support.lab import PASSWORD, ok, refused
from tests.support.openid import CLIENT_SECRET, Provider, signing_key

FINISH = "/auth/provider/finish"


def visit(lab, provider, subject="her"):
    url = lab.anonymous.create("/auth/provider/start", {"next": "/approvals"})["url"]
    return provider.authorize(url, subject)


def come_in(lab, provider, subject="her"):
    return lab.anonymous.post(FINISH, visit(lab, provider, subject))


def link(caller, provider, subject="her"):
    url = caller.create("/auth/identity/link", {"password": PASSWORD})["url"]
    return caller.post(FINISH, provider.authorize(url, subject))


@pytest.fixture
def linked(lab, provider):
    provider.configure(lab)
    ok(link(lab.signatory, provider))


def test_a_wrong_address_is_refused_and_the_secret_is_kept_to_its_provider(lab, provider):
    for issuer, code in (
        ("idp.invalid", "provider-address-invalid"),
        ("http://idp.invalid", "provider-address-invalid"),
        (f"{provider.url}/elsewhere", "provider-not-openid"),
    ):
        refused(provider.try_configure(lab, issuer=issuer), 422, code, "issuer")
    provider.metadata = {"issuer": f"{provider.url}/another"}
    refused(provider.try_configure(lab), 422, "provider-other-issuer", "issuer")
    provider.metadata = {}
    pasted = f"{provider.url}/.well-known/openid-configuration"
    assert provider.configure(lab, issuer=pasted)["issuer"] == provider.url
    provider.configure(lab, name="Renamed", client_secret=None)
    changed = provider.try_configure(lab, client_id="other", client_secret=None)
    refused(changed, 422, "provider-secret-again", "client_secret")
    assert lab.anonymous.read("/auth/options")["provider"] == "Renamed"
    assert CLIENT_SECRET not in lab.admin.get("/identity-provider").text + str(rows(lab, "create"))


def test_only_its_holder_links_an_identity_and_then_signs_in_with_it(lab, provider):
    provider.configure(lab)
    refused(come_in(lab, provider), 403, "identity-not-linked")
    refused(lab.signatory.post("/auth/identity/link", {"password": "x"}), 422, "password-wrong")
    assert ok(link(lab.signatory, provider)) == {"me": None, "next": "/account"}
    refused(link(lab.technician, provider), 409, "identity-taken")
    provider.metadata = {"token_endpoint_auth_methods_supported": ["client_secret_post"]}
    answer = come_in(lab, provider)
    assert ok(answer)["next"] == "/approvals"
    user = browser_of(lab, answer).read("/auth/me")["user"]
    assert (user["username"], user["identity_linked"]) == ("signatory", True)
    lab.admin.edit(path_of(lab), {"archived": True})
    refused(come_in(lab, provider), 403, "account-has-no-access")
    causes = [row["after"]["failure"] for row in rows(lab, "sign-in-failed")]
    assert causes == ["identity-not-linked", "wrong-password", "no-access"]
    assert problems(lab.database) == []


def test_a_return_works_once_in_time_and_in_the_browser_that_left(lab, provider, linked, travel):
    back = visit(lab, provider)
    ok(lab.anonymous.post(FINISH, back))
    refused(lab.anonymous.post(FINISH, back), 422, "provider-visit-ended")
    back = visit(lab, provider)
    lab.client.cookies.clear()
    refused(lab.anonymous.post(FINISH, back), 422, "provider-visit-ended")
    back = visit(lab, provider)
    travel(minutes=16)
    refused(lab.anonymous.post(FINISH, back), 422, "provider-visit-ended")
    for elsewhere in ("//other.invalid", "https://other.invalid", "/\\other.invalid"):
        assert lab.anonymous.post("/auth/provider/start", {"next": elsewhere}).status_code == 422
    answer = lab.anonymous.post("/auth/provider/start", {}, headers={"Origin": "http://bench"})
    refused(answer, 403, "provider-other-address")


def unsigned(claims):
    parts = (json.dumps(part).encode() for part in ({"alg": "none"}, claims))
    return ".".join(base64.urlsafe_b64encode(part).decode().rstrip("=") for part in parts) + "."


def test_a_token_that_does_not_verify_lets_nobody_in(lab, provider, linked):
    for claims in ({"iss": "other"}, {"aud": "other"}, {"nonce": "other"}, {"exp": 1}, {"sub": ""}):
        provider.claims = claims
        refused(come_in(lab, provider), 422, "provider-token-invalid")
    provider.claims = {}
    for provider.sign in (
        unsigned,
        lambda claims: "not a token",
        lambda claims: jwt.encode({"alg": "RS256", "kid": "one"}, claims, signing_key("another")),
        lambda claims: jwt.encode({"alg": "HS256"}, claims, jwk.OctKey.import_key(CLIENT_SECRET)),
    ):
        refused(come_in(lab, provider), 422, "provider-token-invalid")


def test_a_refused_secret_and_a_provider_that_is_down_are_named(lab, provider, linked):
    provider.configure(lab, client_secret="expired")
    refused(come_in(lab, provider), 422, "provider-client-refused")
    provider.stop()
    refused(lab.anonymous.post("/auth/provider/start", {}), 422, "provider-unreachable")


def test_her_subject_at_another_provider_is_not_her(lab, provider, linked):
    his_own = Provider()
    try:
        his_own.configure(lab)
        refused(come_in(lab, his_own), 403, "identity-not-linked")
    finally:
        his_own.stop()


def test_a_reset_unlinks_what_the_old_password_linked(lab, provider, linked):
    assert not lab.admin.edit(path_of(lab), {"password": NEW_PASSWORD})["identity_linked"]
    refused(come_in(lab, provider), 403, "identity-not-linked")


def test_the_second_factor_is_still_asked_for(lab, provider, linked):
    secret, _ = enrol(lab.signatory)
    back = visit(lab, provider)
    refused(lab.anonymous.post(FINISH, back), 401, "second-factor-needed")
    refused(lab.anonymous.post(FINISH, back | {"code": "12345"}), 401, "second-factor-wrong")
    ok(lab.anonymous.post(FINISH, back | {"code": code_of(secret, 30)}))


def test_an_address_links_only_where_allowed_and_only_once_verified(lab, provider):
    lab.admin.edit(path_of(lab), {"email": "Signatory@example.org"})
    provider.user_info = {"sub": "her", "email": "signatory@example.org", "email_verified": True}
    provider.configure(lab)
    refused(come_in(lab, provider), 403, "identity-not-linked")
    provider.configure(lab, link_by_email=True)
    provider.claims = {"email": "signatory@example.org", "email_verified": False}
    refused(come_in(lab, provider), 403, "identity-not-linked")
    provider.claims = {}
    assert ok(come_in(lab, provider))["me"]["user"]["username"] == "signatory"
    provider.claims = {"email": "signatory@example.org", "email_verified": True}
    refused(come_in(lab, provider, "him"), 403, "identity-not-linked")


def test_the_provider_alone_never_opens_a_personal_key(lab, provider, linked, no_pdf):
    browser = browser_of(lab, come_in(lab, provider))
    ok(try_approve(browser, lab.submitted()))
    lab.signatory.create("/signing-keys", upload(holder="signatory"))
    session = lab.submitted()
    for caller in (browser, token_of(browser)):
        refused(try_approve(caller, session), 403, "approval-needs-password")
    confirmation = {"password": PASSWORD, "session_ids": [session["id"]]}
    ok(browser.post("/calibration-sessions/confirm-approval", confirmation))
    ok(try_approve(browser, session))
