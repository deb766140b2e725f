"""A method with no weighings, in one folder, from the API to its certificate."""

import io
import re
import zipfile
from dataclasses import replace
from math import sqrt

import pytest
from pypdf import PdfReader

from menisco.metrology.findings import finding
from tests.methods.gauge_block.laboratory import comparator_certificate, readings
from tests.methods.gauge_block.model import GaugeBlockLength
from tests.support.lab import AIR, days_from_now, flask_readings, ok, refused


def draft(lab, ids, **fields):
    given = {name: ids[name] for name in ("instrument_id", "procedure_id")}
    return lab.technician.create("/calibration-sessions", given | fields)


def submit(lab, session):
    return lab.technician.post(f"/calibration-sessions/{session['id']}/submit")


def evaluation(lab, session):
    return lab.technician.read(f"/calibration-sessions/{session['id']}/evaluation")


def issue(lab, ids, **fields):
    submitted = ok(submit(lab, draft(lab, ids, **{"readings": readings()} | fields)))
    return lab.approve(submitted)


def test_it_reaches_a_certificate(lab, gauge_blocks):
    session = issue(lab, gauge_blocks, conformity=True, budget_annex=True)
    assert session["warnings"] == []
    (point,) = session["result"]["results"]
    # The certificate's U/k, half a digit as a rectangle, and s/√n.
    assert point["u"] == pytest.approx(sqrt(0.0001**2 + 0.00005**2 / 3 + 0.0001**2 / 3))
    assert point["value"] == pytest.approx(50.0004 - 0.0001, abs=1e-12)
    assert (point["reported"]["deviation"], point["conformity"]["verdict"]) == ("0.00030", "pass")

    path = f"/certificates/{session['certificate']['id']}"
    pages = PdfReader(io.BytesIO(lab.customer_a.get(f"{path}/pdf").content)).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    for printed in ("Gauge block", "Nominal length", "50.00030", "COMP-1", "holds at 20 °C"):
        assert printed in text
    assert not re.search("volume|capacity|water|balance|weigh", text, re.IGNORECASE)
    assert rb"\milli\metre" in lab.customer_a.get(f"{path}/xml").content
    with zipfile.ZipFile(io.BytesIO(lab.auditor.get(f"{path}/dossier").content)) as dossier:
        name = next(name for name in dossier.namelist() if name.endswith("readings.csv"))
        assert "Block temperature" in dossier.read(name).decode()


def test_the_api_describes_it(lab, gauge_blocks):
    described = lab.technician.read("/methods")["items"][-1]
    assert (described["label"], described["term_units"]) == (
        "Length of a gauge block",
        ["mm", "µm"],
    )
    session = draft(lab, gauge_blocks)
    assert session["bench"]["columns"] == [
        {"name": "indication", "label": "Indication", "unit": "mm"},
        {"name": "temperature_c", "label": "Block temperature", "unit": "°C"},
    ]
    assert (session["roles"], session["bench"]["air"]) == (["comparator"], False)
    (series,) = session["readings"]["series"]
    assert (series["nominal"], len(series["rows"])) == ("50", 3)
    words = ok(lab.customer_a.get("/vocabulary", headers={"Accept-Language": "pt-BR"}))
    assert {"name": "gauge-block", "label": "Bloco-padrão"} in words["kinds"]
    assert words["standard_kinds"][-1]["point_units"] == ["mm", "µm"]


def test_each_row_shows_its_own_value(lab, gauge_blocks):
    typed = readings(("50.0003", "51", "50.0005"))
    typed["series"][0]["rows"][1]["excluded_reason"] = "Misread"
    (series,) = evaluation(lab, draft(lab, gauge_blocks, readings=typed))["series"]
    assert [row and float(row["value"]) for row in series["rows"]] == [50.0002, None, 50.0004]


@pytest.mark.parametrize(
    ("typed", "code", "field"),
    [
        (readings(temperature_c=None), "reading-missing", "series.0.rows.0.temperature_c"),
        (readings(("50.0003",)), "series-too-few-rows", "series.0.rows"),
        (readings(("50.0003", "50000.4")), "outside-certificate", "series.0.rows.1.indication"),
        (readings(nominal="5"), "point-not-nominal", "series.0.nominal"),
        (readings(nominal=None), "value-missing", "series.0.nominal"),
        (readings(rows=[{"mass": "1"}]), "reading-not-for-method", "series.0.rows.0.mass"),
        (readings(weighings=[{"loaded_g": "1"}]), "reading-not-for-method", "series.0.weighings"),
        (readings() | {"air": AIR}, "reading-not-for-method", "air"),
    ],
)
def test_a_slip_names_its_cell(lab, gauge_blocks, typed, code, field):
    refused(submit(lab, draft(lab, gauge_blocks, readings=typed)), 422, code, f"readings.{field}")


