"""Follows each request that comes with a `Progress-Key`, for as long as it runs."""

from fastapi import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from menisco.core import progress

_running: dict[tuple[str | None, ...], progress.Count] = {}


class Followed:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        key = scope["type"] == "http" and Request(scope).headers.get("progress-key")
        if not key:
            return await self.app(scope, receive, send)
        name = _name(Request(scope), key)
        _running[name] = count = progress.Count()
        try:
            with progress.following(count):
                await self.app(scope, receive, send)
        finally:
            _running.pop(name, None)


def of(request: Request, key: str) -> progress.Count:
    """Of a request that this process is answering for the same caller."""
    return _running.get(_name(request, key)) or progress.Count()


def _name(request: Request, key: str) -> tuple[str | None, ...]:
    return request.headers.get("authorization"), request.headers.get("cookie"), key
