"""From an empty database to a downloaded PDF, over HTTP, with the flask of RELACRE Guide 24."""

import hashlib
import io
import re

import httpx
import pytest
from pypdf import PdfReader

from menisco.demo.published import worksheet
from tests.support.lab import AIR, PASSWORD, STANDARDS, Api, days_from_now, ok, refused
from tests.support.server import Server

pytestmark = pytest.mark.slow


def add_standards(api, sheet):
    stated = {"balance": sheet["balance"], "liquid_thermometer": sheet["water"]["thermometer"]}
    ids = {}
    for role, (kind, resolution, span, expanded) in STANDARDS.items():
        usual = {
            "resolution": resolution,
            "points": [{"at": at, "U": expanded, "k": 2} for at in span],
        }
        own = stated.get(role, usual)
        standard = {
            "kind": kind,
            "name": role,
            "identification": role,
            "resolution": own["resolution"],
        }
        ids[role] = api.create("/standards", standard)["id"]
        points = [{"value": point.pop("correction", 0), **point} for point in own["points"]]
        certificate = {"issuer": "Example Institute", "number": f"C-{role}", "points": points}
        certificate |= {"calibrated_on": days_from_now(-30), "points_are": "correction"}
        api.create(f"/standards/{ids[role]}/certificates", certificate)
    return ids


def signed_in(client, username):
    """As a browser does; then a token, as a program would."""
    browser = Api(client)
    me = browser.create("/auth/sign-in", {"username": username, "password": PASSWORD})
    made = browser.post("/tokens", {"name": "test"}, headers={"X-CSRF-Token": me["csrf_token"]})
    return Api(client, ok(made)["token"])


def calibrate(client, setup_code):
    sheet, anonymous = worksheet("relacre24-flask"), Api(client)
    first = {
        "code": setup_code,
        "username": "technician",
        "name": "Technician",
        "password": PASSWORD,
    }
    anonymous.create("/setup", first)
    refused(anonymous.post("/setup", first | {"username": "again"}), 403, "setup-code-invalid")
    api = signed_in(client, "technician")
    api.edit("/laboratory", {"name": "Laboratório Exemplo", "address": "Rua do Exemplo, 1"})
    api.edit("/laboratory", {"public_url": "https://lims.example.org"})
    api.create(
        "/users",
        {
            "username": "signatory",
            "name": "Signatory",
            "roles": ["signatory"],
            "password": PASSWORD,
        },
    )
    customer = api.create("/customers", {"name": "Cliente Exemplo", "address": "Rua do Exemplo, 2"})
    flask = {"kind": "flask", "identification": "BV-1", "unit": "mL", "range_max": 1000}
    flask |= {
        "material": "borosilicate",
        "meniscus_half_width": "0,036",
        "customer_id": customer["id"],
    }
    settings = {"standards": add_standards(api, sheet), "air_density": sheet["air"]["density"]}
    settings["weights_density"] = sheet["weights_density"]
    procedure = {
        "code": "P-1",
        "title": "Balões",
        "identification": "ISO 4787:2021",
        "settings": settings,
    }
    weighings = [
        {"temperature_c": row.pop("water_c"), **row} for row in sheet["points"][0]["weighings"]
    ]
    draft = {
        "instrument_id": api.create("/instruments", flask)["id"],
        "procedure_id": api.create("/procedures", procedure)["id"],
        "readings": {"air": AIR, "series": [{"nominal": 1000, "weighings": weighings}]},
    }
    session = f"/calibration-sessions/{api.create('/calibration-sessions', draft)['id']}"
    api.create(f"{session}/submit")
    preview = api.get(f"{session}/preview").content
    certificate = signed_in(client, "signatory").create(f"{session}/approve")["certificate"]
    return preview, certificate, api.get(f"/certificates/{certificate['id']}/pdf").content


def text_of(pdf):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split()
    )


def test_from_an_empty_database_to_a_downloaded_certificate(installations, tmp_path):
    settings = installations.new(None, tmp_path / "data")
    with Server(settings) as server, httpx.Client(base_url=server.url, timeout=60) as client:
        [code] = re.findall(r"/setup#(\S+)", server.output())
        preview, certificate, pdf = calibrate(client, code)
    assert hashlib.sha256(pdf).hexdigest() == certificate["sha256"]
    text = text_of(pdf)
    # Volume, deviations, U, k, ν_eff and repeatability, in the order of the table.
    assert re.search(r"999,892 -0,108 -0,0108 0,048 2,01 222 0,034", text), text
    for expected in ("0,998207", "ISO 4787:2021", certificate["number"], "Cliente Exemplo"):
        assert expected in text
    assert "999,892" in text_of(preview)
    assert certificate["number"] not in text_of(preview)
