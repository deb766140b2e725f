"""One attempt at a delivery, signed as the Standard Webhooks specification says."""

import base64
import hmac

import httpx

from menisco.core import clock
from menisco.core.errors import Refusal
from menisco.portal.webhooks import destinations
from menisco.portal.webhooks.schemas import Attempt, Outcome

TIME_LIMIT_S = 15
MOST_ADDRESSES = 3


def signature(key: bytes, message_id: str, timestamp: int, body: str) -> str:
    signed = hmac.digest(key, f"{message_id}.{timestamp}.{body}".encode(), "sha256")
    return f"v1,{base64.b64encode(signed).decode()}"


def send(address: str, key: bytes, message_id: str, body: str) -> Attempt:
    now, url = clock.now(), httpx.URL(address)
    headers = {
        "Host": url.netloc.decode(),
        "Content-Type": "application/json",
        "User-Agent": "Menisco",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": signature(key, message_id, int(now.timestamp()), body),
    }
    try:
        status = _post(url, headers, body)
    except Refusal:
        return Attempt(at=now, outcome="blocked")
    except httpx.TimeoutException:
        return Attempt(at=now, outcome="timed-out")
    except (httpx.HTTPError, OSError, UnicodeError):
        return Attempt(at=now, outcome="unreachable")
    outcomes: dict[int, Outcome] = {2: "delivered", 3: "redirected"}
    return Attempt(at=now, outcome=outcomes.get(status // 100, "rejected"), http_status=status)


def _post(url: httpx.URL, headers: dict[str, str], body: str) -> int:
    *others, last = destinations.addresses(url)[:MOST_ADDRESSES]
    for address in others:
        try:
            return _post_to(address, url, headers, body)
        except (httpx.ConnectError, httpx.ConnectTimeout):
            continue
    return _post_to(last, url, headers, body)


def _post_to(address: str, url: httpx.URL, headers: dict[str, str], body: str) -> int:
    # A transport of our own takes no proxy from the environment, which would dodge the check.
    with (
        httpx.Client(transport=httpx.HTTPTransport(), timeout=TIME_LIMIT_S) as client,
        client.stream(
            "POST",
            url.copy_with(host=address),
            content=body,
            headers=headers,
            extensions={"sni_hostname": url.raw_host.decode()},
            follow_redirects=False,
        ) as response,
    ):
        return response.status_code
