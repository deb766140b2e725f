"""A thermo-hygro-barometer is one standard with one certificate. The figures are synthesised."""

import io
from datetime import date

import pytest
from pypdf import PdfReader

from menisco.core.dates import add_months
from tests.checks.checks_lab import certificate, check, entries, findings, keys
from tests.support.lab import days_from_now, ok, refused

AIR_ROLES = ("air_thermometer", "barometer", "hygrometer")
NAMED = {"name": "Air station", "identification": "THB-01"}
RESOLUTIONS = {"thermometer": "0.1", "hygrometer": "1", "barometer": "0.1"}
POINTS = {
    "thermometer": ({"15": "0.1", "30": "0.1"}, "0.2"),
    "hygrometer": ({"20": "-1", "90": "-1"}, "2"),
    "barometer": ({"850": "0.5", "1050": "0.5"}, "0.4"),
}


def stated(kind, points=None):
    whole = certificate(points or POINTS[kind][0], 100, POINTS[kind][1])
    return {"kind": kind, "points_are": "correction", "points": whole["points"]}


def whole_certificate(**fields):
    first, U = POINTS["thermometer"]
    further = [stated("hygrometer"), stated("barometer")]
    return certificate(first, 100, U, quantities=further) | fields


@pytest.fixture
def station(lab):
    """It takes the procedure's three roles by its one id."""
    first, *further = ({"kind": kind, "resolution": r} for kind, r in RESOLUTIONS.items())
    made = lab.technician.create("/standards", NAMED | first | {"quantities": further})
    lab.technician.create(f"/standards/{made['id']}/certificates", whole_certificate())
    lab.revise(standards=lab.standards | dict.fromkeys(AIR_ROLES, made["id"]))
    ids = {each["kind"]: each["id"] for each in (made, *made["quantities"])}
    return lab.technician.read(f"/standards/{made['id']}") | {"ids": ids}


def corrections(lab, session=None):
    air = lab.auditor.read(f"/calibration-sessions/{(session or lab.draft())['id']}/worksheet")[
        "air"
    ]
    return [air[kind]["points"][0]["correction"] for kind in RESOLUTIONS]


def all_entries(lab, station):
    path = f"/standards/{station['id']}/certificates"
    return lab.auditor.read(path, each_quantity=True)["items"]


def test_each_role_takes_its_own_quantity_and_the_certificate_names_the_standard_once(lab, station):
    assert corrections(lab) == ["0.1", "-1", "0.5"]
    assert findings(lab) == []
    path = f"/certificates/{lab.issued()['id']}"
    pages = PdfReader(io.BytesIO(lab.auditor.get(f"{path}/pdf").content)).pages
    assert "THB-01" in " ".join(page.extract_text() for page in pages)
    assert "THB-01" in lab.auditor.get(f"{path}/xml").text


def test_it_is_listed_and_falls_due_once_and_is_exported_whole(lab, station):
    def listed(path, **only):
        return lab.auditor.read(path, q="THB-01", **only)["items"]

    assert [each["id"] for each in listed("/standards")] == [station["id"]]
    assert [each["unit"] for each in listed("/standards", role="barometer")] == ["hPa"]
    year_on = str(add_months(date.fromisoformat(days_from_now(-100)), 12))
    assert {entry["valid_until"] for entry in all_entries(lab, station)} == {year_on}
    assert [(d["id"], d["due_on"]) for d in listed("/due-dates")] == [(station["id"], year_on)]
    exported = lab.auditor.get("/exports/standards", params={"format": "csv", "q": "THB"}).text
    assert [exported.count(unit) for unit in ("°C", "hPa", "%", "C-100")] == [1, 1, 1, 3]


def test_a_program_may_give_the_same_identification_for_each_kind(lab):
    def post(kind, **more):
        given = NAMED | {"kind": kind, "resolution": RESOLUTIONS.get(kind, "1")} | more
        return lab.technician.post("/standards", given)

    ids = {"hygrometer": ok(post("hygrometer", serial_number="A1"))["id"]}
    for kind, more in [("hygrometer", {}), ("balance", {}), ("barometer", {"serial_number": "B2"})]:
        refused(post(kind, **more), 409, "identification-taken", "identification")
    for kind in ("thermometer", "barometer"):
        made = ok(post(kind, name="Another name"))
        assert (made["kind"], made["part_of_id"]) == (kind, ids["hygrometer"])
        assert (made["name"], made["serial_number"]) == ("Air station", "A1")
        ids[kind] = made["id"]
    for kind, (points, U) in POINTS.items():
        lab.technician.create(f"/standards/{ids[kind]}/certificates", certificate(points, 100, U))
    roles = {role: ids[role.removeprefix("air_")] for role in AIR_ROLES}
    assert corrections(lab, lab.draft(standards=lab.standards | roles)) == ["0.1", "-1", "0.5"]
    assert len(lab.auditor.read("/due-dates", q="THB-01")["items"]) == 1


def test_what_belongs_to_the_instrument_changes_in_every_quantity(lab, station):
    path, barometer = (f"/standards/{station['ids'][k]}" for k in ("thermometer", "barometer"))
    lab.technician.edit(barometer, {"identification": "THB-02", "drift": "0.3"})
    now = lab.auditor.read(path)
    assert (now["identification"], now["drift"]) == ("THB-02", None)
    assert [each["drift"] for each in now["quantities"]] == [None, "0.3"]
    seen = [
        {n: each[n] for n in ("kind", "resolution", "version")} for each in station["quantities"]
    ]
    refused(lab.technician.try_edit(path, {"quantities": seen}), 412, "stale-edit")
    refused(lab.technician.try_edit(path, {"quantities": []}), 409, "quantity-in-use")
    taken = {"identification": "BALANCE"}
    refused(lab.technician.try_edit(barometer, taken), 409, "identification-taken")

    lab.technician.create(f"{barometer}/take-out-of-service", {"reason": "Dropped"})
    assert not lab.auditor.read(path)["in_service"]
    assert keys(findings(lab)) == [("standard-out-on-day", "error")]
    lab.technician.create(f"{path}/return-to-service", {"reason": "Sound"})
    assert lab.auditor.read(barometer)["in_service"]
    lab.technician.edit(path, {"archived": True})
    assert lab.auditor.read(barometer)["archived"]


