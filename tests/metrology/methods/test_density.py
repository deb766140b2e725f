from math import sqrt

import pytest
from GTC import set_correlation, ureal

from menisco.metrology.engine import calculate
from tests.metrology.examples import example, first, refusal, row

PYCNOMETER, FRUCTOSE = "pycnometer-water", "ramalho-fructose-direct"


def test_density_holds_at_the_mean_temperature_which_has_its_own_U():
    reported = first(example(PYCNOMETER)).reported
    assert (reported.temperature_c, reported.temperature_U) == ("20.139", "0.054")


@pytest.mark.parametrize("name", [PYCNOMETER, FRUCTOSE])
def test_liquid_expansion_carries_the_density_to_the_reference_temperature(name):
    base = first(example(name))
    result = first(example(name, {"liquid_expansion_per_c": {"value": 1e-3, "u": 1e-4}}))
    warmer = base.temperature_c - 20
    assert result.value == pytest.approx(base.value * (1 + 1e-3 * warmer), abs=1e-9)
    assert (result.reported.temperature_c, result.reported.temperature_U) == ("20", None)
    assert row(result, "liquid-temperature").sensitivity == pytest.approx(1e-3 * base.value, 0.02)
    assert row(result, "liquid-expansion").sensitivity == pytest.approx(warmer * base.value, 1e-5)


def test_pycnometer_may_be_certified_at_another_temperature_than_the_results():
    base = first(example(PYCNOMETER))
    result = first(example(PYCNOMETER, {"reference_temperature_c": 25, "volume_at_c": 20}))
    assert result.value == base.value


def test_substitution_relies_on_the_balance_only_for_the_difference():
    cycles = [{"empty_g": 136.6713, "loaded_g": g, "liquid_c": 20} for g in (136.7999, 136.8001)]
    changes = {
        "reference_weights_g": {"value": 113.00003, "u": 2e-5},
        "balance.points.1.U": 0.00012,
        "balance.points.1.correction": 0.5,
        "runs": [cycles],
    }
    result = first(example(FRUCTOSE, changes))
    weighing = 136.8 - 136.6713 + 113.00003
    assert result.value == pytest.approx(
        (234.01437 - weighing * (1 - 0.0012045 / 8)) / 100.5275, abs=1e-12
    )
    assert {
        part.source: part.u for part in row(result, "weighing-in-liquid").parts
    } == pytest.approx(
        {"reference-weights": 2e-5, "calibration": 6e-5}
        | dict.fromkeys(["resolution-loaded", "resolution-empty"], 1e-4 / sqrt(12))
    )
    assert result.anova is None
    assert row(result, "repeatability").u == pytest.approx(result.s / sqrt(2))


def test_sinker_expands_with_every_coefficient():
    hot = {"thermometer.range": [0, 80], "sinker.expansion": [1e-5, 1e-7, 1e-9]}
    at = {
        t: first(
            example(
                FRUCTOSE, hot | {"runs": [[{"empty_g": 0, "loaded_g": 113, "liquid_c": t}] * 2]}
            )
        ).value
        for t in (20, 70)
    }
    assert at[20] / at[70] == pytest.approx(1 + 5e-4 + 2.5e-4 + 1.25e-4, abs=1e-12)


def test_sinkers_mass_and_volume_are_one_term_with_the_smaller_dof():
    changes = {"sinker.correlation": 0.8, "sinker.mass_g.dof": 30, "sinker.volume_cm3.dof": 12}
    result = first(example(FRUCTOSE, changes))
    mass, volume = (ureal(0, 1, independent=False) for _ in range(2))
    set_correlation(0.8, mass, volume)
    pair = [row(result, name) for name in ("sinker-mass", "sinker-volume")]
    together = (pair[0].contribution * mass + pair[1].contribution * volume).u
    others = [
        ureal(0, abs(r.contribution), r.dof or float("inf")) for r in result.budget if r not in pair
    ]
    expected = ureal(0, together, 12) + sum(others)
    assert (result.u, result.dof) == pytest.approx((expected.u, expected.df))
    assert sum(r.share for r in result.budget) == pytest.approx(1)


