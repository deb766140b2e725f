"""`hydrometer-cuckow`. The weighings are synthesised from the forces on a known body."""

from math import pi

import pytest

from menisco.metrology import ethanol
from menisco.metrology.engine import calculate
from tests.metrology.examples import REMOVE, example, refusal, row

CASE = "hydrometer-ethanol-range"


def simulated(floats_in, tension, *, liquid=0.7563, t=24.0, ballast=0.0):
    """The sheet of a body whose mark truly floats in that liquid at 20 °C."""
    mass, dry_stem, air, weights, stem_m, g = 52.0, 1.5, 0.00118, 8.0, 0.005, 9.786

    def pull_g(mn_m):
        return pi * stem_m * (mn_m / 1000) / g * 1000

    wetted = (mass + pull_g(tension) - air * dry_stem) / floats_in
    displaced = wetted * (1 + 25e-6 * (t - 20)) * liquid / (1 + 0.00094 * (t - 20))
    in_air = (mass - air * (wetted + dry_stem)) / (1 - air / weights)
    hanging = (mass + pull_g(25.9) - displaced - air * dry_stem) / (1 - air / weights) + ballast
    weighings = [{"empty_g": 0, "loaded_g": hanging, "liquid_c": t}] * 5
    return example(
        CASE,
        {
            "liquid.density.value": liquid,
            "in_air": [{"empty_g": 0, "loaded_g": in_air}] * 3,
            "ballast_g": {"value": ballast, "u": 0.0002} if ballast else None,
            "points": [
                {"nominal": floats_in, "surface_tension_mn_m": tension, "weighings": weighings}
            ],
        },
    )


def found(changes):
    findings = calculate(example(CASE, changes)).findings
    return [(each.key, each.severity, each.field) for each in findings]


@pytest.mark.parametrize(
    ("density", "tension", "more"),
    [(0.81, 23, {}), (1.84, 75, {}), (0.65, 18, {"liquid": 0.9982, "ballast": 40.0})],
)
def test_it_finds_the_liquid_in_which_the_body_floats(density, tension, more):
    result = calculate(simulated(density, tension, **more))
    assert result.results[0].value == pytest.approx(density, abs=1e-9)
    assert result.findings == []


def test_kilograms_per_cubic_metre_are_a_thousand_times_as_many():
    sheet = example(CASE, {"unit": "kg/m³", "mark.half_width": 0.05})
    for point in sheet["points"]:
        point["nominal"] *= 1000
    result = calculate(sheet)
    first = result.results[0].reported
    assert (first.value, first.deviation, first.U) == ("810.210", "0.210", "0.071")
    assert result.findings == []


@pytest.mark.parametrize(
    ("unit", "nominal", "p"),
    [("% m/m", 92.5, 0.926), ("% vol", 57.8, 0.5), ("% vol", 0, 0), ("% m/m", 100, 1)],
)
def test_an_alcoholometer_is_calibrated_in_its_own_scale(unit, nominal, p):
    density = ethanol.density(p, 20) / 1000
    sheet = simulated(density, 28) | {"mark": None}
    [as_density] = calculate(sheet).results
    sheet["points"][0]["nominal"] = nominal
    result = calculate(sheet | {"unit": unit})
    [mark] = result.results

    def true(p):
        return 100 * (ethanol.volume_fraction(p) if unit == "% vol" else p)

    near = p + (1e-5 if p < 1 else -1e-5)
    slope = (true(near) - true(p)) / (ethanol.density(near, 20) / 1000 - density)
    assert mark.value == pytest.approx(true(p), abs=1e-6)
    assert mark.u == pytest.approx(as_density.u * abs(slope), rel=1e-3)
    assert float(mark.reported.density_kg_m3) == pytest.approx(1000 * density, abs=0.005)
    assert result.findings == []


def test_the_weighing_in_air_has_its_own_scatter():
    first = calculate(example(CASE)).results[0]
    assert row(first, "weighing-in-air", "repeatability").u == pytest.approx(0.0002 / 3)


def test_monte_carlo_agrees_in_a_strength_scale():
    sheet = simulated(0.91377, 28) | {"unit": "% m/m", "monte_carlo": {"trials": 50_000}}
    sheet["points"][0]["nominal"] = 50
    [mark] = calculate(sheet).results
    assert mark.monte_carlo.u == pytest.approx(mark.u, rel=0.02)


def test_each_mark_is_judged_and_has_its_cmc():
    changes = {"points.0.limit": 0.0005, "points.1.limit": 0.0002, "points.2.cmc": 0.0001}
    first, second, third = calculate(example(CASE, changes | {"conformity": {}})).results
    assert (first.conformity.verdict, second.conformity.verdict) == ("pass", "fail")
    assert (third.conformity, third.reported.U) == (None, "0.00010")


@pytest.mark.parametrize(
    ("field", "value", "code"),
    [
        ("liquid.density", 756.3, "estimate-outside"),
        ("liquid.surface_tension_mn_m", 0.0259, "estimate-outside"),
        ("points.0.surface_tension_mn_m", 0.023, "estimate-outside"),
        ("points.0.surface_tension_mn_m", REMOVE, "value-missing"),
        ("points.0.nominal", 810, "estimate-outside"),
        ("stem_diameter_mm", 0.5, "estimate-outside"),
        ("gravity_m_s2", 978.6, "estimate-outside"),
        ("in_air.0.loaded_g", 51931, "outside-certificate"),
        ("in_air.1.loaded_g", 0, "hydrometer-weightless"),
        ("points.1.weighings.2.loaded_g", 53, "hydrometer-not-lighter"),
        ("points.1.weighings.2.liquid_c", 68, "outside-certificate"),
        ("unit", "°Bé", "value-not-a-choice"),
    ],
)
def test_bad_input_names_its_field(field, value, code):
    assert refusal(example(CASE, {field: value})) == (code, field)


def test_slips_are_found():
    cell = "points.0.weighings.0.loaded_g"
    assert found({}) == []
    assert found({"points.0.nominal": 0.82}) == [("far-from-mark", "warning", cell)]
    assert found({"division": 0.00002})[0] == ("far-from-mark", "warning", cell)
    assert found({"liquid.density": 0.9982})[0] == ("far-from-mark", "error", cell)
    assert ("hydrometer-floats", "error", cell) in found({cell: 0})
    assert found({cell: 3.4917}) == [("outlier", "warning", "points.0.weighings.0")]
    assert found({"in_air.1.loaded_g": 51.913}) == [
        ("air-weighings-differ", "warning", "in_air.1.loaded_g")
    ]
    assert found({"liquid.at_c": 15})[-1][0] == "liquid-far-from-certified"
