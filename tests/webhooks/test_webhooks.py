"""Deliveries go to a receiver on loopback; the guard is tried with a stubbed resolver."""

import base64
import json
import socket
import threading
import time
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest

from examples.portal_client import is_genuine
from menisco.portal.webhooks import background, destinations, outbox, sending
from tests.support.integrity import problems
from tests.support.lab import refused
from tests.support.server import Server

pytestmark = pytest.mark.usefixtures("no_pdf")


@pytest.fixture(autouse=True)
def only_when_asked(monkeypatch):
    monkeypatch.setattr(background, "LOOK_EVERY_S", 3600)


@pytest.fixture
def port(monkeypatch):
    monkeypatch.setenv("MENISCO_WEBHOOK_ALLOWED_NETWORKS", "127.0.0.1/32")
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@contextmanager
def receiver(port, status=204, headers=None):
    received = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            received.append(
                (self.path, self.headers, self.rfile.read(int(self.headers["content-length"])))
            )
            self.send_response(status)
            self.send_header("Location", f"http://127.0.0.1:{port}/elsewhere")
            for name, value in (headers or {}).items():
                self.send_header(name, value)
            self.end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", port), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield received
        server.shutdown()


def subscribe(lab, url, **fields):
    return lab.admin.create("/webhooks", {"name": "Portal", "url": url} | fields)


def log(lab, webhook):
    return lab.auditor.read(f"/webhooks/{webhook['id']}/deliveries")["items"]


def drain(lab):
    while outbox.deliver_due(lab.database):
        pass


def test_the_signature_is_that_of_the_specifications_own_example():
    key = base64.b64decode("MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw")
    signed = sending.signature(
        key, "msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, '{"test": 2432232314}'
    )
    assert signed == "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="


def test_issue_amendment_and_withdrawal_are_each_announced_once_and_signed(lab, port):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/hook", customer_id=lab.customers["a"])
    original, _ = lab.issued(), lab.issued(customer="b")
    draft = lab.technician.create(
        f"/certificates/{original['id']}/amend", {"reason": "R", "changes": "C"}
    )
    new = lab.approve(lab.technician.create(f"/calibration-sessions/{draft['id']}/submit"))[
        "certificate"
    ]
    lab.signatory.create(f"/certificates/{new['id']}/withdraw", {"reason": "Wrong item."})
    with receiver(port) as received:
        drain(lab)
    events = [json.loads(body) for _, _, body in received]
    assert sorted(
        (e["type"], e["data"]["number"], e["data"].get("replaced_by_id")) for e in events
    ) == [
        ("certificate.amended", original["number"], new["id"]),
        ("certificate.issued", original["number"], None),
        ("certificate.issued", new["number"], None),
        ("certificate.withdrawn", new["number"], None),
    ]
    assert all(is_genuine(webhook["secret"], headers, body) for _, headers, body in received)
    assert not is_genuine(webhook["secret"], received[0][1], received[0][2] + b" ")
    assert (
        webhook["secret"][6:] not in lab.admin.get("/webhooks").text + lab.admin.get("/audit").text
    )


def test_a_refused_approval_announces_nothing(lab, port):
    webhook, session = subscribe(lab, f"http://127.0.0.1:{port}/"), lab.submitted()
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"address": None})
    refused(
        lab.signatory.post(f"/calibration-sessions/{session['id']}/approve"),
        409,
        "customer-incomplete",
    )
    assert log(lab, webhook) == []


