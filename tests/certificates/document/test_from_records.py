"""From the laboratory's records to the page."""

from io import BytesIO

from pypdf import PdfReader

from menisco.calibrations.authenticity.codes import in_groups
from menisco.pdf import pool
from tests.certificates.document import samples
from tests.support.lab import flask_readings, ok, refused


def test_the_logo_the_code_and_the_calibration_line_reach_the_pdf(lab):
    ok(lab.admin.put("/laboratory/images/logo", content=samples.LOGO))
    readings = flask_readings()
    readings["series"] = [
        flask_readings([f"{60 + 0.997 * nominal + 0.002 * i:.4f}" for i in range(5)])["series"][0]
        | {"nominal": str(nominal)}
        for nominal in (20, 50, 100)
    ]
    burette = lab.instrument(kind="burette", range_min="0", division="0.2")
    certificate = lab.issued(burette, readings=readings, calibration_line=True)
    pdf = lab.signatory.get(f"/certificates/{certificate['id']}/pdf").content
    printed = " ".join(samples.pages(pdf))
    assert in_groups(certificate["verification_code"]) in printed
    assert "Calibration line" in printed and "Valid from 20 mL to 100 mL" in printed
    assert len(PdfReader(BytesIO(pdf)).pages[0].images) == 1


def test_a_text_that_cannot_be_printed_is_refused_before_a_number_is_taken(lab):
    session = lab.submitted(remarks="\U0010fffd")
    approval = lab.signatory.post(f"/calibration-sessions/{session['id']}/approve", {})
    refused(approval, 409, "certificate-unprintable", "remarks")
    assert lab.admin.read("/certificates")["items"] == []


def test_a_renderer_that_fails_undoes_no_approval_and_the_next_download_mends_it(lab, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(pool, "shared", pool.Pool(1))
        broken.setattr(pool, "_START", "raise SystemExit(1)")
        certificate = lab.issued()
        path = f"/certificates/{certificate['id']}/pdf"
        refused(lab.signatory.get(path), 503, "renderer-crashed")
    assert certificate["number"] in samples.pages(lab.signatory.get(path).content)[0]
