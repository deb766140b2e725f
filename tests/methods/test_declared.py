"""A method's own settings and fields, its side tables, and artefacts with their own values."""

import pytest

from tests.methods.declared.laboratory import equip, set_certificate, weight
from tests.methods.declared.method import METHOD
from tests.methods.registering import registered
from tests.methods.test_new_method import draft, evaluation, submit
from tests.support.lab import flask_readings, ok, refused


@pytest.fixture
def toy(lab):
    with registered(METHOD):
        yield equip(lab)


def rows(*figures):
    return [{"toy_read": each} for each in figures]


def readings(corners=("3000", "3000"), load=("weight_set:1 g", "weight_set:2 g"), **own):
    return {
        "own": {"toy_digit": "1", "toy_levelled": True} | own,
        "series": [
            {"table": "toy_corners", "rows": rows(*corners)},
            {"nominal": "0", "rows": rows("0", "1")},
            {"nominal": "3000", "own": {"toy_load": load}, "rows": rows("3001", "3003")},
        ],
    }


def test_a_draft_is_laid_out_and_described(lab, toy):
    session = draft(lab, toy)
    assert session["readings"]["own"] == {"toy_digit": "1"}
    assert [one.get("table") for one in session["readings"]["series"]] == [None, "toy_corners"]
    bench = session["bench"]
    assert (bench["fields"][0]["label"], bench["fields"][0]["unit"]) == ("Digit", "mg")
    assert [one["label"] for one in bench["series_fields"][0]["options"]] == ["1 g", "2 g"]
    assert bench["tables"][0]["row_names"] == ["Left", "Right"]


def test_it_is_issued_and_follows_a_corrected_piece(lab, toy, no_pdf):
    session = draft(lab, toy, readings=readings())
    assert [one["result_index"] for one in evaluation(lab, session)["series"]] == [None, 0, 1]
    issued = lab.approve(ok(submit(lab, session)))
    assert issued["warnings"] == []
    zero, full = issued["result"]["results"]
    assert (zero["value"], full["value"]) == (0.5, pytest.approx(3002 - 2999.99))
    assert [row["u"] for row in full["budget"][2:]] == [0.01, 0.01]
    following = lab.technician.create(
        "/calibration-sessions",
        {"instrument_id": toy["instrument_id"], "same_setup_as": session["id"]},
    )
    assert following["readings"]["own"] == {"toy_digit": "1", "toy_levelled": True}

    path = f"/standards/{toy['weights']}"
    corrected = set_certificate(weight("1 g", "1", "1.00001"), weight("2 g", "2", "2.00298"))
    (item,) = lab.auditor.create(f"{path}/impact", {"standard_certificate": corrected})["items"]
    (changed,) = item["changes"]["results"]
    assert {one["figure"]: one["after"] for one in changed["figures"]}["value"] == "-1"
    lacking = {"standard_certificate": set_certificate(weight("1 g", "1", "1.00001"))}
    (item,) = lab.auditor.create(f"{path}/impact", lacking)["items"]
    assert [one["code"] for one in item["problems"]] == ["piece-not-certified"]


@pytest.mark.parametrize(
    ("typed", "code", "field"),
    [
        (readings(toy_levelled=None), "value-missing", "own.toy_levelled"),
        (
            readings(toy_gravity={"value": "981", "u": "1"}),
            "screened-impossible",
            "own.toy_gravity",
        ),
        (readings(corners=("3000", None)), "series-too-few-rows", "series.0.rows"),
        (readings(load=["weight_set:5 g"]), "piece-of-no-standard", "series.2.own.toy_load"),
        (readings() | {"series": readings()["series"][1:]}, "table-missing", "series"),
    ],
)
def test_a_slip_stops_submission(lab, toy, typed, code, field):
    refused(submit(lab, draft(lab, toy, readings=typed)), 422, code, f"readings.{field}")


def test_a_malformed_value_is_not_stored(lab, toy):
    path = f"/calibration-sessions/{draft(lab, toy)['id']}"
    for own, code in (({"toy_digit": "x"}, "value-not-a-number"), ({"b": 1}, "field-not-asked")):
        response = lab.technician.try_edit(path, {"readings": readings(**own)})
        refused(response, 422, code, f"readings.own.{next(iter(own))}")
    response = lab.admin.try_edit(
        f"/procedures/{toy['procedure_id']}", {"settings": {"own": {"toy_digit": "x"}}}
    )
    refused(response, 422, "value-not-a-number", "settings.own.toy_digit")
    flask = flask_readings()
    flask["series"][0]["nominal"] = "0"
    response = lab.technician.try_edit(
        f"/calibration-sessions/{lab.draft()['id']}", {"readings": flask}
    )
    refused(response, 422, "value-greater-than", "readings.series.0.nominal")


def test_an_artefacts_certificate_is_checked(lab, toy):
    path, good = f"/standards/{toy['weights']}/certificates", weight("1 g", "1", "1.00001")
    for entry, code, field in (
        (set_certificate(good, good), "piece-repeated", "pieces.1.name"),
        (set_certificate(good | {"mpe": None}), "figure-not-implied", "pieces.0.mpe"),
        (set_certificate(units={"mass": "mL"}), "value-not-a-choice", "units.mass"),
    ):
        refused(lab.admin.post(path, entry | {"number": "SET-2"}), 422, code, f"artefact.{field}")
    slips = set_certificate(weight("1 g", "1", "0.00001"), units={"mass": "g"})
    found = ok(lab.admin.post(f"{path}/preview", slips))["findings"]
    fields = [one["field"].removeprefix("artefact.pieces.0.") for one in found]
    assert fields == ["mass.value", "mpe", "mass.U"]