def test_a_failing_delivery_backs_off_gives_up_and_can_be_sent_again(lab, port, travel):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/hook")
    lab.issued()
    with receiver(port, 307) as redirected:
        assert outbox.deliver_due(lab.database) == 1
        for wait in outbox.BACK_OFF_S:
            travel(seconds=wait - 4)
            assert outbox.deliver_due(lab.database) == 0
            travel(seconds=4)
            assert outbox.deliver_due(lab.database) == 1
    [delivery] = log(lab, webhook)
    assert {path for path, _, _ in redirected} == {"/hook"}
    assert (delivery["status"], len(delivery["attempts"])) == ("failed", 12)
    assert "HTTP 307" in delivery["attempts"][0]["message"]
    lab.admin.create(f"/webhook-deliveries/{delivery['id']}/redeliver")
    with receiver(port) as received:
        drain(lab)
    assert [headers["webhook-id"] for _, headers, _ in received] == [delivery["id"]]
    assert log(lab, webhook)[0]["status"] == "delivered"


def test_a_delivery_claimed_by_a_process_that_died_is_taken_over(lab, port, travel, monkeypatch):
    subscribe(lab, f"http://127.0.0.1:{port}/")
    lab.issued()
    with monkeypatch.context() as dying, pytest.raises(ZeroDivisionError):
        dying.setattr(sending, "send", lambda *_: 1 / 0)
        drain(lab)
    with receiver(port) as received:
        assert outbox.deliver_due(lab.database) == 0
        travel(seconds=outbox.CLAIM.total_seconds())
        drain(lab)
    assert len(received) == 1


def wait_for(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.1)
    pytest.fail("it did not happen within a minute")


@pytest.mark.slow
def test_a_webhook_survives_a_receiver_that_is_down_and_a_server_restart(lab, port):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/")
    number, allowed = lab.issued()["number"], {"MENISCO_WEBHOOK_ALLOWED_NETWORKS": "127.0.0.1/32"}
    with Server(lab.settings, environment=allowed) as server:
        wait_for(lambda: log(lab, webhook)[0]["attempts"])
        server.kill()
    with receiver(port) as received, Server(lab.settings, environment=allowed):
        wait_for(lambda: log(lab, webhook)[0]["status"] == "delivered")
    outcomes = [attempt["outcome"] for attempt in log(lab, webhook)[0]["attempts"]]
    assert (outcomes[0], outcomes[-1]) == ("unreachable", "delivered")
    assert json.loads(received[0][2])["data"]["number"] == number


def test_the_address_that_was_checked_is_the_one_connected_to(port, monkeypatch):
    monkeypatch.setattr(destinations, "resolve", lambda host, port: ["127.0.0.1"])
    with receiver(port) as received:
        attempt = sending.send(f"http://portal.invalid:{port}/", b"key", "id", "{}")
    assert (attempt.outcome, received[0][1]["host"]) == ("delivered", f"portal.invalid:{port}")


PUBLIC = "93.184.215.14"
PRIVATE = (
    "127.0.0.1 10.1.2.3 172.16.0.9 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 224.0.0.1 "
    "::1 fe80::1 fd00::1 fec0::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1::"
)


@pytest.mark.parametrize("address", PRIVATE.split())
def test_a_name_with_any_private_address_is_not_connected_to(address, monkeypatch):
    connected = []
    monkeypatch.setattr(
        sending, "_post_to", lambda to, *_: connected.append(to) or httpx.Response(204)
    )
    for found, outcome in (([PUBLIC, address], "blocked"), ([PUBLIC], "delivered")):
        monkeypatch.setattr(destinations, "resolve", lambda host, port, found=found: found)
        assert sending.send("https://portal.invalid/", b"key", "id", "{}").outcome == outcome
    assert connected == [PUBLIC]


def test_an_address_that_could_never_be_used_is_refused_when_entered(lab):
    for url, code in (
        ("http://localhost/hook", "webhook-blocked"),
        ("http://[::1]/hook", "webhook-blocked"),
        ("ftp://portal.invalid/", "webhook-url-invalid"),
        ("https://user:password@portal.invalid/", "webhook-url-invalid"),
        ("portal.invalid", "webhook-url-invalid"),
    ):
        refused(lab.admin.post("/webhooks", {"name": "Portal", "url": url}), 422, code, "url")


