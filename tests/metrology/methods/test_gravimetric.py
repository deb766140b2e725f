from decimal import Decimal
from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menisco.metrology.engine import calculate
from tests.metrology.examples import REMOVE, example, first, refusal, row

FLASK = "relacre24-flask"


def test_rows_are_those_of_cgcre_18_and_open_into_their_parts():
    result = first(example("micropipette-three-points", {"meniscus": {"half_width": 0.01}}))
    assert [r.source for r in result.budget] == [
        *("mass", "water-temperature", "water-density", "air-density", "weights-density"),
        *("expansion", "meniscus", "instrument-resolution", "evaporation", "repeatability"),
    ]
    opened = [r for r in result.budget if r.parts]
    assert len(opened) == 4
    for whole in opened:
        assert sum(part.share for part in whole.parts) == pytest.approx(whole.share)
        assert sum(p.contribution**2 for p in whole.parts) == pytest.approx(whole.contribution**2)
    assert row(result, "air-density", "pressure", "variation").u == pytest.approx(0.3984 / sqrt(12))


@settings(derandomize=True, max_examples=25, deadline=None, database=None)
@given(
    st.lists(st.integers(-500, 500), min_size=2, max_size=6),
    st.sampled_from([("µL", 3), ("uL", 3), ("μL", 3), ("L", -3)]),
)
def test_another_unit_only_moves_the_decimal_point(offsets_mg, unit_and_power):
    unit, power = unit_and_power
    weighings = [
        {"empty_g": 312.4, "loaded_g": 1309.3 + mg / 1000, "water_c": 20.5} for mg in offsets_mg
    ]

    def result(unit, scale):
        point = {"nominal": 1000 * scale, "weighings": weighings, "limit": 0.4 * scale}
        sizes = {"meniscus.half_width": 0.036 * scale, "resolution": 0.01 * scale}
        return first(example(FLASK, {"unit": unit, "points": [point], "conformity": {}, **sizes}))

    in_ml, other = result("mL", 1), result(unit, 10**power)
    assert other.unit == ("L" if unit == "L" else "µL")
    for name in ("value", "U", "deviation", "s"):
        printed = Decimal(getattr(in_ml.reported, name)).scaleb(power)
        assert Decimal(getattr(other.reported, name)) == printed
    for name in ("k", "dof", "cv_pct", "deviation_pct"):
        assert getattr(other.reported, name) == getattr(in_ml.reported, name)
    assert other.conformity.verdict == in_ml.conformity.verdict


@pytest.mark.parametrize(
    ("meniscus", "u"),
    [
        ({"division": 0.2}, 0.1 / sqrt(3)),
        ({"division": 0.2, "distribution": "triangular"}, 0.1 / sqrt(6)),
        ({"neck_diameter_mm": 20, "line_thickness_mm": 0.4}, 0.02 * pi / sqrt(3)),
        ({"u": 0.02}, 0.02),
    ],
)
def test_meniscus_forms_of_relacre_6_3_7(meniscus, u):
    assert row(first(example(FLASK, {"meniscus": meniscus})), "meniscus").u == pytest.approx(u)


def test_neck_geometry_is_carried_to_the_worksheets_unit():
    neck = {"neck_diameter_mm": 2, "line_thickness_mm": 0.4}
    result = first(example("relacre24-micropipette", {"meniscus": neck}))
    assert result.reported.meniscus == "0.36"


def test_evaporated_mass_is_added():
    base, result = first(example(FLASK)), first(example(FLASK, {"points.0.evaporation_g": 0.1}))
    assert result.value - base.value == pytest.approx(0.1003, abs=1e-4)


def test_single_delivery_takes_s_itself():
    result = first(example(FLASK, {"repeatability": "single"}))
    assert (row(result, "repeatability").u, row(result, "repeatability").dof) == (result.s, 9)


def test_reference_temperature_moves_the_volume_and_the_stated_water_density():
    base, result = first(example(FLASK)), first(example(FLASK, {"reference_temperature_c": 27}))
    assert result.value / base.value == pytest.approx(1 + 7e-5, abs=1e-9)
    assert result.reported.water_density_at_reference == "0.996515"


def test_printed_figures_of_a_point():
    reported = first(example(FLASK)).reported
    assert reported.model_dump(exclude_none=True, exclude={"values"}) == {
        "value": "999.892",
        "U": "0.048",
        "k": "2.01",
        "dof": "222",
        "u": "0.0239",
        "nominal": "1000",
        "deviation": "-0.108",
        "deviation_pct": "-0.0108",
        "s": "0.034",
        "cv_pct": "0.0034",
        "meniscus": "0.021",
        "temperature_c": "20",
        "water_density_at_reference": "0.998207",
        "coverage_pct": "95.45",
        "U_calculated": "0.048",
    }
    assert reported.values[:2] == ["999.8681", "999.8731"]


def test_each_point_keeps_its_channel_stage_and_cmc():
    changes = {
        "reporting": {"cmc": 0.05},
        "points.0.channel": 2,
        "points.0.stage": "as-found",
        "points.1.cmc": 0.12,
        "points.2.cmc": 0.01,
    }
    results = calculate(example("micropipette-three-points", changes)).results
    assert [(r.channel, r.stage, r.reported.U) for r in results] == [
        (2, "as-found", "0.050"),
        (None, None, "0.12"),
        (None, None, "0.045"),
    ]


