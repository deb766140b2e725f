"""A balance, from its draft to its certificate and to one of our own standards."""

import io
import os
from decimal import Decimal
from pathlib import Path

import pytest
from lxml import etree
from pypdf import PdfReader

from menisco.methods.weighing_instrument import loads as proposed
from menisco.records.instruments.models import Instrument
from tests.metrology.examples import REMOVE, changed
from tests.support import weights
from tests.support.lab import days_from_now, ok, refused
from tests.support.weights import IN_USE, draft, readings

DCC = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}


@pytest.fixture
def ids(lab):
    return weights.equip(lab)


def submit(lab, session):
    return lab.technician.post(f"/calibration-sessions/{session['id']}/submit")


def evaluation(lab, session):
    return lab.technician.read(f"/calibration-sessions/{session['id']}/evaluation")


def issue(lab, ids, **fields):
    return lab.approve(ok(submit(lab, draft(lab, ids, **{"readings": readings()} | fields))))


def adjusted():
    """Found 20 mg high at Max, and then adjusted."""
    typed = readings()
    typed["series"][2:] = [*weights.loads("as-found"), *weights.loads("as-left")]
    return changed(typed, {"series.6.rows.0.indication": "220.0200"})


@pytest.mark.parametrize(
    ("top", "above", "errors", "repeatability", "eccentricity"),
    [
        ("220", [], "0 2 50 100 150 220", "200", "100"),
        ("220", ["82"], "0 2 50 82 100 150 220", "50 200", "100"),
        ("6200", [], "0 50 2000 3000 5000 6200", "5000", "2000"),
        ("15", ["6"], "0 0.1 4 6 8 12 15", "5 10", "5"),
    ],
)
def test_a_new_draft_has_round_loads(top, above, errors, repeatability, eccentricity):
    item = Instrument(range_max=top, intervals=[{"above": each} for each in above])
    assert proposed.for_errors(item, ["1", "25", "50", "75", "100"]) == errors.split()
    assert proposed.for_repeatability(item) == repeatability.split()
    assert proposed.for_eccentricity(item) == eccentricity


def test_it_reaches_a_certificate_with_the_published_uncertainties(lab, ids):
    lab.admin.edit(f"/instruments/{ids['instrument_id']}", {"error_limit": "0.002"})
    session = issue(lab, ids, readings=readings(**IN_USE), conformity=True, budget_annex=True)
    assert session["warnings"] == []
    points = session["result"]["results"]
    assert [points[i]["U"] for i in (0, 1, 2, 4)] == pytest.approx(
        [0.00034, 0.00093, 0.0018, 0.00394], abs=5e-6
    )
    assert {point["conformity"]["verdict"] for point in points} == {"pass"}

    path = f"/certificates/{session['certificate']['id']}"
    pages = PdfReader(io.BytesIO(lab.customer_a.get(f"{path}/pdf").content)).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    results, _, for_the_user = text.partition("Information for the user")
    for printed in ("220 220.0001 220.0014 0.0013 0.0039", "Back right", "SET-1", "not adjusted"):
        assert printed in results
    assert "Minimum weight" in for_the_user and "Minimum weight" not in results
    assert "volume" not in text.lower()

    xml = etree.fromstring(lab.customer_a.get(f"{path}/xml").content)
    found = {each.get("refType") for each in xml.iterfind(".//dcc:results/dcc:result", DCC)}
    assert found == {"menisco_error", "menisco_repeatability", "menisco_eccentricity"}
    errors = xml.xpath("//*[@refType='basic_measurementError']/si:real", namespaces=DCC)
    assert [each.findtext(".//si:valueExpandedMU", None, DCC) for each in errors][-1] == "0.0039"
    least = "//dcc:metaData//*[@refType='menisco_minimumWeight']//si:value/text()"
    assert xml.xpath(least, namespaces=DCC) == ["0.53"]
    if folder := os.environ.get("MENISCO_DCC_SCHEMAS"):
        parser = etree.XMLParser(no_network=True)
        schema = etree.XMLSchema(etree.parse(Path(folder, "v3.3.0", "dcc.xsd"), parser))
        assert schema.validate(xml), schema.error_log
    assert lab.auditor.get(f"{path}/dossier").status_code == 200

    # A customer who uses Menisco enters the certificate from its XML.
    params = {"standard_id": lab.standards["balance"]}
    file = {"params": params, "content": etree.tostring(xml)}
    read = ok(lab.technician.post("/imports/certificate-points/preview", **file))
    top = read["points"][-1]
    assert (read["points_are"], top["value"], top["U"]) == ("error", "0.0013", "0.0039")


