"""An OpenID Connect provider on loopback. It checks the client's secret, PKCE and the redirect."""

import base64
import hashlib
import html
import json
import secrets
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

import pytest
from joserfc import jwk, jwt

from menisco.core import clock
from tests.support.lab import ok

CLIENT_ID, CLIENT_SECRET = "menisco", "a secret: with + signs"


@cache
def signing_key(_name="the provider's"):
    return jwk.RSAKey.generate_key(2048, {"kid": "one"})


class Provider:
    """`claims` go into each ID token, which `sign` makes; `metadata` into the configuration."""

    def __init__(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.server.provider = self
        self.url = f"http://127.0.0.1:{self.server.server_port}"
        self.grants, self.claims, self.metadata, self.user_info = {}, {}, {}, {}
        self.sign = lambda claims: jwt.encode({"alg": "RS256", "kid": "one"}, claims, signing_key())
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.server.shutdown()
        self.server.server_close()

    def try_configure(self, lab, **changes):
        given = {"name": "Institute", "issuer": self.url, "client_id": CLIENT_ID}
        given |= {"client_secret": CLIENT_SECRET} | changes
        return lab.admin.put("/identity-provider", given, headers={"If-Match": "*"})

    def configure(self, lab, **changes):
        return ok(self.try_configure(lab, **changes))

    def authorize(self, url, subject):
        """What a browser is sent back with, once `subject` has signed in at `url`."""
        asked = dict(parse_qsl(urlsplit(url).query))
        assert (asked["client_id"], asked["code_challenge_method"]) == (CLIENT_ID, "S256")
        code = secrets.token_urlsafe()
        self.grants[code] = asked | {"sub": subject}
        return {"state": asked["state"], "authorization_code": code}

    def configuration(self):
        paths = {"authorization_endpoint": "authorize", "token_endpoint": "token"}
        paths |= {"jwks_uri": "keys", "userinfo_endpoint": "user"}
        endpoints = {name: f"{self.url}/{path}" for name, path in paths.items()}
        return {"issuer": self.url} | endpoints | self.metadata

    def token(self, form, authorization):
        client = form.get("client_id"), form.get("client_secret")
        if authorization:
            pair = base64.b64decode(authorization.removeprefix("Basic ")).decode()
            client = tuple(map(unquote, pair.split(":")))
        if client != (CLIENT_ID, CLIENT_SECRET):
            return 401, {"error": "invalid_client"}
        grant = self.grants.pop(form["code"], {})
        hashed = hashlib.sha256(form["code_verifier"].encode()).digest()
        proof = base64.urlsafe_b64encode(hashed).decode().rstrip("="), form["redirect_uri"]
        if proof != (grant.get("code_challenge"), grant.get("redirect_uri")):
            return 400, {"error": "invalid_grant"}
        now = int(clock.now().timestamp())
        claims = {"iss": self.url, "aud": CLIENT_ID, "iat": now, "exp": now + 300}
        claims |= {"sub": grant["sub"], "nonce": grant["nonce"]} | self.claims
        return 200, {"access_token": "a", "token_type": "Bearer", "id_token": self.sign(claims)}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, path = self.server.provider, urlsplit(self.path).path
        documents = {
            "/.well-known/openid-configuration": provider.configuration(),
            "/keys": {"keys": [signing_key().as_dict(private=False)]},
            "/user": provider.user_info,
        }
        if path == "/authorize":
            form = f'<form method="post" action="{html.escape(self.path)}">'
            form += '<label>Subject <input name="sub"></label><button>Allow</button>'
            self._answer(200, form + '<button name="deny" value="1">Deny</button>', "text/html")
        else:
            self._answer(200 if path in documents else 404, json.dumps(documents.get(path)))

    def do_POST(self):
        provider = self.server.provider
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        if self.path == "/token":
            status, answer = provider.token(form, self.headers["Authorization"])
            return self._answer(status, json.dumps(answer))
        back = provider.authorize(self.path, form.get("sub"))
        told = (
            {"error": "access_denied"} if "deny" in form else {"code": back["authorization_code"]}
        )
        target = dict(parse_qsl(urlsplit(self.path).query))["redirect_uri"]
        query = urlencode(told | {"state": back["state"]})
        return self._answer(303, "", Location=f"{target}?{query}")

    def _answer(self, status, text, media_type="application/json", **headers):
        self.send_response(status)
        for name, value in ({"Content-Type": media_type} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def provider():
    served = Provider()
    yield served
    served.stop()
