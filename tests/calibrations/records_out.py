"""What leaves the laboratory for an issued session: its PDF, its XML and a standard's impact."""

import io
import os
from pathlib import Path

from lxml import etree
from pypdf import PdfReader

from tests.support.lab import days_from_now


def printed(lab, session):
    pdf = lab.customer_a.get(f"/certificates/{session['certificate']['id']}/pdf").content
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


def dcc(lab, session):
    """As text. It is held to PTB's schema where that is at hand."""
    xml = lab.customer_a.get(f"/certificates/{session['certificate']['id']}/xml").content
    if folder := os.environ.get("MENISCO_DCC_SCHEMAS"):
        path = Path(folder, "v3.3.0", "dcc.xsd")
        schema = etree.XMLSchema(etree.parse(path, etree.XMLParser(no_network=True)))
        assert schema.validate(etree.fromstring(xml)), schema.error_log
    return xml.decode()


def shifts(lab, standard, piece):
    """By how much each issued result moves, once an artefact's certificate is corrected."""
    path = f"/standards/{standard}"
    [old] = lab.admin.read(f"{path}/certificates")["items"]
    corrected = {
        "issuer": "Example Institute", "number": "NEW-1", "calibrated_on": days_from_now(-50),
        "artefact": {"pieces": [piece]}, "replaces_id": old["id"], "reason": "Mistyped",
    }  # fmt: skip
    asked = {"standard_certificate_id": lab.admin.create(f"{path}/certificates", corrected)["id"]}
    [item] = lab.auditor.create(f"{path}/impact", asked)["items"]
    return [float(each["shift"]) for each in item["changes"]["results"]]
