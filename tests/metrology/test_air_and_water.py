import numpy as np
import pytest
from chemicals.iapws import iapws95_rho

from menisco.metrology import air_formulas, water_formulas
from menisco.metrology.air import Air
from menisco.metrology.engine import calculate
from tests.metrology.examples import REMOVE, example, first, refusal, row

PERFECT = {
    "resolution": 0,
    "range": [-100, 2000],
    "points": [{"at": 0, "correction": 0, "U": 0, "k": 2}],
}


def air(formula, t=20, p=1013.25, h=50, **fields):
    sensors = dict.fromkeys(("thermometer", "barometer", "hygrometer"), PERFECT)
    readings = [{"temperature_c": t, "pressure_hpa": p, "humidity_pct": h}]
    return Air.model_validate({"formula": formula, "readings": readings, **sensors, **fields})


@pytest.mark.parametrize(
    ("formula", "kg_m3", "u"),
    [
        ("cipm-2007", 1.199314, 22e-6 * 1.1993e-3),
        # 72 parts in 10⁶ lower: the molar mass of air and the gas constant were revised.
        ("cipm-81/91", 1.199228, 1e-4 * 1.1992e-3),
        ("cipm-simplified", (353.09736 - 0.45 * 3.387188) / 293.15, 2e-4 * 1.1993e-3),
        ("spieweck", (353.05683 - 50 * 0.029818) / 293.15, 5e-7 / 3**0.5),
    ],
)
def test_each_air_formula_has_its_value_and_own_uncertainty(formula, kg_m3, u):
    density = air(formula).evaluate().density
    assert density.estimate * 1000 == pytest.approx(kg_m3, abs=1e-6)
    assert density.u == pytest.approx(u, rel=1e-3)


def test_carbon_dioxide_makes_air_denser():
    usual, rich = (air("cipm-2007", h=0, co2_fraction=x).evaluate().density for x in (4e-4, 14e-4))
    assert rich.estimate / usual.estimate == pytest.approx(1 + 0.012011 / 28.96546, abs=1e-12)


@pytest.mark.parametrize(
    ("formula", "inside", "outside"),
    [
        ("cipm-2007", {"t": 27}, {"t": 27.1}),
        ("cipm-81/91", {"p": 600}, {"p": 599}),
        ("cipm-simplified", {"h": 20}, {"h": 19}),
        ("spieweck", {"p": 940}, {"p": 926}),
        ("spieweck", {"h": 79.9}, {"h": 80}),
    ],
)
def test_air_outside_its_formula_is_an_error_finding(formula, inside, outside):
    assert not air(formula, **inside).evaluate().findings
    [found] = air(formula, **outside).evaluate().findings
    assert (found.code, found.severity) == ("air-formula-range", "error")


def test_air_formulas_give_the_same_on_arrays():
    for formula in (air_formulas.cipm_2007, air_formulas.cipm_simplified, air_formulas.spieweck):
        [on_array] = formula(np.array([21.0]), np.array([930.0]), np.array([60.0]))
        assert on_array == pytest.approx(formula(21.0, 930.0, 60.0), rel=1e-14)


def test_conditions_are_the_corrected_readings():
    conditions = calculate(example("micropipette-three-points")).conditions
    assert [(c.quantity, c.low, c.mean, c.high, c.U) for c in conditions] == [
        ("air-temperature", "20.29", "20.44", "20.59", "0.27"),
        ("pressure", "926.10", "926.30", "926.49", "0.55"),
        ("humidity", "57.6", "58.6", "59.5", "2.4"),
        ("liquid-temperature", "20.318", "20.407", "20.497", "0.054"),
    ]


@pytest.mark.parametrize(
    ("t", "kg_m3"), [(15, 999.1026), (20, 998.2067), (25, 997.0470), (30, 995.6488)]
)
def test_tanaka_table(t, kg_m3):
    assert water_formulas.tanaka(t) * 1000 == pytest.approx(kg_m3, abs=5e-5)


def test_iapws_polynomial_follows_the_formulation():
    assert water_formulas.iapws_95(20.0) * 1000 == pytest.approx(998.20715, abs=5e-6)
    for t in np.linspace(0, 99, 34):
        exact = iapws95_rho(273.15 + t, 101325.0) / 1000
        assert water_formulas.iapws_95(t) == pytest.approx(exact, abs=1e-10)


@pytest.mark.parametrize(
    ("changes", "shift"),
    [
        ({"water.a5": 0.999972}, -2.945e-6),
        ({"water.air_saturated": True}, -2.492e-6),
        ({"water.compressibility": True, "water.pressure_hpa": 913.25}, -4.580e-6),
        ({"water.purity": {"value": 3e-6, "u": 1e-6}}, 3e-6),
        ({"water.formula": "iapws-95"}, 0.405e-6),
        ({"water.formula": REMOVE, "water.density": 0.99705702, "water.at_c": 25}, 10.01e-6),
    ],
)
def test_water_options_shift_its_density_and_the_volume(changes, shift):
    base, result = first(example("relacre24-flask")), first(example("relacre24-flask", changes))
    moved = result.water_density_at_reference - base.water_density_at_reference
    assert moved == pytest.approx(shift, abs=5e-9)
    as_weighed = row(result, "water-density").estimate - row(base, "water-density").estimate
    assert as_weighed == pytest.approx(shift, abs=1e-7)
    assert result.value - base.value == pytest.approx(-1003 * as_weighed, rel=1e-3)


def test_compressibility_takes_the_pressure_from_the_barometer():
    base = first(example("micropipette-three-points"))
    result = first(example("micropipette-three-points", {"water.compressibility": True}))
    ratio = result.water_density_at_reference / base.water_density_at_reference
    assert ratio - 1 == pytest.approx(45.884e-11 * (92629.5 - 101325), rel=1e-4)


def test_measured_density_brings_its_own_uncertainty_in_place_of_the_formulas():
    measured = {"water.formula": REMOVE, "water.at_c": 20}
    result = first(
        example("relacre24-flask", measured | {"water.density": {"value": 0.9982, "u": 1e-5}})
    )
    parts = row(result, "water-density").parts
    assert [part.source for part in parts] == ["water-temperature", "measured-density"]
    assert parts[1].contribution == pytest.approx(-0.01003, rel=1e-3)


def test_hot_water_needs_iapws():
    hot = {"water.thermometer.range": [0, 60], "points.0.weighings.3.water_c": 50}
    assert refusal(example("relacre24-flask", hot)) == (
        "water-outside-tanaka",
        "points.0.weighings.3.water_c",
    )
    result = first(example("relacre24-flask", hot | {"water.formula": "iapws-95"}))
    assert result.values[3] == pytest.approx(
        996.993 * (1 - 0.0012 / 7.96) / (0.98803505 - 0.0012) * (1 - 30e-5)
    )


def test_ambient_readings_are_recorded_but_leave_a_fixed_air_density_alone():
    readings = example("pycnometer-water")["air"]
    del readings["formula"]
    recorded = calculate(example("relacre24-flask", {"ambient": readings}))
    assert recorded.results == calculate(example("relacre24-flask")).results
    assert recorded.conditions[:3] == calculate(example("pycnometer-water")).conditions[:3]
    twice = example("pycnometer-water", {"ambient": readings})
    assert refusal(twice) == ("fields-exclusive", "ambient")
