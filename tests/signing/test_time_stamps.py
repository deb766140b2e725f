"""Against an authority on the loopback, whose replies a test may change."""

import asyncio
import hashlib
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
from asn1crypto import keys, tsp, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.sign.timestamps.dummy_client import DummyTimeStamper

from menisco.calibrations.signing.time_stamps import Authority
from menisco.core.errors import Unavailable
from tests.signing.keys import certificate_for, rsa_key

DIGEST = hashlib.sha256(b"a signature").digest()


@pytest.fixture(scope="module")
def stamper():
    certificate = certificate_for(rsa_key(), "Clock").public_bytes(Encoding.DER)
    key = rsa_key().private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return DummyTimeStamper(x509.Certificate.load(certificate), keys.PrivateKeyInfo.load(key))


@pytest.fixture
def stamped(stamper, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def ask(reply=lambda sound: sound.dump(), request=None, pause_s=0, wait_s=60):
        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
                for name, value in (request or {}).items():
                    asked[name] = value
                body = reply(stamper.request_tsa_response(asked))
                self.send_response(200)
                self.end_headers()
                with suppress(OSError):
                    for start in range(0, len(body), 50):
                        self.wfile.write(body[start : start + 50])
                        time.sleep(pause_s)

            def log_message(self, *_):
                pass

        with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
            threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
            authority = Authority(httpx.URL(f"http://127.0.0.1:{server.server_port}"), wait_s)
            try:
                token = asyncio.run(authority.async_timestamp(DIGEST, "sha256"))
            except Unavailable as refusal:
                return repr(refusal.__cause__)
            finally:
                server.shutdown()
        return token["content"]["encap_content_info"]["content"].native["message_imprint"][
            "hashed_message"
        ]

    return ask


def with_status(status):
    def reply(sound):
        token = sound["time_stamp_token"]
        return tsp.TimeStampResp({"status": {"status": status}, "time_stamp_token": token}).dump()

    return reply


def test_a_stamp_is_taken_when_granted_with_or_without_modifications(stamped):
    assert stamped() == stamped(with_status("granted_with_mods")) == DIGEST
    assert "rejection" in stamped(with_status("rejection"))


def test_a_stamp_whose_signature_or_time_was_changed_is_refused(stamped):
    def corrupt_signature(sound):
        return sound.dump()[:-1] + bytes([sound.dump()[-1] ^ 1])

    def backdated(sound):
        stamp = sound["time_stamp_token"]["content"]["encap_content_info"]["content"].parsed
        time_given = stamp["gen_time"].contents
        return sound.dump().replace(time_given, b"1999" + time_given[4:])

    assert "signature does not hold" in stamped(corrupt_signature)
    assert "signature does not hold" in stamped(backdated)


def test_a_stamp_for_another_request_is_refused(stamped):
    other = {"hash_algorithm": {"algorithm": "sha256"}, "hashed_message": bytes(32)}
    for change in ({"nonce": 7}, {"message_imprint": other}):
        assert "another request" in stamped(request=change)


def test_one_deadline_holds_for_a_reply_that_trickles_in(stamped):
    assert stamped(pause_s=0.1, wait_s=1) == "TimeoutError()"
    assert "too long" in stamped(lambda sound: bytes(70_000))