def test_the_bench_shows_each_figure_as_soon_as_it_can(lab, ids):
    blank = draft(lab, ids)
    assert [(s.get("table"), s["nominal"]) for s in blank["readings"]["series"]] == [
        ("repeatability", "200"),
        ("eccentricity", "100"),
        *((None, load) for load in weights.LOADS),
    ]
    (field,) = blank["bench"]["series_fields"]
    assert field["options"][0] == {"name": "weight_set:10 g", "label": "10 g", "size": "10"}
    assert evaluation(lab, blank)["findings"] == []

    begun = changed(readings(), {"air": [], "series.5.rows": [{}], "series.6.own": {}})
    shown = evaluation(lab, draft(lab, ids, readings=begun))
    assert [each["value"] for each in shown["series"][:2]] == ["0.00011", "0.0002"]
    assert [each["result_index"] for each in shown["series"][2:]] == [0, 1, 2, None, None]
    codes = [each["code"] for each in shown["problems"]]
    assert codes == ["load-not-read", "weights-not-chosen", "air-not-read"]


def test_each_slip_names_its_field(lab, ids):
    wrong = ["weight_set:200 g", "weight_set:10 g"]
    for path, value, code, *field in (
        ("own.adjusted_before", REMOVE, "value-missing"),
        ("own.temperature_range_c", REMOVE, "value-missing"),
        ("own.temperature_coefficient_ppm", "1500", "screened-impossible"),
        ("series.6.nominal", "250", "load-over-max"),
        ("series.0.nominal", "100000", "load-over-max"),
        ("series.1.nominal", "0", "value-greater-than"),
        ("series.3.nominal", "-50", "value-greater-than"),
        ("series.3.nominal", None, "value-missing"),
        ("series.6.own.weights", wrong, "weights-differ-from-load"),
        ("series.6.own.weights", ["weight_set:500 g"], "piece-of-no-standard"),
        ("series.6.own.weights", [], "weights-not-chosen"),
        ("series.2.own.weights", ["weight_set:10 g"], "weights-differ-from-load"),
        ("series.6.rows.0.indication", "210.0014", "indication-off-load"),
        ("series.3.rows.0.indication", "50000.4", "indication-off-load"),
        ("series.0.rows.3.indication", "0.1000004", "indication-off-others"),
        ("series.1.rows.2.indication", None, "series-too-few-rows", "series.1.rows"),
        ("series.3.rows", [{"indication": "50.0004"}] * 2, "one-indication-a-load"),
        ("air.1.pressure_hpa", None, "reading-missing"),
        ("air.0.pressure_hpa", "101.2", "value-greater-than-equal"),
    ):
        session = draft(lab, ids, readings=changed(readings(**IN_USE), {path: value}))
        refused(submit(lab, session), 422, code, f"readings.{field[0] if field else path}")


def test_the_record_is_checked(lab, ids):
    path, session = f"/instruments/{ids['instrument_id']}", draft(lab, ids, readings=readings())
    for row, code, field in (
        ({"above": "220", "division": "0.001"}, "interval-misplaced", "above"),
        ({"above": "80", "division": "0.00001"}, "interval-not-coarser", "division"),
    ):
        refused(lab.admin.try_edit(path, {"intervals": [row]}), 422, code, f"intervals.0.{field}")
    # Both were typed in mg.
    lab.admin.edit(path, {"division": "0.1"})
    assert "indication-finer-than-d" in [f["code"] for f in evaluation(lab, session)["findings"]]
    lab.admin.edit(path, {"division": "0.0001", "error_limit": "2"})
    judged = evaluation(lab, draft(lab, ids, readings=readings(), conformity=True))
    assert [each["field"] for each in judged["findings"]] == ["instrument.error_limit"]
    lab.admin.edit(path, {"division": None})
    refused(submit(lab, session), 422, "scale-interval-missing", "instrument.division")

    twice = session["standards"] | {"weight_set_2": ids["weights"]}
    response = submit(lab, draft(lab, ids, readings=readings(), standards=twice))
    refused(response, 422, "set-chosen-twice", "standards.weight_set_2")

    unclassed = weights.set_certificate({"25 g": ("25", "0.03", None)}, number="SET-2")
    response = lab.admin.post(f"/standards/{ids['weights']}/certificates", unclassed)
    refused(response, 422, "figure-not-implied", "artefact.pieces.0.mpe")


def test_a_short_calibration_says_so_on_its_certificate(lab, ids, no_pdf):
    typed = readings()
    del typed["series"][5:]
    session = issue(lab, ids, readings=typed)
    assert sorted(session["acceptances"]) == ["few-loads", "max-not-reached"]
    content = lab.auditor.read(f"/certificates/{session['certificate']['id']}/json")
    assert "only up to 100 g, of its Max of 220 g" in content["deviations"][1]


