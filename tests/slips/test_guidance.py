"""Each clause of the Cgcre volume guidance that the docs claim is checked."""

import pytest

from tests.calibrations import density_lab as density
from tests.checks.checks_lab import WATER_PLAN, check, plan
from tests.quality.test_scope import ENTRY
from tests.slips.slips_lab import (
    FIXED,
    PIPETTE,
    SESSIONS,
    at,
    confirm_limits,
    content_of,
    delivered,
    evaluation,
    keys,
    microbalance,
    pipetting,
    point,
    preset,
    printed,
    text_of,
    three_points,
    told,
)
from tests.support.lab import AIR, days_from_now, refused

GLASS = {"unit": "mL", "material": "borosilicate", "meniscus_half_width": None}
GRADUATED = GLASS | {"kind": "graduated-pipette", "range_max": "10", "division": "0.1"}


def glassware(lab, item, series, settings=None, key="glassware-deliver", **fields):
    readings = {"mode": "tared", "tare_load_g": "30", "air": AIR, "series": series}
    procedure = preset(lab, key, **(settings or {}))
    return lab.draft(lab.instrument(**item), procedure_id=procedure, readings=readings, **fields)


def millilitres(*volumes, **fields):
    return [delivered(1000 * volume, 2, nominal=volume, **fields) for volume in volumes]


def test_the_laboratorys_own_terms_enter_the_budget_monte_carlo_and_the_annex(lab):
    terms = [
        {"name": "Operator <b>", "u": "0.0007", "relative": True, "dof": "4"},
        {"name": "Air cushion", "half_width": "0.003", "unit": "mL", "range": ["0.5", None]},
    ]
    settings = {"other_terms": terms, "monte_carlo_trials": 100_000, "budget_annex": True}
    content = content_of(lab, pipetting(lab, settings=settings))
    points = content["result"]["results"]
    own = [{r["label"]: r["u"] for r in p["budget"] if not r["label_key"]} for p in points]
    assert own == [
        {"Operator <b>": pytest.approx(0.0007 * p["value"])}
        | ({"Air cushion": pytest.approx(3 / 3**0.5)} if p["nominal"] >= 500 else {})
        for p in points
    ]
    assert points[2]["monte_carlo"]["u"] == pytest.approx(points[2]["u"], rel=0.01)
    text = text_of(content)
    assert (text.count("\nOperator <b> | "), text.count("\nAir cushion | ")) == (3, 2)


def test_the_density_methods_take_them_too(lab):
    settings = {"other_terms": [{"name": "Bubbles", "u": "0.02", "unit": "kg/m³"}]}
    for method, role, made, series in (
        ("pycnometer-density", "pycnometer", density.pycnometer(lab), density.FILLINGS),
        ("hydrostatic-density", "sinker", density.sinker(lab), density.RUNS),
    ):
        row = point(lab, density.draft(lab, method, {role: made}, series, settings))["budget"][-1]
        assert (row["label"], row["u"], row["unit"]) == ("Bubbles", 0.00002, "g/cm³")
    series = [
        density.series("10.0000", "209.9000", "209.9002", temperature=None, medium="air"),
        density.series("10.0000", "124.3001", "124.3004", medium="water"),
    ]
    settings = {"other_terms": [{"name": "Wire", "u": "0.3", "unit": "mg"}]}
    item = {"kind": "sinker", "expansion_per_c": "0.0000077"}
    draft = density.draft(lab, "sinker-calibration", {}, series, settings, item)
    volume, mass = (point(lab, draft, index)["budget"][-1] for index in (0, 1))
    assert (volume["source"], mass["label"], mass["u"]) == (
        "repeatability-in-water",
        "Wire",
        0.0003,
    )


