"""Hydrometers and alcoholic strengths, from the records to the certificate."""

import pytest

from menisco.metrology import ethanol
from tests.calibrations import density_lab as density
from tests.calibrations.density_lab import evaluation, issue, path
from tests.calibrations.hydrometer_lab import (
    HYDROMETER,
    TRIDECANE,
    cuckow,
    hydrometer_readings,
    start,
)
from tests.calibrations.records_out import dcc, printed, shifts
from tests.metrology.examples import REMOVE, changed
from tests.orders import orders_lab as orders
from tests.support.lab import AIR, days_from_now, ok, refused

ALCOHOLOMETER = HYDROMETER | {
    "unit": "°INPM", "range_min": "80", "range_max": "95", "division": "0.1", "error_limit": "0.1",
}  # fmt: skip
STRENGTHS = ("92.8", "87.2", "81.3")


def submit(lab, session):
    return lab.technician.post(path(session, "/submit"))


def test_a_new_draft_has_a_series_in_air_and_marks_on_the_scales_lines(lab):
    procedure = cuckow(lab, own={"mark_tension_mn_m": "25"}, points_pct=["10", "33", "100"])
    in_air, *marks = start(lab, procedure, HYDROMETER)["readings"]["series"]
    assert (in_air["medium"], in_air.get("own")) == ("air", None)
    assert [mark["nominal"] for mark in marks] == ["0.8050", "0.8165", "0.850"]
    assert {mark["own"]["mark_tension_mn_m"] for mark in marks} == {"25"}


def test_a_hydrometer_reaches_its_certificate(lab):
    draft = start(lab, cuckow(lab), HYDROMETER, hydrometer_readings(), conformity=True)
    session = issue(lab, draft)
    assert session["warnings"] == []
    for point in session["result"]["results"]:
        assert point["deviation"] == pytest.approx(0.00021, abs=2e-6)
        assert point["conformity"]["verdict"] == "pass"
    text = printed(lab, session)
    for said in ("Hydrometer", "Correction", "Surface tension", "0.810209", "to 0.850 g/cm³"):
        assert said.casefold() in text.casefold()
    assert "volume" not in text.casefold() and "Deviation (" not in text
    assert r"\milli\newton\metre\tothe{-1}" in dcc(lab, session)

    corrected = TRIDECANE | {"density": TRIDECANE["density"] | {"value": "0.7564"}}
    moved = shifts(lab, session["standards"]["reference_liquid"], corrected)
    assert moved == pytest.approx(
        [0.0001 * mark / 0.7563 for mark in (0.81, 0.825, 0.84)], abs=2e-6
    )
    saved = lab.signatory.create("/budgets", {"name": "Best", "session_id": session["id"]})
    assert "liquid" in [link["path"] for link in saved["links"]]


