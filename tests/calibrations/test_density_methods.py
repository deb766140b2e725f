from io import BytesIO

import pytest
from pypdf import PdfReader

from menisco.metrology.air_formulas import cipm_2007
from menisco.metrology.engine import calculate
from tests.calibrations.density_lab import (
    FILLINGS,
    RUNS,
    SILICON,
    draft,
    evaluation,
    issue,
    path,
    pycnometer,
    series,
    sinker,
    standard,
    weights,
)
from tests.support.lab import AIR, refused

PYCNOMETRY, HYDROSTATIC, SINKER = "pycnometer-density", "hydrostatic-density", "sinker-calibration"
AIR_DENSITY = cipm_2007(20.2, 1011.9, 55.5) / 1000
BUOYED = 1 - AIR_DENSITY / 8
SUBSTITUTION = {"weighing": "substitution"}
SPHERE = {"kind": "sinker", "expansion_per_c": SILICON[0]}
IN_AIR = series("10.0000", "210.0002", "209.9998", "210.0000", temperature=None, medium="air")
IN_WATER = [
    series("20.0000", "140.0001", "140.0002", medium="water"),
    series("20.0000", "139.9999", "139.9998", medium="water"),
]


def pdf_text(lab, session):
    pdf = lab.signatory.get(f"/certificates/{session['certificate']['id']}/pdf").content
    return " ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages)


def value(lab, session):
    return evaluation(lab, session)["result"]["results"][0]["value"]


def problems(lab, session):
    return [(cause["code"], cause["field"]) for cause in evaluation(lab, session)["problems"]]


def adopted(lab, kind, session, expansion):
    made = standard(lab, kind, expansion=expansion)
    given = {"certificate_id": session["certificate"]["id"]}
    return made, lab.technician.create(f"/standards/{made}/own-certificates", given)


def test_pycnometry_goes_from_readings_to_a_certificate(lab):
    issued = issue(lab, draft(lab, PYCNOMETRY, {"pycnometer": pycnometer(lab)}, FILLINGS))
    [result] = issued["result"]["results"]
    assert result["value"] == pytest.approx(49.9712 * BUOYED / 50.1153 + AIR_DENSITY, abs=1e-10)
    text = pdf_text(lab, issued)
    for printed in (result["reported"]["value"], result["reported"]["U"], "pycnometer-1"):
        assert printed in text


def test_a_pycnometers_volume_holds_at_its_certificates_temperature(lab):
    certified = pycnometer(lab, {"reference_temperature_c": "27"}, drift="0.001")
    session = draft(lab, PYCNOMETRY, {"pycnometer": certified}, FILLINGS)
    at_20 = 50.1153 * (1 - 7e-5)
    assert value(lab, session) == pytest.approx(49.9712 * BUOYED / at_20 + AIR_DENSITY, abs=1e-10)
    assert lab.technician.read(path(session, "/worksheet"))["volume_ml"]["drift"] == "0.001"


def test_a_sessions_expansion_carries_the_density_to_its_reference_temperature(lab):
    standards = {"pycnometer": pycnometer(lab)}
    alpha = {"value": "0.0002", "half_width": "0.00001"}
    options = {"liquid_expansion_per_c": alpha, "reference_temperature_c": "21"}
    plain, carried = (draft(lab, PYCNOMETRY, standards, FILLINGS, **o) for o in ({}, options))
    assert value(lab, carried) == pytest.approx(value(lab, plain) * (1 - 0.0002), abs=1e-12)


def test_a_pycnometer_that_we_calibrated_gives_back_the_density_of_water(lab, no_pdf):
    item = lab.instrument(kind="pycnometer", range_max="50", meniscus_half_width=None)
    readings = {"air": AIR, "series": [FILLINGS[0] | {"nominal": "50"}]}
    ours, entry = adopted(
        lab, "pycnometer", issue(lab, lab.draft(item, readings=readings)), ["0.00001"]
    )
    issued = issue(lab, draft(lab, PYCNOMETRY, {"pycnometer": ours}, FILLINGS))
    assert issued["result"]["results"][0]["value"] == pytest.approx(0.9982067, abs=1.1e-6)
    worksheet = lab.auditor.read(path(issued, "/worksheet"))
    assert worksheet["volume_ml"] == entry["volume_ml"]