def test_a_method_that_weighs_does_not_pass_over_rows(lab):
    typed = flask_readings()
    typed["series"][0]["rows"] = [{"indication": "1"}]
    response = submit(lab, lab.draft(readings=typed))
    refused(response, 422, "reading-not-for-method", "readings.series.0.rows")


def test_its_own_rules_and_the_common_ones_run(lab, gauge_blocks, no_pdf):
    lab.admin.edit(f"/instruments/{gauge_blocks['instrument_id']}", {"accuracy_class": None})
    session = issue(lab, gauge_blocks, readings=readings(temperature_c="23"))
    assert sorted(session["acceptances"]) == ["block-grade-unknown", "block-too-warm"]
    content = lab.auditor.read(f"/certificates/{session['certificate']['id']}/json")
    assert content["deviations"] == ["The block was at 23 °C, more than 1 °C from 20 °C."]

    early = draft(lab, gauge_blocks, readings=readings(), calibrated_on=days_from_now(-200))
    refused(submit(lab, early), 422, "standard-expired", "standards.comparator")


def test_its_scope_is_in_its_own_units(lab, gauge_blocks, no_pdf):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    entry = {
        "service": "length", "name": "Gauge blocks", "unit": "µm", "range_min": "500",
        "range_max": "100000", "valid_from": days_from_now(-9), "form": "linear", "a": "0.5",
        "b": "0.00001",
    }  # fmt: skip
    refused(lab.admin.post("/scope", entry | {"unit": "mL"}), 422, "scope-unit-unfit")
    assert lab.admin.create("/scope", entry)["cmc"] == "0.5 µm + 0.00001 × L"
    session = issue(lab, gauge_blocks)
    assert session["basis"]["accredited"]
    assert session["result"]["results"][0]["reported"]["U"] == "0.0010"


def test_an_item_takes_only_the_units_of_its_kind(lab, gauge_blocks):
    block = lab.admin.try_edit(f"/instruments/{gauge_blocks['instrument_id']}", {"unit": "mL"})
    refused(block, 422, "value-not-a-choice", "unit")
    flask = lab.admin.try_edit(f"/instruments/{lab.instrument()['id']}", {"unit": "mm"})
    refused(flask, 422, "value-not-a-choice", "unit")


def test_its_standards_points_are_imported_in_its_units(lab, gauge_blocks):
    file = "Indication (mm);Error (µm);U (µm);k\n0;0,10;0,2;2\n100;-0,30;0,2;2\n".encode()
    params = {"standard_id": gauge_blocks["comparator"]}
    read = ok(
        lab.technician.post("/imports/certificate-points/preview", params=params, content=file)
    )
    assert [(each["value"], each["U"]) for each in read["points"]] == [
        ("0.00010", "0.0002"),
        ("-0.00030", "0.0002"),
    ]


def test_a_corrected_standard_reaches_its_results(lab, gauge_blocks, no_pdf):
    issue(lab, gauge_blocks)
    path = f"/standards/{gauge_blocks['comparator']}"
    (old,) = lab.admin.read(f"{path}/certificates")["items"]
    corrected = comparator_certificate("0.9", replaces_id=old["id"], reason="Mistyped")
    new = lab.admin.create(f"{path}/certificates", corrected)
    asked = {"standard_certificate_id": new["id"]}
    (item,) = lab.auditor.create(f"{path}/impact", asked)["items"]
    figures = {each["figure"]: each["after"] for each in item["changes"]["results"][0]["figures"]}
    assert figures["value"] == "50.00130"


def test_a_warning_from_the_calculation_itself_lasts_until_approval(lab, gauge_blocks, monkeypatch):
    compute, warning = GaugeBlockLength.compute, finding("block-too-warm", "warning", t=25)
    monkeypatch.setattr(
        GaugeBlockLength, "compute", lambda sheet: replace(compute(sheet), findings=[warning])
    )
    session = ok(submit(lab, draft(lab, gauge_blocks, readings=readings())))
    response = lab.signatory.post(f"/calibration-sessions/{session['id']}/approve", {})
    refused(response, 422, "warning-not-accepted", "acceptances.block-too-warm")