def test_a_slip_names_its_quantity_and_stores_nothing(lab, station):
    path = f"/standards/{station['id']}/certificates"
    for further, code, field in [
        ([{"kind": "hygrometer", "points_are": "error"}], "value-missing", "quantities.0.points"),
        ([stated("barometer")] * 2, "quantity-repeated", "quantities.1.kind"),
        ([stated("barometer") | {"kind": "balance"}], "quantity-not-measured", "quantities.0.kind"),
    ]:
        given = whole_certificate(number="C-2", quantities=further)
        refused(lab.technician.post(path, given), 422, code, field)
    assert len(all_entries(lab, station)) == 3
    in_kpa = whole_certificate(quantities=[stated("barometer", {"85": "0", "105": "0"})])
    asked = lab.technician.create(f"{path}/preview", in_kpa)["findings"]
    assert asked[0]["field"] == "quantities.0.points.0.at"
    weighing = {"kind": "balance", "resolution": "1", "quantities": [{"kind": "barometer"}]}
    given = NAMED | weighing | {"identification": "X"}
    refused(lab.technician.post("/standards", given), 422, "quantities-not-combinable")


def test_an_unused_standard_is_deleted_whole(lab):
    further = [{"kind": "hygrometer", "resolution": "1"}]
    given = NAMED | {"kind": "thermometer", "resolution": "0.1", "quantities": further}
    ok(lab.technician.delete(f"/standards/{lab.technician.create('/standards', given)['id']}"))
    assert lab.auditor.read("/standards", q="THB", each_quantity=True)["items"] == []


def test_the_certificate_is_attached_corrected_and_voided_as_one(lab, station):
    path, [first] = f"/standards/{station['id']}/certificates", entries(lab, station["id"])
    ok(lab.technician.put(f"{path}/{first['id']}/pdf", content=b"%PDF-1.7"))
    assert all(entry["pdf"] for entry in all_entries(lab, station))
    mended = whole_certificate(number="C-7", quantities=[], replaces_id=first["id"], reason="Typo")
    entry = lab.technician.create(path, mended)
    standing = [e["number"] for e in all_entries(lab, station) if not e["void_reason"]]
    assert (standing, corrections(lab)) == (["C-7"] * 3, ["0.1", "-1", "0.5"])
    lab.technician.create(f"{path}/{entry['id']}/void", {"reason": "Another instrument's"})
    assert keys(findings(lab)) == [("standard-expired", "error")]
    lab.technician.create(path, whole_certificate(quantities=[stated("hygrometer")]))
    [found] = findings(lab)
    assert (found["key"], found["field"]) == ("quantity-expired", "standards.barometer")


@pytest.mark.usefixtures("no_pdf")
def test_the_impact_of_a_wrong_pressure_is_found_from_the_standard(lab, station):
    issued, [first] = lab.issued(), entries(lab, station["id"])
    high = stated("barometer", {"850": "-14", "1050": "-14"})
    mended = whole_certificate(quantities=[high], replaces_id=first["id"], reason="Wrong table")
    path, given = f"/standards/{station['id']}/impact", {"standard_certificate": mended}
    [item] = lab.auditor.create(path, given)["items"]
    assert [each["role"] for each in item["reliances"]] == list(AIR_ROLES)
    [after] = [
        f["after"] for f in item["changes"]["results"][0]["figures"] if f["figure"] == "value"
    ]
    given |= {"certificate_ids": [issued["id"]], "reason": "Faulty standard"}
    [started] = lab.technician.create(f"{path}/amendments", given)["amendments"]
    assert corrections(lab, started["session"]) == ["0.1", "-1", "-14"]
    result = lab.technician.create(f"/calibration-sessions/{started['session']['id']}/submit")
    assert result["result"]["results"][0]["reported"]["value"] == after


def test_checks_drift_and_budgets_take_the_quantity_that_they_need(lab, station):
    ids = station["ids"]
    plan = {
        "kind": "thermometer",
        "name": "Ice",
        "interval_days": 30,
        "reference": "0",
        "limit": "0.2",
    }
    planned = lab.technician.create("/check-plans", plan | {"standard_id": ids["barometer"]})
    assert planned["standard"]["id"] == ids["thermometer"]
    check(lab, planned, "0.9")
    assert [found["field"] for found in findings(lab)] == ["standards.air_thermometer"]

    sheet = {"method": "budget", "unit": "Pa", "inputs": [{"name": "p", "unit": "Pa", "u": "1"}]}
    links = [{"standard_id": station["id"], "input": "p"}]
    saved = lab.signatory.create("/budgets", {"name": "P", "worksheet": sheet, "links": links})
    assert saved["result"]["results"][0]["budget"][0]["u"] == 20
    assert len(lab.auditor.read("/budgets", standard_id=ids["hygrometer"])["items"]) == 1

    moved = [stated("barometer", {"850": "0.8", "1050": "0.5"})]
    later = whole_certificate(number="C-2", calibrated_on=days_from_now(0), quantities=moved)
    lab.technician.create(f"/standards/{station['id']}/certificates", later)
    drift = lab.auditor.read(f"/standards/{ids['barometer']}/drift")
    assert (drift["unit"], float(drift["suggested"])) == ("hPa", 0.3)
