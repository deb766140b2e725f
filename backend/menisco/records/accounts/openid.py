"""The client's side of OpenID Connect Core 1.0, 3.1: the code flow, with PKCE (RFC 7636)."""

import json
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, urlsplit

import httpx
from pydantic import BaseModel, ValidationError

from menisco.core import clock
from menisco.core.errors import Refusal
from menisco.records.laboratory.address import is_local

TIME_LIMIT_S = 10
LARGEST_ANSWER = 2**20
CLOCK_LEEWAY_S = 120
# Only public keys prove anything: a token that is unsigned, or signed with a secret, is refused.
ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]


class Discovery(BaseModel):
    """OpenID Connect Discovery 1.0, 3."""

    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    userinfo_endpoint: str | None = None
    token_endpoint_auth_methods_supported: list[str] = ["client_secret_basic"]


@dataclass(frozen=True)
class Registration:
    client_id: str
    client_secret: str | None
    redirect_uri: str


@dataclass(frozen=True)
class Identity:
    subject: str
    verified_email: str | None


def discover(issuer: str) -> Discovery:
    issuer = issuer.removesuffix("/.well-known/openid-configuration")
    if not _may_call(issuer, issuer):
        raise Refusal("provider-address-invalid", "issuer")
    answer = _ask("GET", f"{issuer.rstrip('/')}/.well-known/openid-configuration")
    try:
        found = Discovery.model_validate(answer)
    except ValidationError:
        raise Refusal("provider-not-openid", "issuer") from None
    if found.issuer.rstrip("/") != issuer.rstrip("/"):
        raise Refusal("provider-other-issuer", "issuer", issuer=found.issuer[:200])
    endpoints = found.authorization_endpoint, found.token_endpoint, found.jwks_uri
    if not all(_may_call(url, issuer) for url in (*endpoints, found.userinfo_endpoint or issuer)):
        raise Refusal("provider-not-openid", "issuer")
    return found


def authorization_url(
    provider: Discovery, client: Registration, *, state: str, nonce: str, verifier: str
) -> str:
    from authlib.oauth2.rfc6749.parameters import prepare_grant_uri
    from authlib.oauth2.rfc7636 import create_s256_code_challenge

    url: str = prepare_grant_uri(
        provider.authorization_endpoint,
        client.client_id,
        "code",
        client.redirect_uri,
        "openid email",
        state,
        nonce=nonce,
        code_challenge=create_s256_code_challenge(verifier),
        code_challenge_method="S256",
        # A bench's computer is shared: the last person's session there must not sign in the next.
        prompt="login",
    )
    return url


def identify(
    provider: Discovery, client: Registration, *, code: str, nonce: str, verifier: str
) -> Identity:
    answer = _exchange(provider, client, code, verifier)
    claims = _checked_claims(provider, client, answer, nonce)
    subject, told = str(claims["sub"]), claims
    if "email" not in claims and provider.userinfo_endpoint and answer.get("access_token"):
        bearer = {"Authorization": f"Bearer {answer['access_token']}"}
        told = _ask("GET", provider.userinfo_endpoint, headers=bearer)
    verified = told.get("email_verified") in (True, "true") and told.get("sub") == claims["sub"]
    email = told.get("email")
    return Identity(subject, email if verified and isinstance(email, str) else None)


def _exchange(
    provider: Discovery, client: Registration, code: str, verifier: str
) -> dict[str, Any]:
    form = {
        "grant_type": "authorization_code",
        "code": code,
        "redirect_uri": client.redirect_uri,
        "code_verifier": verifier,
    }
    basic = None
    if client.client_secret is None:
        form["client_id"] = client.client_id
    elif "client_secret_basic" in provider.token_endpoint_auth_methods_supported:
        basic = quote(client.client_id, safe=""), quote(client.client_secret, safe="")
    else:
        form |= {"client_id": client.client_id, "client_secret": client.client_secret}
    answer = _ask("POST", provider.token_endpoint, data=form, auth=basic)
    if answer.get("error") in ("invalid_client", "unauthorized_client"):
        raise Refusal("provider-client-refused")
    if not isinstance(answer.get("id_token"), str):
        raise Refusal("provider-visit-ended")
    return answer


def _checked_claims(
    provider: Discovery, client: Registration, answer: dict[str, Any], nonce: str
) -> dict[str, Any]:
    from authlib.oidc.core import CodeIDToken
    from joserfc import errors, jwk, jws, jwt

    keys: Any = _ask("GET", provider.jwks_uri)
    expected = {
        "iss": {"essential": True, "value": provider.issuer},
        "aud": {"essential": True, "value": client.client_id},
        "sub": {"essential": True},
    }
    sent = {"nonce": nonce, "client_id": client.client_id}
    registry = jws.JWSRegistry(algorithms=ALGORITHMS, strict_check_header=False)
    try:
        token = jwt.decode(answer["id_token"], jwk.KeySet.import_key_set(keys), registry=registry)
        claims = CodeIDToken(token.claims, token.header, expected, sent)
        claims.validate(int(clock.now().timestamp()), CLOCK_LEEWAY_S)
    except (errors.JoseError, ValueError, TypeError, KeyError):
        raise Refusal("provider-token-invalid") from None
    if not str(claims["sub"]).isprintable() or len(str(claims["sub"])) > 255:
        raise Refusal("provider-token-invalid")
    return dict(claims)


def _may_call(url: str, issuer: str) -> bool:
    """HTTPS, unless the provider is on this machine. One elsewhere cannot point us at this one."""
    try:
        parts = httpx.URL(url)
    except (httpx.InvalidURL, ValueError):
        return False
    if not parts.host or parts.userinfo or not 0 < (parts.port or 443) < 2**16:
        return False
    if is_local(url):
        return is_local(issuer) and parts.scheme in ("http", "https")
    return parts.scheme == "https"


def _ask(method: str, url: str, **options: Any) -> dict[str, Any]:
    """The JSON object that it answers with, or an empty one. Redirects are not followed."""
    unreachable = Refusal("provider-unreachable", "issuer", host=urlsplit(url).hostname)
    deadline, body = time.monotonic() + TIME_LIMIT_S, b""
    try:
        with (
            httpx.Client(timeout=TIME_LIMIT_S, trust_env=not is_local(url)) as client,
            client.stream(method, url, **options) as response,
        ):
            for part in response.iter_bytes():
                body += part
                if len(body) > LARGEST_ANSWER or time.monotonic() > deadline:
                    raise unreachable
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError):
        raise unreachable from None
    if response.is_server_error:
        raise unreachable
    try:
        answer = json.loads(body)
    except (ValueError, RecursionError):
        return {}
    return answer if isinstance(answer, dict) else {}