def test_an_alcoholometer_has_a_scope_in_its_own_unit(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    entry = {"service": "hydrometer", "name": "Hydrometers", "valid_from": days_from_now(-9)}
    entry |= {"form": "constant", "range_min": "0", "range_max": "100"}
    lab.admin.create("/scope", entry | {"unit": "g/cm³", "a": "0.5"})
    draft = start(lab, cuckow(lab), ALCOHOLOMETER, hydrometer_readings(STRENGTHS))
    assert {each["code"] for each in evaluation(lab, draft)["findings"]} == {"outside-scope"}

    lab.admin.create("/scope", entry | {"unit": "% m/m", "a": "0.05"})
    session = issue(lab, draft)
    assert (session["warnings"], session["basis"]["accredited"]) == ([], True)
    first = session["result"]["results"][0]
    assert ethanol.density(first["value"] / 100, 20) == pytest.approx(810.21, abs=0.003)
    assert (first["unit"], first["reported"]["U"]) == ("% m/m", "0.050")
    assert "OIML R 22" in printed(lab, session)
    assert "Alcoholic strength by mass" in dcc(lab, session)


def test_each_weighing_shows_its_value_from_the_first_one(lab):
    readings = hydrometer_readings()
    readings["series"][1]["weighings"][1:] = [{}] * 4
    del readings["series"][3]
    in_air, begun, whole = evaluation(lab, start(lab, cuckow(lab), HYDROMETER, readings))["series"]
    assert (in_air["weighings"][0]["value"], in_air["result_index"]) == ("51.9310", None)
    assert float(begun["weighings"][0]["value"]) == pytest.approx(0.81022, abs=1e-5)
    assert (begun["result_index"], whole["result_index"], whole["verdict"]) == (None, 0, "pass")


def test_a_slip_names_its_field(lab):
    tension, cell = "series.1.own.mark_tension_mn_m", "series.2.weighings.0.loaded_g"
    session, ballast = start(lab, cuckow(lab), HYDROMETER), {"value": "10", "u": "0.001"}
    for field, value, code, *named in (
        ("own.stem_diameter_mm", REMOVE, "value-missing"),
        ("own.stem_diameter_mm", "0.5", "screened-impossible"),
        ("own.ballast_g", ballast, "far-from-mark", "series.1.weighings.0.loaded_g"),
        (tension, REMOVE, "value-missing"),
        (tension, "0.023", "screened-impossible"),
        ("series.1.nominal", "810", "point-outside-range"),
        ("series.1.nominal", None, "value-missing"),
        ("series.2.nominal", "0.81", "series-repeated"),
        ("series.2.stage", "as-left", "reading-not-for-method"),
        (cell, "4362.7", "outside-certificate"),
        (cell, "43.627", "far-from-mark"),
        ("series.0.weighings", [{}], "series-too-short"),
        ("series.0", REMOVE, "hydrometer-needs-air-and-marks", "series"),
    ):  # fmt: skip
        readings = changed(hydrometer_readings(), {field: value})
        lab.technician.edit(path(session), {"readings": readings})
        refused(submit(lab, session), 422, code, f"readings.{(named or [field])[0]}")


def test_what_the_records_lack_is_asked_for(lab):
    def submitted(procedure, item=HYDROMETER, readings=None):
        return submit(lab, start(lab, procedure, item, readings or hydrometer_readings()))

    procedure = cuckow(lab)
    undivided, bare = (HYDROMETER | {name: None} for name in ("division", "material"))
    refused(submitted(procedure, undivided), 422, "hydrometer-division-unknown")
    refused(submitted(procedure, bare), 422, "item-expansion-unknown", "instrument_id")
    untold = cuckow(lab, TRIDECANE | {"surface_tension_mn_m": None})
    refused(submitted(untold), 422, "liquid-tension-unknown", "readings.own.liquid_tension_mn_m")
    typed = changed(
        hydrometer_readings(), {"own.liquid_tension_mn_m": {"value": "25.9", "u": "0.5"}}
    )
    first = ok(submitted(untold, readings=typed))["result"]["results"][0]
    assert first["reported"]["value"] == "0.810209"
    response = submitted(cuckow(lab, TRIDECANE | {"expansion_per_c": None}))
    refused(response, 422, "figure-not-certified", "standards.reference_liquid")
    termed = cuckow(lab, other_terms=[{"name": "Wire", "u": "0.01", "unit": "kg/m³"}])
    response = submitted(termed, ALCOHOLOMETER, hydrometer_readings(STRENGTHS))
    refused(response, 422, "term-of-other-scale", "procedure.other_terms.0.unit")


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        ({"unit": "kg/m³"}, "estimate-outside", "range_max"),
        ({"unit": "mL"}, "value-not-a-choice", "unit"),
        ({"range_min": None}, "value-missing", "range_min"),
        ({"range_min": "0.9"}, "above-end-of-scale", "range_min"),
    ],
)
def test_a_scale_that_cannot_be_is_refused(lab, changes, code, field):
    item = HYDROMETER | {"customer_id": lab.customers["a"], "identification": "H"}
    refused(lab.technician.post("/instruments", item | changes), 422, code, field)


def test_one_surface_tension_for_a_whole_weak_scale_is_questioned(lab):
    item = ALCOHOLOMETER | {"unit": "% vol", "range_min": "0", "range_max": "20"}
    procedure = cuckow(lab, own={"mark_tension_mn_m": "50"})
    findings = evaluation(lab, start(lab, procedure, item))["findings"]
    assert [each["key"] for each in findings] == ["tension-not-falling"]


