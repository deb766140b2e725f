import hashlib
import json
from io import BytesIO
from zipfile import ZipFile

from typer.testing import CliRunner

from menisco.cli import app
from menisco.records.audit.chain import row_hash
from tests.checks.checks_lab import certify, check, entries, plan
from tests.support.lab import FLASK_LOADED, days_from_now, flask_readings, ok

SCAN = b"%PDF-1.4 a scan"


def dossier(lab, certificate_id):
    response = lab.auditor.get(f"/certificates/{certificate_id}/dossier")
    assert response.headers["content-type"] == "application/zip", response.text
    with ZipFile(BytesIO(response.content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_dossier_holds_what_the_certificate_rests_on_as_it_was(lab, no_pdf, tmp_path):
    balance = f"/standards/{lab.standards['balance']}"
    [used] = entries(lab, lab.standards["balance"])
    ok(lab.technician.put(f"{balance}/certificates/{used['id']}/pdf", content=SCAN))
    lab.technician.edit(balance, {"identification": "../Balança 1"})
    planned = plan(lab)
    checks = [check(lab, planned, ago=ago)["id"] for ago in (20, 10, 4, 2)]
    readings = flask_readings(FLASK_LOADED)
    readings["series"][0]["weighings"][4]["excluded_reason"] = "=A drop on the neck"
    issued = lab.issued(readings=readings, calibrated_on=days_from_now(-5))
    certify(lab, "balance", {"0": "0", "220": "1"}, 100, replaces_id=used["id"], reason="Slip")
    lab.issued(customer="b")

    files = dossier(lab, issued["id"])
    parsed = {name: json.loads(files[name]) for name in files if name.endswith(".json")}
    for kind in ("pdf", "xml"):
        served = lab.auditor.get(f"/certificates/{issued['id']}/{kind}").content
        assert files[f"certificate.{kind}"] == served
    assert files["standards/balance-Balanca-1.pdf"] == SCAN
    entry = parsed["standards/balance-Balanca-1.json"]["certificate"]
    assert (entry["points"], entry["void_reason"]) == (used["points"], "Slip")
    assert sum(name.startswith("standards/") for name in parsed) == 5
    [warning] = parsed["warnings.json"]["warnings"]
    assert (warning["code"], warning["acceptance"]) == ("few-repeats", "Accepted for this test.")
    assert [each["id"] for each in parsed["checks.json"]] == checks[1:3]
    assert b"159.7008" in files["readings.csv"]
    assert b"'=A drop on the neck" in files["readings.csv"]
    assert b"20.3,1011.8,56" in files["air.csv"]
    assert b"Repeatability" in files["budget.csv"]

    rows = parsed["audit.json"]
    own = [
        row["action"] for row in rows if row["record_id"] in (issued["id"], issued["session_id"])
    ]
    assert own == ["create", "submit", "approve", "issue", "render"]
    assert sum(row["record_type"] == "certificates" for row in rows) == 2
    assert all(row_hash(row) == row["hash"] for row in rows)

    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    del hashes["SHA256SUMS"]
    assert files["SHA256SUMS"].decode().splitlines() == [f"{h}  {n}" for n, h in hashes.items()]
    del hashes["manifest.json"]
    manifest = parsed["manifest.json"]
    assert {each["path"]: each["sha256"] for each in manifest["files"]} == hashes
    assert manifest["certificate"]["sha256"] == hashes["certificate.pdf"]

    (tmp_path / "worksheet.json").write_bytes(files["worksheet.json"])
    run = CliRunner().invoke(app, ["calc", str(tmp_path / "worksheet.json"), "--json"])
    again, printed = json.loads(run.stdout), parsed["certificate.json"]["result"]
    assert (again["results"], again["conditions"]) == (printed["results"], printed["conditions"])


def test_an_amendments_dossier_has_the_rows_in_which_its_readings_were_typed(lab, no_pdf):
    first = lab.issued()
    why = {"reason": "Address", "changes": "It"}
    draft = lab.technician.create(f"/certificates/{first['id']}/amend", why)
    second = lab.approve(lab.technician.create(f"/calibration-sessions/{draft['id']}/submit"))
    rows = json.loads(dossier(lab, second["certificate"]["id"])["audit.json"])
    assert {first["session_id"], draft["id"]} <= {row["record_id"] for row in rows}
    for caller in (lab.customer_a, lab.technician):
        assert caller.get(f"/certificates/{first['id']}/dossier").status_code == 403