@pytest.mark.parametrize(
    ("term", "code", "field"),
    [
        ({"u": "0.1"}, "value-missing", ".unit"),
        ({"u": "0.001", "relative": True, "range": ["1", "2"]}, "value-missing", ".unit"),
        ({"u": "0.1", "unit": "g"}, "value-not-a-choice", ".unit"),
        ({"u": "7", "relative": True}, "term-not-a-fraction", ".u"),
        ({"u": "0", "unit": "µL"}, "value-greater-than", ".u"),
        ({"U": "0.1", "unit": "µL"}, "uncertainty-form", ""),
        ({"u": "0.1", "unit": "µL", "range": ["5", "2"]}, "range-reversed", ".range"),
    ],
)
def test_a_term_that_could_be_misread_is_refused(lab, term, code, field):
    given = {"code": "T", "title": "T", "identification": "T"}
    answer = lab.admin.post(
        "/procedures", given | {"settings": {"other_terms": [{"name": "A"} | term]}}
    )
    refused(answer, 422, code, f"settings.other_terms.0{field}")


def test_the_piston_presets_suggest_terms_and_invent_no_figure(lab):
    presets = {each["key"]: each for each in lab.admin.read("/procedure-presets")["items"]}
    assert presets["micropipette"]["suggested_terms"] == ["Operator effect", "Air cushion"]
    assert presets["piston"]["suggested_terms"] == ["Operator effect"]
    assert not any(each["procedure"]["settings"]["other_terms"] for each in presets.values())


def warmed(celsius):
    series = three_points()
    for row in (row for one in series for row in one["weighings"]):
        row["temperature_c"] = celsius
    return series


def test_the_water_is_close_to_the_air_and_to_the_reference_temperature(lab):
    assert keys(lab, pipetting(lab, warmed("23.0"))) == []
    assert keys(lab, pipetting(lab, warmed("23.1"))) == ["water-far-from-reference"]
    assert keys(lab, pipetting(lab, warmed("23.3"), reference_temperature_c="23")) == [
        "water-far-from-air"
    ]
    assert "The water was at 28 °C and the air at 20.2 °C" in printed(
        lab, pipetting(lab, warmed("28"))
    )
    assert keys(lab, pipetting(lab, reference_temperature_c="27")) == ["water-far-from-reference"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ((0, 1, 2), ["water-not-read-throughout"]),
        ((0, 15, 16), ["water-not-read-throughout"]),
        ((0, 28, 29), ["water-not-read-throughout"]),
        ((0, 10, 20), []),
        ((0, 14, 29), []),
    ],
)
def test_the_water_is_read_at_the_start_middle_and_end(lab, rows, expected):
    series = three_points()
    for number, row in enumerate(row for one in series for row in one["weighings"]):
        row["temperature_c"] = "20.1" if number in rows else None
    assert keys(lab, pipetting(lab, series)) == expected


def test_a_liquids_temperature_is_read_throughout_as_well(lab):
    rows = density.FILLINGS[0]["weighings"]
    once = [{"weighings": [rows[0], *(row | {"temperature_c": None} for row in rows[1:])]}]
    draft = density.draft(lab, "pycnometer-density", {"pycnometer": density.pycnometer(lab)}, once)
    assert keys(lab, draft) == ["water-seldom-read"]


def test_the_water_is_read_again_after_an_adjustment(lab):
    left = delivered(100, stage="as-left")
    left["weighings"] = [row | {"temperature_c": None} for row in left["weighings"]]
    [*_, found] = evaluation(lab, pipetting(lab, [*three_points(stage="as-found"), left]))[
        "findings"
    ]
    assert "was not read after the adjustment" in found["message"]


@pytest.mark.parametrize(
    ("volumes", "expected"),
    [
        ((998, 999, 1000), ["points-bunched"]),
        ((700, 850, 1000), ["points-bunched"]),
        ((100, 110, 1000), ["points-bunched"]),
        ((200, 600, 1000), []),
    ],
)
def test_the_points_are_spread_over_the_range(lab, volumes, expected):
    assert keys(lab, pipetting(lab, [delivered(volume) for volume in volumes])) == expected


