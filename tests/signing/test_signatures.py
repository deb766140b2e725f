import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO

import pytest
from asn1crypto import cms, keys, tsp, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pydantic import SecretStr
from pyhanko.sign.timestamps.dummy_client import DummyTimeStamper
from pypdf import PdfReader

from menisco.core.sealing import digest
from tests.signing.keys import (
    assert_signed_by,
    certificate_for,
    issued_by_an_authority,
    key_file,
    pdfsig,
    rsa_key,
    upload,
)
from tests.support.lab import ok, refused

KEYS = "/signing-keys"
PRINT_FLAG, HIDING_FLAGS = 4, 1 | 2 | 32


def download(lab, certificate):
    return lab.signatory.get(f"/certificates/{certificate['id']}/pdf")


def signed_data(pdf):
    signature = PdfReader(BytesIO(pdf)).get_fields()["Signature"]["/V"]["/Contents"]
    return cms.ContentInfo.load(bytes(signature))["content"]


def try_to_approve(lab, session):
    return lab.signatory.post(f"/calibration-sessions/{session['id']}/approve", {})


def test_the_stored_pdf_is_signed_as_a_whole_and_is_still_pdf_a(lab, tmp_path):
    lab.admin.edit("/laboratory", {"name": "Silva & Filhos <Ação>"})
    lab.admin.create(KEYS, upload())
    certificate = lab.issued()
    pdf = download(lab, certificate).content
    assert certificate["signed"] and certificate["sha256"] == digest(pdf)
    assert_signed_by("Laboratory key", pdf, tmp_path)
    assert "Signature is Valid" not in pdfsig(pdf.replace(b"%PDF-1.7", b"%PDF-1.6"), tmp_path)

    reader = PdfReader(BytesIO(pdf))
    xmp = reader.xmp_metadata
    assert (xmp.pdfaid_part, xmp.pdfaid_conformance) == ("3", "B")
    assert xmp.dc_creator == [reader.metadata.author] == ["Silva & Filhos <Ação>"]
    assert xmp.pdf_producer == reader.metadata.producer
    assert reader.root_object["/OutputIntents"] and "/ID" in reader.trailer
    xml = lab.signatory.get(f"/certificates/{certificate['id']}/xml").content
    assert reader.attachments["dcc.xml"] == [xml]
    for annotation in reader.pages[0]["/Annots"]:
        assert annotation["/F"] & (PRINT_FLAG | HIDING_FLAGS) == PRINT_FLAG


def test_the_signatorys_own_key_comes_before_the_laboratorys(lab, tmp_path):
    lab.admin.create(KEYS, upload())
    lab.signatory.create(KEYS, upload(issued_by_an_authority("Own key"), holder="signatory"))
    pdf = download(lab, lab.issued()).content
    assert_signed_by("Own key", pdf, tmp_path)
    chain = {one.chosen.subject.native["common_name"] for one in signed_data(pdf)["certificates"]}
    assert chain == {"Own key", "Test authority"}


def test_without_a_key_a_certificate_is_issued_unsigned(lab, tmp_path):
    certificate = lab.issued()
    assert not certificate["signed"]
    assert "does not contain any signatures" in pdfsig(download(lab, certificate).content, tmp_path)


def test_an_expired_key_refuses_approval_before_a_number_is_taken(lab, travel, no_pdf):
    lab.admin.create(KEYS, upload())
    lab.signatory.create(KEYS, upload(key_file(days=(-1, 1)), holder="signatory"))
    session, number = lab.submitted(), lab.admin.read("/laboratory")["next_number"]
    travel(days=2)
    refused(try_to_approve(lab, session), 409, "signing-key-expired")
    lab.signatory.create(KEYS, upload(holder="signatory"))
    assert ok(try_to_approve(lab, session))["certificate"]["number"] == number


def test_a_changed_server_secret_refuses_approval_and_is_mended_by_a_new_upload(
    lab, no_pdf, tmp_path, monkeypatch
):
    lab.admin.create(KEYS, upload())
    unrendered, session = lab.issued(), lab.submitted()
    monkeypatch.setattr(lab.database.settings, "secret_key", SecretStr("another secret " * 3))
    assert lab.admin.read(f"{KEYS}/status")["laboratory_key"]["state"] == "unreadable"
    refused(try_to_approve(lab, session), 409, "signing-key-unreadable")
    refused(download(lab, unrendered), 503, "signing-key-unreadable")
    lab.admin.create(KEYS, upload(key_file("Successor")))
    assert_signed_by("Successor", download(lab, unrendered).content, tmp_path)


def test_a_certificate_left_unrendered_is_signed_after_a_restart(lab, no_pdf, tmp_path):
    key = lab.admin.create(KEYS, upload())
    certificate = lab.issued()
    refused(lab.admin.post(f"{KEYS}/{key['id']}/retire"), 409, "signing-key-awaited")
    lab.__exit__(None, None, None)
    lab.__enter__()
    assert_signed_by("Laboratory key", download(lab, certificate).content, tmp_path)
    ok(lab.admin.post(f"{KEYS}/{key['id']}/retire"))


def test_a_mistyped_time_stamp_address_refuses_approval(lab, monkeypatch):
    lab.admin.create(KEYS, upload())
    monkeypatch.setenv("MENISCO_TIME_STAMP_URL", "not an address")
    refused(try_to_approve(lab, lab.submitted()), 503, "time-stamp-url-invalid")


@pytest.fixture
def authority(monkeypatch):
    """A time-stamping authority on the loopback, which can be told to answer badly."""
    stamper = DummyTimeStamper(
        x509.Certificate.load(certificate_for(rsa_key(), "Clock").public_bytes(Encoding.DER)),
        keys.PrivateKeyInfo.load(
            rsa_key().private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        ),
    )

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            server.credentials.append(self.headers["Authorization"])
            status, body = server.bad_answer or (200, stamper.request_tsa_response(request).dump())
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.bad_answer, server.credentials = None, []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv(
            "MENISCO_TIME_STAMP_URL", f"http://lab:hush@127.0.0.1:{server.server_port}"
        )
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield server
        server.shutdown()


def test_a_time_stamp_that_was_asked_for_is_waited_for_and_never_left_out(
    lab, authority, tmp_path, caplog
):
    caplog.set_level(logging.INFO)
    lab.admin.create(KEYS, upload())
    assert lab.admin.read(f"{KEYS}/status")["time_stamp_authority"] == "127.0.0.1"
    authority.bad_answer = (503, b"")
    certificate = lab.issued()
    assert certificate["sha256"] is None
    authority.bad_answer = (200, b"<html>Welcome</html>")
    refused(download(lab, certificate), 503, "time-stamp-failed")

    authority.bad_answer, authority.credentials = None, []
    pdf = download(lab, certificate).content
    assert_signed_by("Laboratory key", pdf, tmp_path)
    (signer,) = signed_data(pdf)["signer_infos"].native
    (stamp,) = signer["unsigned_attrs"]
    stamped = stamp["values"][0]["content"]["encap_content_info"]["content"]["message_imprint"]
    assert stamped["hashed_message"].hex() == digest(signer["signature"])
    assert authority.credentials == ["Basic bGFiOmh1c2g="]
    assert "hush" not in caplog.text
