import io

import pytest
from pypdf import PdfReader

from menisco.calibrations.scope import expected
from menisco.calibrations.scope.models import ScopeEntry
from tests.support.lab import days_from_now, refused

ENTRY = {
    "service": "glassware", "name": "Flasks", "unit": "mL", "range_min": "1", "range_max": "100",
    "valid_from": "2020-01-01", "form": "constant", "a": "0.05",
}  # fmt: skip


@pytest.fixture
def accredited(lab, no_pdf):
    lab.admin.edit(
        "/laboratory", {"accreditation_body": "Example Body", "accreditation_number": "CAL 0000"}
    )
    return lab


def test_u_is_raised_to_the_cmc_in_each_of_its_forms_and_the_record_keeps_both(accredited):
    lab = accredited
    path = f"/scope/{lab.signatory.create('/scope', ENTRY)['id']}"
    for fields, printed, expanded in (
        ({"form": "constant", "a": "0.05"}, "0.05 mL", "0.050"),
        ({"form": "relative", "a": None, "b": "0.0004"}, "0.04 %", "0.040"),
        ({"form": "linear", "a": "0.0301", "b": "0.0004"}, "0.0301 mL + 0.0004 × V", "0.071"),
        ({"form": "quadrature", "a": "0.03"}, "√[(0.03 mL)² + (0.0004 × V)²]", "0.050"),
        ({"unit": "µL", "range_max": "100000", "a": "30"}, "√[(30 µL)² + (0.0004 × V)²]", "0.050"),
        ({"a": "1", "b": "0.00001"}, "√[(1 µL)² + (0.00001 × V)²]", "0.012"),
    ):
        assert lab.signatory.edit(path, fields)["cmc"] == printed
        [result] = lab.submitted()["result"]["results"]
        assert (result["reported"]["U"], result["reported"]["U_calculated"]) == (expanded, "0.012")
        assert result["raised_to_cmc"] == (expanded != "0.012")


def test_the_cmc_is_the_one_in_force_on_the_day_of_calibration(accredited):
    lab = accredited
    lab.signatory.create("/scope", ENTRY | {"valid_until": days_from_now(-10)})
    lab.signatory.create("/scope", ENTRY | {"valid_from": days_from_now(-9), "a": "0.03"})
    sessions = [lab.submitted(calibrated_on=days_from_now(days)) for days in (-10, -9)]
    assert [each["result"]["results"][0]["reported"]["U"] for each in sessions] == [
        "0.050",
        "0.030",
    ]


def test_outside_the_scope_there_is_a_warning_and_no_accreditation_mark(accredited):
    lab = accredited
    path = f"/scope/{lab.signatory.create('/scope', ENTRY)['id']}"
    assert lab.issued()["accredited"] is True
    for fields in ({"range_max": "99.9"}, {"range_max": "100", "use": "deliver"}):
        lab.signatory.edit(path, fields)
        session = lab.submitted()
        assert session["warnings"] == ["outside-scope"]
    pdf = lab.auditor.get(f"/certificates/{lab.approve(session)['certificate']['id']}/pdf").content
    assert "CAL 0000" not in "".join(
        page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages
    )


def test_an_accreditation_lost_after_submission_stops_the_approval(accredited):
    lab = accredited
    lab.signatory.create("/scope", ENTRY)
    path = f"/calibration-sessions/{lab.submitted()['id']}"
    lab.admin.edit("/laboratory", {"accreditation_number": None})
    refused(lab.signatory.post(f"{path}/approve"), 409, "changed-not-accredited")
    lab.signatory.create(f"{path}/return", {"reason": "No longer accredited."})
    issued = lab.approve(lab.technician.create(f"{path}/submit"))["certificate"]
    assert lab.auditor.read(f"/certificates/{issued['id']}")["accredited"] is False


