"""Stated limits, retries, and the headers on every answer."""

import pytest

from menisco.api import bodies
from menisco.api.throttle import Throttle
from tests.support.integrity import everything
from tests.support.lab import Api, ok, refused

JSON = {"Content-Type": "application/json"}


def test_a_body_beyond_a_limit_is_refused(lab):
    def post(content):
        return lab.admin.post("/customers", content=content, headers=JSON)

    refused(post(b" " * (bodies.JSON_LIMIT + 1)), 413, "body-too-large")
    refused(post(b" " * 2**20 for _ in range(3)), 413, "body-too-large")
    for depth in (bodies.NESTING_LIMIT + 1, 100_000):
        refused(post(b"[" * depth + b"]" * depth), 422, "body-too-deep")
    refused(post(b'{"name": "a", "name": "b"}'), 422, "body-repeated-field", "name")
    refused(post(b'{"name": "\\u0000"}'), 422, "text-control-character", "name")
    refused(post(b'{"name": ' + b"9" * 5000 + b"}"), 422, "value-json-invalid")
    refused(post(b"\xff\xfe\xfd"), 422, "value-json-invalid")
    refused(lab.admin.post("/customers", content=b"name=a"), 415, "body-not-json")
    too_large = bytes(bodies.FILE_LIMIT + 1)
    refused(lab.admin.post("/readings/parse", content=too_large), 413, "body-too-large")


def test_an_address_that_no_database_could_look_up_is_refused(lab):
    refused(lab.admin.get("/customers?q=%00"), 422, "text-control-character", "q")
    refused(lab.anonymous.get("/verify/%00"), 422, "text-control-character", "code")
    refused(lab.admin.get("/customers?limit=201"), 422, "value-less-than-equal", "limit")


@pytest.fixture
def limited(lab):
    lab.settings.requests_per_minute = 3
    return lab


def statuses(caller, times, path="/customers"):
    return [caller.get(path).status_code for _ in range(times)]


def test_a_caller_past_the_rate_limit_waits_and_others_do_not(limited, travel):
    assert statuses(limited.admin, 4) == [200] * 4
    response = limited.admin.get("/customers")
    refused(response, 429, "rate-limit-reached")
    assert 0 < int(response.headers["Retry-After"]) <= 60
    assert statuses(limited.technician, 1) == [200]
    assert statuses(limited.anonymous, 6, "/health") == [200] * 6
    travel(seconds=61)
    assert statuses(limited.admin, 1) == [200]


def test_replicas_share_the_count(limited):
    statuses(limited.admin, 3)
    limited.client.app.state.queues.throttle = Throttle()
    assert statuses(limited.admin, 2) == [200, 429]


def test_invented_tokens_count_against_their_address(limited):
    guesses = [statuses(Api(limited.client, f"guess-{n}"), 1)[0] for n in range(5)]
    assert guesses == [401] * 4 + [429]
    assert statuses(limited.admin, 1) == [200]


def test_a_retried_post_gets_the_first_answer_and_makes_one_record(lab, travel):
    def post(caller, name):
        return caller.post("/customers", {"name": name}, headers={"Idempotency-Key": "one"})

    first, again = post(lab.admin, "Retried"), post(lab.admin, "Retried")
    assert (again.status_code, again.json()) == (201, first.json())
    assert again.headers["Idempotent-Replayed"] and again.headers["ETag"] == first.headers["ETag"]
    assert len(everything(lab.admin, "/customers", q="retried")) == 1
    refused(post(lab.admin, "Another"), 422, "idempotency-key-reused")
    assert ok(post(lab.technician, "Retried"))["id"] != first.json()["id"]
    travel(days=8)
    ok(post(lab.admin, "Another"))


def test_answers_and_refusals_carry_the_security_headers(empty):
    for path in ("/health", "/customers", "/nothing"):
        headers = empty.anonymous.get(path).headers
        assert "default-src 'none'; script-src 'self';" in headers["Content-Security-Policy"]
        assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == (
            "nosniff",
            "no-store",
        )