def test_a_sample_is_also_stated_as_a_strength(lab):
    standards = {"pycnometer": density.pycnometer(lab)}
    series = [density.series("31.2046", "77.0010", "77.0016", "77.0012", "77.0007", "77.0015")]
    readings = {"air": AIR, "own": {"strength": "by-volume"}, "series": series}
    session = issue(lab, density.draft(lab, "pycnometer-density", standards, readings))
    measured, strength = session["result"]["results"]
    p = ethanol.mass_fraction_of_volume(strength["value"] / 100)
    assert ethanol.density(p, 20) == pytest.approx(1000 * measured["value"], abs=1e-6)
    assert session["warnings"] == []
    assert f"{strength['reported']['value']} {strength['reported']['U']}" in printed(lab, session)
    assert r"\percent" in dcc(lab, session)

    readings["series"] = [density.series("31.2046", *["91.0010", "91.0016"] * 3)]
    brine = density.draft(lab, "pycnometer-density", standards, readings)
    refused(submit(lab, brine), 422, "strength-impossible", "readings.own.strength")


def test_our_own_hydrometer_becomes_a_standard_with_its_corrections(lab, no_pdf):
    item = HYDROMETER | {"unit": "kg/m³", "range_min": "800", "range_max": "850", "division": "0.5"}
    readings = hydrometer_readings(("810", "825", "840"))
    session = issue(lab, start(lab, cuckow(lab), item, readings, conformity=True))
    # Its limit was left in g/cm³.
    assert session["warnings"] == ["figure-unusual"]
    given = {"certificate_id": session["certificate"]["id"]}
    ours, other = (
        density.standard(lab, kind, resolution="0.0001")
        for kind in ("reference-hydrometer", "alcoholometer")
    )
    entry = lab.admin.create(f"/standards/{ours}/own-certificates", given)
    first = entry["points"][0]
    assert entry["points_are"] == "correction"
    assert (first["at"], first["value"]) == ("0.8100", "0.000209")
    response = lab.admin.post(f"/standards/{other}/own-certificates", given)
    refused(response, 422, "certificate-not-for-standard", "certificate_id")


def test_a_work_order_chooses_the_marks_and_gets_the_verdict(lab, no_pdf):
    cuckow(lab, own={"mark_tension_mn_m": "23"})
    given = HYDROMETER | {"customer_id": lab.customers["a"], "identification": "H-1"}
    order = orders.receive(
        lab, lab.technician.create("/instruments", given), points_pct=["20", "50", "80"]
    )
    [item] = lab.technician.read(orders.path(order))["items"]
    draft = lab.technician.create(orders.path(item, "start"))
    marks = [series["nominal"] for series in draft["readings"]["series"][1:]]
    assert marks == ["0.8100", "0.8250", "0.8400"]
    lab.technician.edit(path(draft), {"readings": hydrometer_readings()})
    assert issue(lab, draft)["warnings"] == []
    assert [verdict for _, verdict in orders.standing(lab.technician, order)] == ["pass"]


def test_a_customers_list_may_hold_hydrometers_and_measures(lab):
    file = """Identificação;Tipo;Faixa;Unidade;Divisão;Material
D-1;Densímetro de vidro;0,800 a 0,850;g/cm³;0,0005;Soda-lime
D-2;Alcoômetro;90 - 100 % vol;;0,1;
D-3;Areômetro;1000 a 1100;kg/m3;0,001 g/cm³;
M-1;Aferidor;20;L;10 mL;Aço inox 304
"""
    params = {"customer_id": lab.customers["a"]}
    ok(lab.technician.post("/imports/instruments", content=file.encode(), params=params))
    names = ("kind", "range_min", "range_max", "unit", "division", "material")
    assert [[one[n] for n in names] for one in lab.technician.read("/instruments")["items"]] == [
        ["hydrometer", "0.800", "0.850", "g/cm³", "0.0005", "soda-lime"],
        ["hydrometer", "90", "100", "% vol", "0.1", None],
        ["hydrometer", "1000", "1100", "kg/m³", "1", None],
        ["metal-measure", None, "20", "L", "0.010", "stainless-304"],
    ]
