"""The general rate limit: so many requests a minute for each credential, or else each address.

Replicas share the count through the database. Each adds its requests in batches, so that reading
does not have to take the write lock every time; a caller may so exceed the limit by a batch or two.
"""

import math
from collections import Counter
from datetime import datetime, timedelta

import anyio
from fastapi import Request
from fastapi.security.utils import get_authorization_scheme_param

from menisco.core import clock, failures, rate_limits
from menisco.core.database import Database
from menisco.core.errors import TooManyRequests
from menisco.core.sealing import digest

COOKIE = "menisco_session"
WINDOW = timedelta(minutes=1)
BATCHES_PER_WINDOW = 60


class Throttle:
    """Used on the event loop only."""

    def __init__(self) -> None:
        self._since = clock.now()
        self._unreported: Counter[str] = Counter()
        self._blocked_until: dict[str, datetime] = {}
        self._reporter = anyio.CapacityLimiter(1)

    def admit(self, request: Request) -> None:
        now = clock.now()
        if now - self._since > WINDOW:
            self._since = now
            self._unreported.clear()
            self._blocked_until = {k: end for k, end in self._blocked_until.items() if end > now}
        if self._blocked_until:
            self._refuse_if_blocked(request, _credential(request) or _address(request))

    def refuse_stranger(self, request: Request) -> None:
        """Count a failed credential against the caller's address."""
        self._refuse_if_blocked(request, _address(request))

    def _refuse_if_blocked(self, request: Request, key: str) -> None:
        now = clock.now()
        wait = math.ceil((self._blocked_until.get(key, now) - now).total_seconds())
        if wait > 0:
            most = request.app.state.settings.requests_per_minute
            refusal = TooManyRequests("rate-limit-reached", most=most, seconds=wait)
            refusal.headers["Retry-After"] = str(wait)
            raise refusal

    async def count(self, request: Request, *, known: bool) -> None:
        database: Database = request.app.state.database
        most = database.settings.requests_per_minute
        if most == 0:
            return
        key = (known and _credential(request)) or _address(request)
        self._unreported[key] += 1
        if self._unreported[key] >= most / BATCHES_PER_WINDOW:
            batch = self._unreported.pop(key)
            if wait := await anyio.to_thread.run_sync(
                _report, database, key, batch, limiter=self._reporter
            ):
                self._blocked_until[key] = clock.now() + timedelta(seconds=wait)


def _report(database: Database, key: str, batch: int) -> int:
    """Seconds to wait, if the limit is passed."""
    most = database.settings.requests_per_minute
    try:
        rate_limits.hit(database, key, most=most, seconds=WINDOW.seconds, count=batch)
    except TooManyRequests as refusal:
        return int(refusal.headers["Retry-After"])
    except Exception as error:
        # A full disk must not stop people from reading.
        if failures.refusal_for(error) is None:
            raise
    return 0


def _credential(request: Request) -> str | None:
    scheme, token = get_authorization_scheme_param(request.headers.get("authorization"))
    secret = (scheme.lower() == "bearer" and token) or request.cookies.get(COOKIE)
    return f"requests {digest(secret)}" if secret else None


def _address(request: Request) -> str:
    return f"requests {request.client.host if request.client else ''}"