def test_a_points_own_tare_load_replaces_the_worksheets():
    moved = {"tare_load_g": 0, "points.0.tare_load_g": 9.5}
    assert first(example("micropipette-three-points", moved)) == first(
        example("micropipette-three-points")
    )


# The flask is printed with a deviation of −0.108 (truly −0.1078) and U = 0.048.
@pytest.mark.parametrize(
    ("decision", "limit", "verdict"),
    [
        ({}, 0.108, "pass"),
        ({}, 0.1079, "fail"),
        ({"rule": "guard-band"}, 0.156, "pass"),
        ({"rule": "guard-band"}, 0.155, "fail"),
        ({"rule": "guard-band", "guard_band": 0.5}, 0.132, "pass"),
        ({"rule": "four-outcome"}, 0.156, "pass"),
        ({"rule": "four-outcome"}, 0.155, "conditional-pass"),
        ({"rule": "four-outcome"}, 0.108, "conditional-pass"),
        ({"rule": "four-outcome"}, 0.107, "conditional-fail"),
        ({"rule": "four-outcome"}, 0.06, "conditional-fail"),
        ({"rule": "four-outcome"}, 0.059, "fail"),
    ],
)
def test_conformity_is_decided_on_the_printed_figures(decision, limit, verdict):
    result = first(example(FLASK, {"conformity": decision, "points.0.limit": limit}))
    assert result.conformity.verdict == verdict


@pytest.mark.parametrize(("random_limit", "verdict"), [(0.034, "pass"), (0.03395, "fail")])
def test_random_error_alone_can_fail_a_point(random_limit, verdict):
    limits = {"points.0.limit": 0.4, "points.0.random_limit": random_limit}
    judged = first(example(FLASK, {"conformity": {}, **limits})).conformity
    assert (judged.systematic, judged.random, judged.verdict) == ("pass", verdict, verdict)


def test_guard_band_uses_the_U_raised_to_the_cmc():
    changes = {"conformity": {"rule": "guard-band"}, "points.0.limit": 0.2, "points.0.cmc": 0.1}
    judged = first(example(FLASK, changes)).conformity
    assert (judged.guard_band, judged.verdict) == ("0.10", "fail")


def test_no_verdict_unless_one_is_asked_for():
    assert first(example(FLASK, {"points.0.limit": 0.4})).conformity is None


def test_empty_vessel_still_gets_a_result():
    nothing = [{"empty_g": 312.4, "loaded_g": 312.4, "water_c": 20}] * 2
    result = first(example(FLASK, {"points.0.weighings": nothing}))
    assert (result.value, result.s, result.cv_pct) == (0, 0, None)


ONE = {"empty_g": 0, "loaded_g": 997, "water_c": 20}


@pytest.mark.parametrize(
    ("path", "value", "code", "field"),
    [
        ("points.0.weighings", [ONE], "value-too-short", None),
        ("points.0.weighings", [ONE] * 201, "value-too-long", None),
        ("points", [{"nominal": 1, "weighings": [ONE] * 200}] * 51, "too-many-weighings", None),
        ("points", [], "value-too-short", None),
        ("points.0.weighings.2.loaded_g", 2000.1, "outside-certificate", None),
        ("points.0.weighings.2.empty_g", -1, "outside-certificate", None),
        ("points.0.weighings.9.water_c", 205, "outside-certificate", None),
        ("points.0.nominal", 0, "value-greater-than-equal", None),
        ("points.0.channel", True, "value-not-an-integer", None),
        ("points.0.volume", 1, "value-extra-forbidden", None),
        ("unit", "cl", "value-not-a-choice", None),
        ("weights_density", 8000, "estimate-outside", None),
        ("weights_density", REMOVE, "value-missing", None),
        ("expansion_per_c.value", None, "value-not-a-number", None),
        ("expansion_per_c", 10, "estimate-outside", None),
        ("air.density", 1.2, "estimate-outside", None),
        ("air.density", REMOVE, "field-or", "air.readings"),
        ("water.density", 0.998, "fields-exclusive", None),
        ("water.air_saturated", "yes", "value-not-a-boolean", None),
        ("water.compressibility", True, "compressibility-needs-pressure", "water.pressure_hpa"),
        ("balance.points.1.at", 0, "certificate-point-repeated", "balance.points"),
        ("balance.points.1.error", 0, "fields-exclusive", None),
        ("balance.points.1.correction", REMOVE, "field-or", None),
        ("balance.range", [10, 0], "range-reversed", None),
        ("meniscus.division", 1, "fields-exclusive", None),
        ("meniscus", {"neck_diameter_mm": 9}, "field-needs", "meniscus.line_thickness_mm"),
        ("conformity", {}, "conformity-without-limit", "points.0.limit"),
    ],
)
def test_bad_input_is_refused_at_its_field(path, value, code, field):
    assert refusal(example(FLASK, {path: value})) == (code, field or path)