def test_410_stops_the_webhook_until_someone_restores_it(lab, port, travel):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/")
    lab.issued()
    with receiver(port, 410) as received:
        drain(lab)
        lab.issued()
        travel(days=1)
        drain(lab)
    [delivery] = log(lab, webhook)
    assert len(received) == 1 and delivery["status"] == "failed"
    assert "was archived" in delivery["attempts"][0]["message"]
    row = lab.auditor.read("/audit", record_id=webhook["id"])["items"][0]
    assert (row["action"], row["after"]) == ("stop", {"archived": True}) and "410" in row["reason"]
    lab.admin.edit(f"/webhooks/{webhook['id']}", {"archived": False})
    lab.admin.create(f"/webhook-deliveries/{delivery['id']}/redeliver")
    assert outbox.deliver_due(lab.database) == 1


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("120", 120),
        ("Fri, 01 Jan 2027 12:10:00 GMT", 600),
        ("Friday, 01-Jan-27 12:10:00 GMT", 600),
        ("Fri Jan  1 12:10:00 2027", 600),
        ("9" * 30, 86400),
        ("Sat, 01 Jan 2028 12:10:00 GMT", 86400),
        *(
            (unusable, None)
            for unusable in (None, "0", "-5", "soon", "Thu, 01 Jan 1970 00:00:00 GMT")
        ),
    ],
)
def test_retry_after_is_read_in_each_form_and_held_to_a_day(header, seconds):
    now = datetime(2027, 1, 1, 12, tzinfo=UTC)
    assert sending.retry_at(header, now) == (seconds and now + timedelta(seconds=seconds))


def test_retry_after_holds_back_every_delivery_to_that_receiver(lab, port, travel):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/")
    lab.issued()
    with receiver(port, 429, {"Retry-After": "900"}):
        drain(lab)
        lab.issued()
        travel(seconds=800)
        assert outbox.deliver_due(lab.database) == 0
        travel(seconds=100)
        assert outbox.deliver_due(lab.database) == 2
    lab.admin.create(f"/webhook-deliveries/{log(lab, webhook)[0]['id']}/redeliver")
    with receiver(port) as received:
        drain(lab)
    assert len(received) == 2


def test_a_former_secret_signs_too_until_the_overlap_ends(lab, port, travel, monkeypatch):
    webhook = subscribe(lab, f"http://127.0.0.1:{port}/")
    lab.issued()
    path, secrets = f"/webhooks/{webhook['id']}", [webhook["secret"]]

    def accepted_after(rotation=None):
        if rotation is not None:
            secrets.append(lab.admin.create(f"{path}/rotate-secret{rotation}")["secret"])
        lab.admin.create(f"/webhook-deliveries/{log(lab, webhook)[0]['id']}/redeliver")
        with receiver(port) as received:
            drain(lab)
        [(_, headers, body)] = received
        with monkeypatch.context() as receivers_clock:
            receivers_clock.setattr(time, "time", lambda: int(headers["webhook-timestamp"]))
            return [is_genuine(secret, headers, body) for secret in secrets]

    assert accepted_after("") == [True, True] and lab.admin.read(path)["overlap_until"]
    assert accepted_after("") == [True, True, True]
    travel(hours=24)
    assert accepted_after() == [False, False, True] and not lab.admin.read(path)["overlap_until"]
    assert accepted_after("?overlap_hours=0") == [False, False, False, True]
    assert problems(lab.database) == []


def test_a_receiver_that_answers_byte_by_byte_is_timed_out(port, monkeypatch):
    monkeypatch.setattr(sending, "TIME_LIMIT_S", 1)

    def trickle():
        with listener.accept()[0] as connection, suppress(OSError):
            for byte in b"HTTP/1.1 204 No Content\r\n\r\n":
                connection.send(bytes([byte]))
                time.sleep(0.2)

    with socket.create_server(("127.0.0.1", port)) as listener:
        threading.Thread(target=trickle, daemon=True).start()
        assert sending.send(f"http://127.0.0.1:{port}/", b"key", "id", "{}").outcome == "timed-out"