def test_drift_adds_to_an_artefacts_variance_and_not_to_its_covariance():
    base = first(example(FRUCTOSE, {"sinker.correlation": 0.8}))
    result = first(example(FRUCTOSE, {"sinker.correlation": 0.8, "sinker.volume_cm3.drift": 6e-4}))
    drift = row(result, "sinker-volume", "drift")
    assert drift.u == pytest.approx(6e-4 / sqrt(3))
    assert result.u**2 == pytest.approx(base.u**2 + drift.contribution**2, abs=1e-20)


def test_a_sinkers_volume_may_be_stated_at_another_temperature():
    factor = 1 + 7.674e-6 * 5 + 1.341e-8 * 25 + 2.862e-11 * 125 + 4.965e-14 * 625
    at_25 = first(example("ramalho-sinker-1", {"reference_temperature_c": 25}))
    assert at_25.value / first(example("ramalho-sinker-1")).value == pytest.approx(
        factor, abs=1e-12
    )
    stated = {"sinker.volume_at_c": 25, "sinker.volume_cm3.value": 100.5275 * factor}
    assert first(example(FRUCTOSE, stated)).value == pytest.approx(
        first(example(FRUCTOSE)).value, abs=1e-12
    )


def test_sinker_calibration_gives_the_correlation_of_its_two_results():
    # From one flat GTC model in which both airs share their sensors' calibration.
    [between] = calculate(example("ramalho-sinker-1")).correlations
    assert (between.r, between.reported) == (pytest.approx(0.701495, abs=1e-5), "0.701")


def test_a_calibrated_sinker_gives_back_the_density_of_its_water():
    sheet = example("ramalho-sinker-1")
    volume, mass = calculate(sheet).results
    [cycles] = sheet["in_water"]["runs"]
    result = first(
        {
            **{name: sheet[name] for name in ("balance", "weights_density")},
            "method": "hydrostatic-density",
            "thermometer": sheet["water"]["thermometer"],
            "air": sheet["in_water"]["air"],
            "sinker": {
                "mass_g": mass.value,
                "volume_cm3": volume.value,
                "expansion": sheet["expansion"],
            },
            "runs": [[{"liquid_c": cycle.pop("water_c"), **cycle} for cycle in cycles]],
        }
    )
    assert result.value == pytest.approx(row(volume, "water-density").estimate, abs=1e-12)


CYCLE = {"empty_g": 0, "loaded_g": 113, "liquid_c": 20}


@pytest.mark.parametrize(
    ("name", "path", "value", "code", "field"),
    [
        (PYCNOMETER, "volume_ml", 0, "estimate-outside", None),
        (PYCNOMETER, "weighings", [CYCLE], "value-too-short", None),
        (PYCNOMETER, "weighings.1.liquid_c", 31, "outside-certificate", None),
        (PYCNOMETER, "air.readings.1.pressure_hpa", 1060, "outside-certificate", None),
        (PYCNOMETER, "air.barometer", None, "field-needs", None),
        (FRUCTOSE, "runs", [[CYCLE]], "too-few-values", None),
        (FRUCTOSE, "runs.1", [], "value-too-short", None),
        (FRUCTOSE, "runs.3.1.loaded_g", 221, "outside-certificate", None),
        (FRUCTOSE, "sinker.correlation", 1.1, "value-less-than-equal", None),
        (FRUCTOSE, "sinker.expansion.1", {"u": 1}, "only-first-coefficient-uncertain", None),
        (
            "ramalho-sinker-1",
            "in_water.air.readings.0.humidity_pct",
            95,
            "outside-certificate",
            None,
        ),
        (
            "ramalho-sinker-2",
            "in_water.reference_weights_g",
            234.5,
            "sinker-heavier-in-water",
            "in_water.runs",
        ),
    ],
)
def test_bad_input_is_refused_at_its_field(name, path, value, code, field):
    assert refusal(example(name, {path: value})) == (code, field or path)
