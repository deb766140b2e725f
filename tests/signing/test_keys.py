import base64
import logging

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from sqlmodel import SQLModel, select

from menisco.calibrations.signing.models import SigningKey
from menisco.records.audit.models import AuditRow
from tests.signing.keys import (
    PASSWORD,
    bundle,
    certificate_for,
    issued_by_an_authority,
    key_file,
    rsa_key,
    upload,
)
from tests.support.lab import ok, refused

KEYS = "/signing-keys"


def test_the_status_says_whose_certificates_go_out_unsigned(lab):
    status = lab.technician.read(f"{KEYS}/status")
    assert not status["signed"] and "issued without a digital signature" in status["message"]

    lab.account("deputy", "signatory")
    own = lab.signatory.create(KEYS, upload(issued_by_an_authority("Own key"), holder="signatory"))
    assert (own["user_name"], own["issuer"], own["self_signed"]) == (
        "Signatory",
        "Test authority",
        False,
    )
    status = lab.signatory.read(f"{KEYS}/status")
    assert (status["signed"], status["unsigned_signatories"]) == (False, ["Deputy"])
    assert status["own_key"] == own and "approved by Deputy" in status["message"]

    shared = lab.admin.create(KEYS, upload())
    status = lab.admin.read(f"{KEYS}/status")
    assert (status["signed"], status["laboratory_key"], status["own_key"]) == (True, shared, None)


def test_a_file_that_cannot_sign_is_refused_with_the_cause_and_changes_nothing(lab):
    key = rsa_key()
    good = lab.admin.create(KEYS, upload())
    for given, code, field in [
        (upload(password="wrong"), "signing-password-wrong", "password"),
        (upload(password=PASSWORD.strip()), "signing-password-wrong", "password"),
        (upload() | {"file": "not base64 ç"}, "signing-file-not-base64", "file"),
        (upload() | {"file": ""}, "signing-file-not-pkcs12", "file"),
        (upload(b"%PDF-1.7"), "signing-file-not-pkcs12", "file"),
        (upload(key_file()[:500]), "signing-file-not-pkcs12", "file"),
        (
            upload(certificate_for(key, "A").public_bytes(Encoding.DER)),
            "signing-file-not-pkcs12",
            "file",
        ),
        (upload(bundle(None, certificate_for(key, "A"))), "signing-file-incomplete", "file"),
        (upload(bundle(key, None)), "signing-file-incomplete", "file"),
        (upload(key_file(days=(-9, -1))), "signing-file-expired", "file"),
        (upload(key_file(days=(2, 9))), "signing-key-not-yet-valid", "file"),
        (upload(key_file(key=rsa_key(1024))), "signing-key-weak", "file"),
        (upload(key_file(usage="key_encipherment")), "signing-key-not-for-signing", "file"),
    ]:
        refused(lab.admin.post(KEYS, given), 422, code, field)
    assert lab.admin.read(KEYS, retired=True)["items"] == [good]


def test_an_admin_keeps_the_laboratorys_key_and_a_signatory_only_their_own(lab):
    refused(lab.signatory.post(KEYS, upload()), 403, "role-required")
    refused(lab.admin.post(KEYS, upload(holder="signatory")), 403, "role-required")
    shared = lab.admin.create(KEYS, upload())
    deputy = lab.account("deputy", "signatory")
    own, others = (who.create(KEYS, upload(holder="signatory")) for who in (lab.signatory, deputy))
    for key in (shared, others):
        refused(lab.signatory.post(f"{KEYS}/{key['id']}/retire"), 403, "role-required")
    assert lab.signatory.create(f"{KEYS}/{own['id']}/retire")["state"] == "retired"
    assert lab.admin.create(f"{KEYS}/{others['id']}/retire")["state"] == "retired"
    refused(lab.admin.post(f"{KEYS}/{others['id']}/retire"), 409, "signing-key-retired")


def test_a_new_key_takes_the_place_of_the_old_one_which_is_erased(lab):
    old, new = (lab.admin.create(KEYS, upload(key_file(name))) for name in ("Old", "New"))
    assert lab.auditor.read(KEYS)["items"] == [new]
    assert lab.auditor.read(f"{KEYS}/{old['id']}")["state"] == "retired"
    with lab.database.reading() as db:
        assert [key.name for key in db.exec(select(SigningKey)) if key.sealed_key] == ["New"]


@pytest.mark.parametrize(("days", "state"), [(0, "valid"), (340, "expiring"), (366, "expired")])
def test_a_key_gives_notice_of_its_expiry(lab, travel, days, state):
    lab.admin.create(KEYS, upload())
    travel(days=days)
    status = lab.admin.read(f"{KEYS}/status")
    assert (status["laboratory_key"]["state"], status["signed"]) == (state, state != "expired")


def test_neither_the_key_nor_its_password_is_stored_audited_logged_or_returned(lab, caplog):
    caplog.set_level(logging.DEBUG)
    given = upload()
    response = lab.admin.post(KEYS, given, headers={"Idempotency-Key": "once"})
    with lab.database.reading() as db:
        sealed = db.exec(select(SigningKey)).one().sealed_key
        tables = SQLModel.metadata.tables.values()
        cells = [
            cell
            for table in tables
            for row in db.connection().execute(table.select())
            for cell in row
        ]
        stored = b"".join(cell if isinstance(cell, bytes) else str(cell).encode() for cell in cells)
        audited = db.exec(select(AuditRow).filter_by(record_type="signing-keys")).one()
        assert audited.after["name"] == "Laboratory key" and audited.after["sealed_key"] == "•••"
    ok(lab.admin.post(f"{KEYS}/{ok(response)['id']}/retire"))
    pem = rsa_key().private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    prime = rsa_key().private_numbers().p.to_bytes(128)
    shown = (caplog.text + response.text + lab.admin.get("/audit").text).encode()
    file = given["file"].encode()
    for secret in (
        PASSWORD.encode(),
        pem.splitlines()[12],
        prime,
        file[200:260],
        base64.b64decode(file)[200:260],
    ):
        assert secret not in stored + shown
    assert sealed[20:60] in stored and sealed[20:60] not in shown