def test_hydrostatic_runs_go_to_a_certificate_with_their_anova(lab):
    issued = issue(lab, draft(lab, HYDROSTATIC, {"sinker": sinker(lab)}, RUNS))
    [result] = issued["result"]["results"]
    weighing = (136.79995 + 136.80035 + 136.80085) / 3 - 23.6713
    assert result["value"] == pytest.approx((234.01437 - weighing * BUOYED) / 100.5275, abs=1e-10)
    assert (result["anova"]["groups"], result["anova"]["dof"]) == (3, 2)
    assert result["reported"]["value"] in pdf_text(lab, issued)
    worksheet = lab.auditor.read(path(issued, "/worksheet"))
    assert worksheet["sinker"]["correlation"] == "0.7"
    assert calculate(worksheet).results[0].reported.model_dump() == result["reported"]


def test_each_cycle_shows_its_own_density_and_an_excluded_one_none(lab):
    runs = [series("23.6713", "136.7999", "150", "136.8999"), series("23.6713", "136.6999")]
    runs[0]["weighings"][1]["excluded_reason"] = "A bubble."
    shown = evaluation(lab, draft(lab, HYDROSTATIC, {"sinker": sinker(lab)}, runs))["series"]
    values = [[row and round(float(row["value"]), 3) for row in run["weighings"]] for run in shown]
    assert values == [[1.203, None, 1.202], [1.204]]


@pytest.mark.parametrize(("typed", "mass"), [(None, 113.00003), ("100.00001", 100.00001)])
def test_substitution_takes_the_weights_typed_or_else_certified(lab, typed, mass):
    run = series("136.6713", "136.7999", "136.8001")
    run["weighings"][0]["reference_weights_g"] = typed
    standards = {"sinker": sinker(lab), "weights": weights(lab)}
    session = draft(lab, HYDROSTATIC, standards, [run], SUBSTITUTION)
    expected = (234.01437 - (0.1287 + mass) * BUOYED) / 100.5275
    assert value(lab, session) == pytest.approx(expected, abs=1e-10)


def test_reference_weights_that_cannot_be_used_stop_submission(lab):
    standards = {"sinker": sinker(lab), "weights": weights(lab)}
    for settings, typed, code, row in (
        (SUBSTITUTION, ("113", "112"), "reference-weights-differ", 1),
        (SUBSTITUTION, ("1130", None), "reference-weights-beyond-set", 0),
        ({}, (None, "113"), "reference-weights-unused", 1),
    ):
        run = series("136.6713", "136.7999", "136.8001")
        for weighing, mass in zip(run["weighings"], typed, strict=True):
            weighing["reference_weights_g"] = mass
        session = draft(lab, HYDROSTATIC, standards, [run], settings)
        field = f"readings.series.0.weighings.{row}.reference_weights_g"
        refused(lab.technician.post(path(session, "/submit")), 422, code, field)


def test_refusals_point_at_what_was_typed(lab):
    standards = {"sinker": sinker(lab), "pycnometer": pycnometer(lab)}
    overload = [RUNS[0], series("23.6713", "136.8", "1368")]
    for method, readings, code, field in (
        (HYDROSTATIC, overload, "outside-certificate", "readings.series.1.weighings.1.loaded_g"),
        (HYDROSTATIC, [series("23.6713", "136.8")], "too-few-values", "readings.series"),
        (PYCNOMETRY, FILLINGS * 2, "only-one-series", "readings.series.1"),
    ):
        assert problems(lab, draft(lab, method, standards, readings)) == [(code, field)]
    assert problems(lab, draft(lab, HYDROSTATIC, {}, RUNS)) == [
        ("standard-not-chosen", "standards.sinker")
    ]


def test_a_new_draft_has_the_procedures_runs(lab):
    settings = {"runs": 3, "repeats": 2}
    for method, item, media in (
        (HYDROSTATIC, None, [None] * 3),
        (SINKER, SPHERE, ["air", "water", "water", "water"]),
    ):
        grid = draft(lab, method, {}, settings=settings, item=item)["readings"]["series"]
        assert [(run["medium"], len(run["weighings"])) for run in grid] == [(m, 2) for m in media]


