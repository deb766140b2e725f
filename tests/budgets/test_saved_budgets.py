import hashlib
import io
import json
import math

import pytest
from pypdf import PdfReader

from menisco.demo.published import worksheet
from menisco.metrology.engine import calculate
from tests.support.lab import days_from_now, ok, refused

SHEET = {
    "method": "budget",
    "unit": "mg",
    "inputs": [{"name": "balance", "value": 5, "u": 1}, {"name": "other", "u": "0.020"}],
}


def post(lab, **fields):
    return lab.signatory.post("/budgets", {"name": "Weighing", "worksheet": SHEET} | fields)


def link(lab, role="balance", **fields):
    return {"standard_id": lab.standards[role]} | fields


def recalibrate(lab, *points):
    certificate = {
        "issuer": "Example Institute",
        "number": "NEW-1",
        "calibrated_on": days_from_now(-1),
        "points_are": "error",
        "points": [{"at": at, "value": "0", "U": expanded, "k": "2"} for at, expanded in points],
    }
    lab.admin.create(f"/standards/{lab.standards['balance']}/certificates", certificate)


def artefact(lab, kind, **certified):
    given = {"kind": kind, "name": kind, "identification": kind, "expansion": ["0.00001"]}
    standard = lab.admin.create("/standards", given | {"drift": "0.001"})["id"]
    dates = {"issuer": "Example Institute", "number": "1", "calibrated_on": days_from_now(-1)}
    lab.admin.create(f"/standards/{standard}/certificates", dates | certified)
    return standard


def first(answer):
    return answer["result"]["results"][0]


def test_an_edit_adds_a_revision_and_leaves_the_old_one_as_it_was(lab):
    saved = ok(post(lab))
    path = f"/budgets/{saved['id']}"
    before = lab.auditor.read(f"{path}/revisions/1")
    wider = SHEET | {"inputs": [{"name": "balance", "u": 3}]}
    edited = lab.admin.edit(path, {"worksheet": wider, "reason": "New balance"})
    assert (edited["revision"], edited["author"], first(edited)["u"]) == (2, "Admin", 3)
    assert lab.auditor.read(f"{path}/revisions/1") == before
    assert before["worksheet"] == SHEET
    listed = lab.auditor.read(f"{path}/revisions")["items"]
    assert [(each["revision"], each["reason"]) for each in listed] == [
        (2, "New balance"),
        (1, None),
    ]
    refused(lab.auditor.get(f"{path}/revisions/3"), 404, "record-not-found")
    trail = lab.auditor.read("/audit", record_id=saved["id"])["items"]
    assert [(row["action"], row["reason"]) for row in trail] == [
        ("revise", "New balance"),
        ("create", None),
    ]


def test_an_edit_that_changes_nothing_adds_no_revision(lab):
    path = f"/budgets/{ok(post(lab))['id']}"
    assert lab.admin.edit(path, {"name": "Weighing", "worksheet": SHEET})["revision"] == 1
    assert lab.admin.create(f"{path}/refresh", {"reason": "Review"})["revision"] == 1


def test_a_stale_or_refused_edit_changes_nothing(lab):
    path = f"/budgets/{ok(post(lab))['id']}"
    refused(lab.admin.patch(path, {"name": "x"}, headers={"If-Match": '"9"'}), 412, "stale-edit")
    broken = {"name": "x", "worksheet": SHEET | {"model": "balance / 0"}}
    refused(lab.admin.try_edit(path, broken), 422, "model-division-by-zero", "worksheet.model")
    refused(lab.admin.try_edit(path, {"worksheet": None}), 422, "value-not-an-object", "worksheet")
    assert lab.admin.read(path)["name"] == "Weighing"


def test_an_archived_budget_leaves_the_list_and_takes_no_revision(lab):
    path = f"/budgets/{ok(post(lab, name='Balão'))['id']}"
    assert len(lab.technician.read("/budgets", q="balao")["items"]) == 1
    assert lab.admin.edit(path, {"archived": True})["revision"] == 1
    assert lab.technician.read("/budgets")["items"] == []
    refused(lab.admin.try_edit(path, {"name": "x"}), 409, "record-archived")


