"""One attempt at a delivery, signed as the Standard Webhooks specification says."""

import asyncio
import base64
import hmac
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus

import httpx

from menisco.core import clock
from menisco.core.errors import Refusal
from menisco.portal.webhooks import destinations
from menisco.portal.webhooks.schemas import Attempt, Outcome

TIME_LIMIT_S = 15
MOST_ADDRESSES = 3
LONGEST_PAUSE = timedelta(days=1)


def signature(key: bytes, message_id: str, timestamp: int, body: str) -> str:
    signed = hmac.digest(key, f"{message_id}.{timestamp}.{body}".encode(), "sha256")
    return f"v1,{base64.b64encode(signed).decode()}"


def send(
    address: str, key: bytes, message_id: str, body: str, former_keys: Sequence[bytes] = ()
) -> Attempt:
    now, url = clock.now(), httpx.URL(address)
    signatures = (
        signature(each, message_id, int(now.timestamp()), body) for each in (key, *former_keys)
    )
    headers = {
        "Host": url.netloc.decode(),
        "Content-Type": "application/json",
        "User-Agent": "Menisco",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }
    try:
        response = _post(url, headers, body)
    except Refusal:
        return Attempt(at=now, outcome="blocked")
    except (httpx.TimeoutException, TimeoutError):
        return Attempt(at=now, outcome="timed-out")
    except (httpx.HTTPError, OSError, UnicodeError):
        return Attempt(at=now, outcome="unreachable")
    status = response.status_code
    if response.is_success:
        return Attempt(at=now, outcome="delivered", http_status=status)
    if status == HTTPStatus.GONE:
        return Attempt(at=now, outcome="gone", http_status=status)
    outcome: Outcome = "redirected" if status // 100 == 3 else "rejected"
    later = retry_at(response.headers.get("retry-after"), clock.now())
    return Attempt(at=now, outcome=outcome, http_status=status, retry_at=later)


def retry_at(header: str | None, now: datetime) -> datetime | None:
    """`Retry-After` is a count of seconds or a date (RFC 9110, 10.2.3)."""
    text = (header or "").strip()
    try:
        if text.isdecimal():
            asked = now + timedelta(seconds=min(int(text), LONGEST_PAUSE.total_seconds()))
        else:
            asked = parsedate_to_datetime(text)
            asked = asked.astimezone(UTC) if asked.tzinfo else asked.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
    return min(asked, now + LONGEST_PAUSE) if asked > now else None


def _post(url: httpx.URL, headers: dict[str, str], body: str) -> httpx.Response:
    *others, last = destinations.addresses(url)[:MOST_ADDRESSES]
    for address in others:
        try:
            return _post_to(address, url, headers, body)
        except (httpx.ConnectError, httpx.ConnectTimeout):
            continue
    return _post_to(last, url, headers, body)


def _post_to(address: str, url: httpx.URL, headers: dict[str, str], body: str) -> httpx.Response:
    """httpx limits each read, so a receiver that answers byte by byte needs a deadline too."""

    async def exchange() -> httpx.Response:
        limits = httpx.Timeout(None, connect=TIME_LIMIT_S * 2 / 3)
        # A transport of our own takes no proxy from the environment, which would dodge the check.
        async with (
            httpx.AsyncClient(transport=httpx.AsyncHTTPTransport(), timeout=limits) as client,
            asyncio.timeout(TIME_LIMIT_S),
            client.stream(
                "POST",
                url.copy_with(host=address),
                content=body,
                headers=headers,
                extensions={"sni_hostname": url.raw_host.decode()},
                follow_redirects=False,
            ) as response,
        ):
            return response

    # The caller's thread may run an event loop already.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, exchange()).result()