def test_a_new_certificate_that_makes_the_budget_exceed_the_cmc_is_reported(accredited):
    lab = accredited
    budget = lab.signatory.create(
        "/budgets", {"name": "Best flask", "session_id": lab.draft()["id"]}
    )
    entry = lab.signatory.create("/scope", ENTRY | {"a": "0.012", "budget_id": budget["id"]})
    assert entry["review"]["status"] == "backed"
    worse = {
        "issuer": "Example Institute",
        "number": "2",
        "calibrated_on": days_from_now(0),
        "points_are": "correction",
        "points": [{"at": at, "value": 0, "U": "0.01"} for at in (0, 220)],
    }
    added = lab.technician.create(f"/standards/{lab.standards['balance']}/certificates", worse)
    [entry] = lab.auditor.read("/scope", standard_id=lab.standards["balance"])["items"]
    assert entry["review"]["points"] == [
        {"at": "100", "U": "0.018", "cmc": "0.012", "exceeded": True}
    ]
    assert added["cmc_warnings"] == [entry["review"]["message"]]


def test_an_unsound_entry_is_refused_at_its_field(lab):
    for fields, code, field in (
        ({"form": "linear"}, "value-missing", "b"),
        ({"b": "0.001"}, "cmc-coefficient-unused", "b"),
        ({"form": "linear", "b": "2"}, "cmc-fraction-implausible", "b"),
        ({"unit": "g/cm³"}, "scope-unit-unfit", "unit"),
        ({"valid_until": "2019-01-01"}, "scope-ends-before-start", "valid_until"),
    ):
        refused(lab.signatory.post("/scope", ENTRY | fields), 422, code, field)


def test_the_scope_prints_the_entries_in_force(accredited):
    lab = accredited
    lab.signatory.create("/scope", ENTRY | {"name": "Balões <b>"})
    lab.signatory.create("/scope", ENTRY | {"name": "Ended", "valid_until": "2021-01-01"})
    pdf = lab.auditor.get("/scope/pdf", params={"language": "pt-BR"}).content
    text = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert all(part in text for part in ("Balões <b>", "1 mL a 100 mL", "0,05 mL", "CAL 0000"))
    assert "Ended" not in text


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"form": "linear", "a": "0.005", "b": "0.02"}, "2.005 mL is unusual; 0.0002 to 1 mL"),
        ({"a": "20"}, "20 mL is unusual; 0.0002 to 1 mL"),
        ({"a": "0.00005"}, "0.00005 mL is unusual; 0.0002 to 1 mL"),
    ],
    ids=["a percentage for b", "µL for mL", "L for mL"],
)
def test_a_mistyped_cmc_is_questioned_before_it_reaches_a_certificate(accredited, fields, said):
    lab = accredited
    elsewhere = ENTRY | {"range_min": "200", "range_max": "500", "a": "50"}
    lab.signatory.create("/scope", elsewhere)
    entry = lab.signatory.create("/scope", ENTRY | fields)
    [found] = entry["findings"]
    assert f"CMC at the end of the range (Flasks): {said}" in found["message"]
    session = lab.submitted()
    assert [each["message"] for each in session["findings"]] == [found["message"]]
    assert (session["warnings"], session["printed_warnings"]) == (["figure-unusual"], [])

    mended = lab.signatory.edit(f"/scope/{entry['id']}", ENTRY | {"b": None})
    assert mended["findings"] == lab.submitted()["warnings"] == []


@pytest.mark.parametrize(
    ("unit", "low", "high", "usual", "mistyped"),
    [
        ("µL", "0.1", "2", "0.04", "40"),
        ("mL", "1", "5", "0.06", "6"),
        ("L", "5", "20", "0.002", "2"),
        ("g/cm³", "0.6", "2", "0.00003", "0.03"),
        ("µL", "100", "1000", "1.2", "0.0012"),
        ("kg/m³", "600", "2000", "0.003", "0.00003"),
        ("bar", "-1", "0", "0.002", "2"),
    ],
)
def test_what_is_usual_of_a_cmc_follows_its_quantity_and_size(unit, low, high, usual, mistyped):
    entry = ENTRY | {"unit": unit, "range_min": low, "range_max": high}
    assert not expected.findings(ScopeEntry(**entry | {"a": usual}))
    assert expected.findings(ScopeEntry(**entry | {"a": mistyped}))