def test_a_sinker_that_we_calibrated_gives_back_the_density_of_water(lab):
    calibrated = issue(lab, draft(lab, SINKER, {}, [IN_AIR, *IN_WATER], item=SPHERE))
    volume, mass = calibrated["result"]["results"]
    assert volume["value"] == pytest.approx(80 * BUOYED / (0.99820674556 - AIR_DENSITY), abs=1e-8)
    assert mass["value"] == pytest.approx(200 * BUOYED + volume["value"] * AIR_DENSITY, abs=1e-8)
    text = pdf_text(lab, calibrated)
    assert volume["reported"]["value"] in text
    assert mass["reported"]["value"] in text

    ours, entry = adopted(lab, "sinker", calibrated, SILICON)
    assert entry["mass_g"]["value"] == mass["reported"]["value"]
    assert entry["correlation"] == calibrated["result"]["correlations"][0]["reported"]
    runs = [run | {"medium": None} for run in IN_WATER]
    assert value(lab, draft(lab, HYDROSTATIC, {"sinker": ours}, runs)) == pytest.approx(
        0.9982067, abs=3e-7
    )


def test_a_sinkers_rows_show_mass_in_air_and_volume_in_water(lab):
    session = draft(lab, SINKER, {}, [IN_WATER[0], IN_AIR, IN_WATER[1]], item=SPHERE)
    shown = evaluation(lab, session)["series"]
    assert [run["result_index"] for run in shown] == [0, 1, 0]
    assert [round(float(run["weighings"][1]["value"])) for run in shown] == [80, 200, 80]


def test_each_weighing_of_a_sinker_has_its_own_air_and_weights(lab):
    air = [AIR[0] | {"medium": "air"}, AIR[1] | {"medium": "water"}, AIR[0]]
    in_air = series("100", "100.0001", "99.9999", temperature=None, medium="air")
    in_water = series("100", "100.0001", "99.9999", medium="water")
    in_water["weighings"][0]["reference_weights_g"] = "120"
    readings = {"air": air, "series": [in_air, in_water]}
    session = draft(lab, SINKER, {"weights": weights(lab, "200")}, readings, SUBSTITUTION, SPHERE)
    worksheet = lab.technician.read(path(session, "/worksheet"))
    parts = [worksheet["in_air"], worksheet["in_water"]]
    assert [part["air"]["readings"] for part in parts] == [[AIR[0], AIR[0]], [AIR[1], AIR[0]]]
    assert [part["reference_weights_g"]["value"] for part in parts] == ["200", "120"]


def test_what_a_sinkers_calibration_lacks_is_named(lab):
    only_in_air = {"air": [AIR[0] | {"medium": "air"}], "series": [IN_AIR, *IN_WATER]}
    unmarked = [IN_AIR, IN_WATER[0], IN_WATER[1] | {"medium": None}]
    for readings, item, code, field in (
        (IN_WATER, SPHERE, "sinker-needs-air-and-water", "readings.series"),
        (only_in_air, SPHERE, "air-not-read-in-water", "readings.air"),
        (unmarked, SPHERE, "value-missing", "readings.series.2.medium"),
        ([IN_AIR, IN_AIR, *IN_WATER], SPHERE, "only-one-series-in-air", "readings.series.1"),
        ([IN_AIR, *IN_WATER], {"kind": "sinker"}, "item-expansion-unknown", "instrument_id"),
    ):
        assert problems(lab, draft(lab, SINKER, {}, readings, item=item)) == [(code, field)]


def test_a_liquids_expansion_goes_to_its_amendment_but_not_to_the_next_sample(lab, no_pdf):
    alpha = {"value": "0.0002", "half_width": "0.00001"}
    standards = {"pycnometer": pycnometer(lab)}
    first = draft(lab, "pycnometer-density", standards, FILLINGS, liquid_expansion_per_c=alpha)
    given = {
        "instrument_id": lab.instrument(kind="liquid-sample")["id"],
        "same_setup_as": first["id"],
    }
    assert lab.technician.create("/calibration-sessions", given)["liquid_expansion_per_c"] is None
    amend = f"/certificates/{issue(lab, first)['certificate']['id']}/amend"
    copied = lab.technician.create(amend, {"reason": "A slip."})["liquid_expansion_per_c"]
    assert alpha.items() <= copied.items()