def test_a_balance_in_kg_takes_weights_from_two_sets_and_a_scope_in_g(lab, no_pdf):
    ids = weights.equip(lab, unit="kg", range_max="0.22", division="0.0000001")
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    entry = {
        "service": "weighing-instrument", "name": "Balances", "unit": "g", "range_min": "0.001",
        "range_max": "500", "valid_from": days_from_now(-9), "form": "linear", "a": "0.0005",
        "b": "0.000001",
    }  # fmt: skip
    lab.admin.create("/scope", entry)
    typed = changed(readings(), {"series.6.own.weights.1": "weight_set_2:20 g*"})
    for series in typed["series"]:
        series["nominal"] = format(Decimal(series["nominal"]).scaleb(-3), "f")
        for row in series["rows"]:
            row["indication"] = format(Decimal(row["indication"]).scaleb(-3), "f")
    standards = draft(lab, ids)["standards"] | {"weight_set_2": weights.weight_set(lab, "SET-B")}
    session = issue(lab, ids, readings=typed, standards=standards)
    assert (session["warnings"], session["basis"]["accredited"]) == ([], True)
    assert "SET-B" in [used["identification"] for used in session["basis"]["standards"]]
    zero, *_, top = session["result"]["results"]
    assert (zero["reported"]["U"], zero["raised_to_cmc"]) == ("0.00000051", True)
    assert top["value"] == pytest.approx(0.00000127, abs=1e-15)


def test_our_own_balance_takes_the_errors_that_it_was_left_with(lab, ids, no_pdf):
    session = issue(lab, ids, readings=adjusted())
    named = {"kind": "balance", "name": "Balance", "identification": "BA-220"}
    standard = lab.admin.create("/standards", named | {"resolution": "0.0001"})
    given = {"certificate_id": session["certificate"]["id"]}
    entry = lab.admin.create(f"/standards/{standard['id']}/own-certificates", given)
    assert (entry["points_are"], entry["weights_class"]) == ("error", "E2")
    assert [(p["at"], p["value"], p["U"]) for p in entry["points"]][::4] == [
        ("0", "0.00000", "0.00034"),
        ("220", "0.00130", "0.00044"),
    ]
    flask = lab.submitted(standards=lab.standards | {"balance": standard["id"]})
    plain = lab.submitted()
    assert flask["result"]["results"][0]["value"] < plain["result"]["results"][0]["value"]


def test_a_corrected_weight_reaches_the_errors_and_the_minimum_weight(lab, ids, no_pdf):
    issue(lab, ids, readings=readings(**IN_USE))
    waiting = ok(submit(lab, draft(lab, ids, readings=readings(**IN_USE))))
    path = f"/standards/{ids['weights']}"
    (old,) = lab.admin.read(f"{path}/certificates")["items"]
    right = weights.WEIGHTS | {"200 g": ("199.9998", "0.1", "0.125")}
    corrected = weights.set_certificate(right, replaces_id=old["id"], reason="Mistyped")
    new = lab.admin.create(f"{path}/certificates", corrected)
    asked = {"standard_certificate_id": new["id"]}
    (item,) = lab.auditor.create(f"{path}/impact", asked)["items"]
    (point,) = item["changes"]["results"]
    assert (point["nominal"], point["shift"]) == ("220", "0.0003")
    assert {each["section"] for each in item["changes"]["sections"]} >= {"in-use"}
    response = lab.signatory.post(f"/calibration-sessions/{waiting['id']}/approve", {})
    refused(response, 409, "changed-section")


def test_a_saved_budget_follows_the_certificate_of_its_weights(lab, ids):
    session = draft(lab, ids, readings=readings(adjusted_before=True))
    budget = lab.signatory.create("/budgets", {"name": "Best", "session_id": session["id"]})
    assert "weight_set" in [link["path"] for link in budget["links"]]
    poorer = weights.WEIGHTS | {"200 g": ("200.0001", "0.3", "0.125")}
    later = weights.set_certificate(poorer, number="SET-2", calibrated_on=days_from_now(-1))
    lab.admin.create(f"/standards/{ids['weights']}/certificates", later)
    links = [{"standard_id": ids["weights"], "path": "weight_set"}]
    again = {"name": "Again", "worksheet": budget["worksheet"], "links": links}
    before, after = (
        [point["reported"]["U"] for point in each["result"]["results"]]
        for each in (budget, lab.signatory.create("/budgets", again))
    )
    assert (before[:4], before[4], after[4]) == (after[:4], "0.00044", "0.00053")


def test_a_work_order_starts_a_balance_with_its_procedure(lab, ids):
    items = [{"instrument_id": ids["instrument_id"]}]
    given = {"customer_id": lab.customers["a"], "received_on": days_from_now(0), "items": items}
    order = lab.technician.create("/work-orders", given)
    path = f"/work-orders/{order['id']}/items/{order['items'][0]['id']}"
    lab.technician.create(f"{path}/start", {})
    session = lab.technician.read(
        f"/calibration-sessions/{lab.technician.read(path)['session_id']}"
    )
    assert (session["procedure_id"], session["water_batch_id"]) == (ids["procedure_id"], None)
    assert session["work_order"]["number"] == order["number"]