@pytest.mark.parametrize(("start", "grid"), [("500", "500 750 1000"), ("200", "200 500 1000")])
def test_a_new_draft_spreads_its_points_over_a_narrow_range(lab, start, grid):
    item = lab.instrument(**PIPETTE | {"range_min": start})
    draft = lab.technician.create(
        SESSIONS, {"instrument_id": item["id"], "procedure_id": lab.procedure_id}
    )
    assert [series["nominal"] for series in draft["readings"]["series"]] == grid.split()


def test_a_microsyringe_is_microvolume(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    lab.signatory.create("/scope", ENTRY | {"service": "microvolume", "unit": "µL", "a": "0.01"})
    microbalance(lab)
    series = [delivered(v, 0.01, evaporation_loss_g="0.00002") for v in (1, 5, 10)]
    series[0]["weighings"] = series[0]["weighings"][::2]
    item = GLASS | {"kind": "syringe", "unit": "µL", "range_max": "10", "division": "0.1"}
    draft = glassware(lab, item, series, key="syringe")
    lab.technician.edit(at(draft), {"readings": draft["readings"] | {"tare_load_g": "9.5"}})
    found = evaluation(lab, draft)
    assert [(f["key"], f["params"]["least"]) for f in found["findings"]] == [("few-repeats", 10)]
    assert found["accredited"]


def test_a_sound_syringe_has_no_warning_from_monte_carlo(lab):
    item = GLASS | {"kind": "syringe", "range_max": "10", "division": "0.2"}
    session = lab.technician.create(
        at(glassware(lab, item, millilitres(1, 5, 10), key="syringe"), "submit")
    )
    assert not session["result"]["results"][0]["monte_carlo"]["confirms_gum"]
    assert session["warnings"] == []


def test_the_meniscus_may_be_half_the_range_of_the_measurements(lab):
    confirm_limits(lab, "graduated-pipette-a")

    def perfect(**settings):
        settings |= {"decision_rule": "guard-band"}
        return point(
            lab, glassware(lab, GRADUATED, millilitres(1, 5, 10), settings, conformity=True), 2
        )

    assert perfect()["conformity"]["verdict"] == "fail"
    found = perfect(meniscus="half-range")
    [row] = [row for row in found["budget"] if row["source"] == "meniscus"]
    assert row["u"] == pytest.approx((max(found["values"]) - min(found["values"])) / 2 / 3**0.5)
    assert found["conformity"]["verdict"] == "pass"
    unmeasured = GRADUATED | {"division": None}
    assert (
        told(lab, glassware(lab, unmeasured, millilitres(1, 5, 10), {"meniscus": "half-range"}))
        == []
    )


@pytest.mark.parametrize("formula", ["tanaka", "iapws-95"])
def test_a_batch_of_water_is_compared_with_another_method_whatever_the_formula(lab, formula):
    lab.revise(water_formula=formula)
    period = {"prepared_on": days_from_now(-5), "use_until": days_from_now(5)}
    meter = {"conductivity_meter": "CON-1", "conductivity_reference": "5 µS/cm, lot 7"}
    first, second = (
        lab.admin.create(
            "/water-batches", {"code": code, "conductivity_us_per_cm": value} | period | meter
        )
        for code, value in (("A", "1"), ("B", "9"))
    )
    assert {name: first[name] for name in meter} == meter
    drafts = [lab.draft(water_batch_id=batch["id"]) for batch in (first, second)]
    assert keys(lab, drafts[0]) == ["water-never-compared"]
    measured = {"temperature_c": "20", "U": "0.00002", "water_batch_id": first["id"]}
    check(lab, lab.admin.create("/check-plans", WATER_PLAN), "0.99821", **measured)
    assert keys(lab, drafts[0]) == []
    assert keys(lab, drafts[1]) == ["water-conductivity-high", "water-never-compared"]


def test_below_one_microlitre_the_balance_has_fine_weights_and_a_test_of_repeatability(lab):
    def told_at(volume, **settings):
        item = FIXED | {"range_max": volume}
        return keys(
            lab,
            pipetting(
                lab, [delivered(volume, 0.005, evaporation_loss_g="0.00001")], item, settings
            ),
        )

    microbalance(lab)
    assert told_at(1) == []
    assert told_at(0.5) == ["weights-class-unknown", "repeatability-untested", "operator-uncounted"]
    operator = {"other_terms": [{"name": "Operator", "u": "0.001", "relative": True}]}
    microbalance(lab, weights_class="F1")
    check(lab, plan(lab, reference="1.000000"), "1.000001")
    assert told_at(0.5, **operator) == ["weights-class-coarse", "repeatability-untested"]
    microbalance(lab, weights_class="E2")
    check(lab, plan(lab, reference="1.000000", repeatability_limit="0.000005"), *["1.000001"] * 5)
    assert told_at(0.5, **operator) == []


def test_an_interval_between_two_marks(lab):
    series = [*millilitres(1, 3, 10), *millilitres(3, from_mark="2")]
    draft = glassware(lab, GRADUATED, series, calibration_line=True)
    assert told(lab, draft) == []
    content = content_of(lab, draft)
    _, plain, _, between = content["result"]["results"]
    meniscus = [float(each["reported"]["meniscus"]) for each in (plain, between)]
    assert meniscus == [0.029, 0.041]
    assert "\n2 | 5 | 3 | 3.000 | " in text_of(content)
    assert [len(line["points"]) for line in content["lines"]] == [3]
    history = lab.auditor.read(f"/instruments/{draft['instrument_id']}/history")["series"]
    assert [(each["nominal"], each["from_mark"]) for each in history][1:3] == [
        ("3", None),
        ("3", "2"),
    ]
    assert "above-nominal-volume" in keys(
        lab, glassware(lab, GRADUATED, millilitres(3, from_mark="8"))
    )


def test_a_butyrometer_is_also_stated_in_per_cent_of_its_scale(lab):
    item = GLASS | {
        "kind": "butyrometer",
        "range_max": "1",
        "division": "0.0125",
        "volume_per_pct": "0.125",
    }
    series = [delivered(1000 * v + 5, 0.5, nominal=v) for v in (0.125, 0.5, 1)]
    draft = glassware(lab, item, series, key="glassware-contain")
    assert told(lab, draft) == []
    text = printed(lab, draft)
    assert "Volume of 1 % of the scale: 0.125 mL" in text
    assert "\n0 | 4 | 4.040 | 0.040 | 0.058\n" in text


def test_a_special_burette_has_its_own_service(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    lab.signatory.create("/scope", ENTRY)
    item = GRADUATED | {"kind": "special-burette"}
    draft = glassware(lab, item, millilitres(1, 5, 10), key="glassware-contain")
    assert set(keys(lab, draft)) == {"outside-scope"}
    lab.signatory.create("/scope", ENTRY | {"service": "special-burette"})
    assert content_of(lab, draft)["accredited"]


def test_a_leaking_pipette_is_recorded_as_found(lab):
    def leaking(**fields):
        return [
            delivered(0.45 * volume, 5, nominal=volume, **fields) for volume in (100, 500, 1000)
        ]

    confirm_limits(lab, "micropipette")
    assert {each[:2] for each in told(lab, pipetting(lab, leaking()))} == {
        ("implausible-volume", "error")
    }
    draft = pipetting(
        lab, leaking(stage="as-found") + three_points(stage="as-left"), conformity=True
    )
    assert {each[:2] for each in told(lab, draft)} == {("implausible-leak", "warning")}
    verdicts = [
        each["conformity"]["verdict"] for each in content_of(lab, draft)["result"]["results"]
    ]
    assert verdicts == ["fail"] * 3 + ["pass"] * 3


@pytest.mark.parametrize("factor", [0.1, 10, 0.001])
def test_a_misplaced_decimal_sign_is_no_leak(lab, factor):
    series = three_points(stage="as-found")
    row = series[2]["weighings"][4]
    row["loaded_g"] = float(row["loaded_g"]) * factor
    assert not evaluation(lab, pipetting(lab, series))["ready"]