def test_staff_read_budgets_and_only_managers_save_them(lab):
    given = {"name": "x", "worksheet": SHEET}
    assert lab.technician.post("/budgets", given).status_code == 403
    assert lab.auditor.post("/budgets", given).status_code == 403
    for path in ("/budgets", "/budget-templates", f"/budgets/{ok(post(lab))['id']}/pdf"):
        assert lab.customer_a.get(path).status_code == 403


def test_a_template_is_saved_by_its_key(lab):
    templates = lab.technician.read("/budget-templates", family="length", language="pt-PT")["items"]
    assert templates[0]["name"] == "Micrómetro de exteriores, gama 25 mm, resolução 0,001 mm"
    saved = ok(post(lab, worksheet=None, template=templates[0]["key"]))
    assert saved["result"]["sweep"]["name"] == "L"
    refused(post(lab, template="none"), 422, "record-unknown", "template")
    refused(lab.admin.get("/budget-templates/none"), 404, "record-not-found")


@pytest.mark.parametrize(
    ("fields", "u"),
    [({}, 0.3), ({"at": "20"}, 0.1), ({"term": "resolution"}, 0.01 / 12**0.5)],
)
def test_a_linked_input_takes_the_standards_figure_in_its_own_unit(lab, fields, u):
    recalibrate(lab, ("0", "0.0001"), ("50", "0.0002"), ("220", "0.0006"))
    row = first(ok(post(lab, links=[link(lab, input="balance", **fields)])))["budget"][0]
    assert (row["estimate"], row["u"]) == pytest.approx((5, u))


def test_a_new_certificate_shows_in_the_review_and_is_saved_only_on_request(lab):
    saved = ok(post(lab, links=[link(lab, input="balance")]))
    path = f"/budgets/{saved['id']}"
    assert not lab.auditor.read(f"{path}/review")["changed"]
    recalibrate(lab, ("0", "0.001"))
    review = lab.auditor.read(f"{path}/review")
    assert review["changed"]
    assert first(review)["budget"][0]["u"] == 0.5
    assert lab.admin.edit(path, {"name": "Renamed"})["result"] == saved["result"]
    refreshed = lab.signatory.create(f"{path}/refresh", {"reason": "Balance recalibrated"})
    assert (refreshed["revision"], refreshed["result"]) == (3, review["result"])
    assert refreshed["links"][0]["certificate"]["number"] == "NEW-1"


def test_a_lapsed_certificate_is_a_problem_and_the_saved_figures_stay(lab, travel):
    saved = ok(post(lab, links=[link(lab, input="balance")]))
    travel(days=300)
    review = lab.auditor.read(f"/budgets/{saved['id']}/review")
    assert (review["result"], review["problems"][0]["code"]) == (None, "budget-link-uncertified")
    assert lab.auditor.read(f"/budgets/{saved['id']}")["result"] == saved["result"]


def test_a_session_becomes_a_best_case_linked_to_its_standards(lab):
    session = lab.submitted()
    saved = ok(post(lab, worksheet=None, session_id=session["id"]))
    assert first(saved)["U"] == first(session)["U"]
    assert {each["path"]: each["standard"]["name"] for each in saved["links"]} == {
        "balance": "balance",
        "water.thermometer": "liquid_thermometer",
        "air.thermometer": "air_thermometer",
        "air.barometer": "barometer",
        "air.hygrometer": "hygrometer",
    }
    ok(post(lab))
    listed = lab.auditor.read("/budgets", standard_id=lab.standards["balance"])["items"]
    assert [each["id"] for each in listed] == [saved["id"]]
    recalibrate(lab, ("0", "0.02"), ("220", "0.02"))
    assert first(lab.auditor.read(f"/budgets/{saved['id']}/review"))["U"] > 2 * first(saved)["U"]
    assert lab.auditor.get(f"/budgets/{saved['id']}/pdf").content.startswith(b"%PDF")


