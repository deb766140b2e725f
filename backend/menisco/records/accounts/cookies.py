"""The browser's cookies, and the addresses at which it would not keep them."""

import secrets
from datetime import timedelta

from fastapi import Request, Response

from menisco.core.database import Db
from menisco.core.errors import Forbidden
from menisco.records.accounts import tokens
from menisco.records.laboratory import address

SIGN_IN = "menisco_session"
VISIT = "menisco_provider"


def https_address(db: Db) -> str | None:
    """Set when cookies are always marked Secure."""
    url = db.settings.public_url
    return url if url.startswith("https:") else None


def refuse_plain_http(db: Db, request: Request) -> None:
    """A browser drops a Secure cookie that comes over HTTP, except from its own machine.

    Origin tells how the browser came. Behind a proxy, the request's own scheme may not.
    """
    origin = request.headers.get("origin", "")
    if (url := https_address(db)) and origin.startswith("http:") and not address.is_local(origin):
        raise Forbidden("https-needed", url=url)


def set_sign_in(db: Db, request: Request, response: Response, secret: str) -> None:
    _set(db, request, response, SIGN_IN, secret, tokens.SIGN_IN_LASTS)


def mark_browser(db: Db, request: Request, response: Response) -> str:
    """The secret by which a browser that returns from the identity provider is known."""
    public, origin = address.link(db), request.headers.get("origin")
    if origin and origin != _origin_of(public):
        raise Forbidden("provider-other-address", url=public)
    secret = request.cookies.get(VISIT) or secrets.token_urlsafe(32)
    _set(db, request, response, VISIT, secret, timedelta(hours=1))
    return secret


def _origin_of(url: str) -> str:
    scheme, _, rest = url.lower().partition("://")
    usual_port = ":443" if scheme == "https" else ":80"
    return f"{scheme}://{rest.partition('/')[0].removesuffix(usual_port)}"


def _set(
    db: Db, request: Request, response: Response, name: str, value: str, lasts: timedelta
) -> None:
    secure = request.url.scheme == "https" or https_address(db) is not None
    seconds = int(lasts.total_seconds())
    response.set_cookie(name, value, seconds, secure=secure, httponly=True, samesite="lax")