def test_a_sinker_and_a_pycnometer_bring_their_certified_values(lab):
    mass, volume = {"value": "234.0144", "U": "0.0008"}, {"value": "100.5275", "U": "0.02"}
    sinker = artefact(lab, "sinker", mass_g=mass, volume_ml=volume, correlation="0.4")
    links = [{"standard_id": sinker, "path": "sinker"}]
    saved = ok(post(lab, worksheet=worksheet("ramalho-fructose-direct"), links=links))
    rows = {row["source"]: row["u"] for row in first(saved)["budget"]}
    assert rows["sinker-mass"] == 0.0004
    assert rows["sinker-volume"] == pytest.approx(math.hypot(0.01, 0.001 / 3**0.5))

    pycnometer = artefact(
        lab, "pycnometer", volume_ml={"value": "50.2", "U": "0.01"}, reference_temperature_c="27"
    )
    links = [{"standard_id": pycnometer, "path": "volume_ml"}]
    saved = ok(post(lab, worksheet=worksheet("pycnometer-water"), links=links))
    assert (saved["worksheet"]["volume_ml"]["value"], saved["worksheet"]["volume_at_c"]) == (
        "50.2",
        "27",
    )


def test_linked_weights_keep_the_load_and_bring_the_sets_uncertainty(lab):
    weights = artefact(lab, "weights", mass_g={"value": "211.11", "U": "0.0003"})
    sheet = worksheet("ramalho-fructose-direct") | {"reference_weights_g": "1.0"}
    links = [{"standard_id": weights, "path": "reference_weights_g"}]
    filled = ok(post(lab, worksheet=sheet, links=links))["worksheet"]["reference_weights_g"]
    assert filled == {"value": "1.0", "U": "0.0003", "k": "2", "drift": "0.001"}


def test_a_link_that_cannot_hold_is_refused(lab):
    session = {"worksheet": None, "session_id": lab.draft()["id"]}
    observed = {"worksheet": SHEET | {"inputs": [{"name": "x", "observations": [1, 2]}]}}
    for fields, links, code, field in [
        ({}, [link(lab)], "field-or", "links.0.path"),
        ({}, [link(lab, input="none")], "budget-link-input-unknown", "links.0.input"),
        ({}, [link(lab, path="balance")], "budget-link-path-unknown", "links.0.path"),
        ({}, [link(lab, "barometer", input="balance")], "budget-link-unit", "links.0.input"),
        (
            {},
            [link(lab, input="balance", term="drift")],
            "budget-link-term-missing",
            "links.0.term",
        ),
        ({}, [link(lab, input="balance", at="500")], "outside-certificate", "links.0.at"),
        ({}, [link(lab, input="balance")] * 2, "budget-link-repeated", "links.1"),
        (observed, [link(lab, input="x")], "budget-link-input-not-plain", "links.0.input"),
        (session, [link(lab, path="air.barometer")], "standard-wrong-kind", "links.0.standard_id"),
    ]:
        refused(post(lab, links=links, **fields), 422, code, field)
    assert lab.admin.read("/budgets")["items"] == []


def test_the_pdf_prints_the_saved_figures_and_carries_the_worksheet(lab):
    sheet = {
        "method": "budget",
        "unit": "mm",
        "model": "x + y + z * L",
        "inputs": [
            {"name": "x", "label": "<b>Gauge</b> {{ 7*7 }}", "half_width": 0.5, "slope": 0.01},
            {"name": "y", "groups": [[1, 2], [4, 5], [2, 3]]},
            {"name": "z", "U": 0.02, "k": 2},
        ],
        "correlations": [["x", "z", 0.25]],
        "sweep": {"unit": "mm", "range": [0, 100], "points": 3},
        "monte_carlo": {"trials": 1000},
    }
    saved = ok(post(lab, worksheet=sheet))
    lab.admin.edit(f"/budgets/{saved['id']}", {"name": "Renamed"})
    answer = lab.auditor.get(f"/budgets/{saved['id']}/revisions/1/pdf?language=pt-BR")
    reader = PdfReader(io.BytesIO(answer.content))
    text = " ".join(" ".join(page.extract_text() for page in reader.pages).split())
    printed = [f"{point['reported']['U']} mm" for point in saved["result"]["results"]]
    for expected in (
        *(figure.replace(".", ",") for figure in printed),
        "<b>Gauge</b> {{ 7*7 }}",
        "a = 0,5 + 0,01·L",
        "(x, z) = 0,25",
        "Entre grupos",
        "A atual é a revisão 2",
    ):
        assert expected in text
    (attached,) = reader.attachments["worksheet.json"]
    assert hashlib.sha256(attached).hexdigest() in text
    assert calculate(json.loads(attached)).model_dump(mode="json") == saved["result"]
