"""Mixtures of ethanol and water (OIML R 22), and densities stated as their strength."""

from itertools import pairwise

import pytest

from menisco.metrology import ethanol
from menisco.metrology.engine import calculate
from menisco.metrology.hydrometer_scales import SCALES
from tests.metrology.examples import example, refusal, row

TABLE_I = [
    (5, 0, 991.27), (10, 10, 983.93), (30, 25, 950.63), (50, 20, 913.77), (70, 35, 854.65),
    (90, 5, 830.74), (100, 40, 771.93),
]  # fmt: skip


def strength(basis, kg_m3, t):
    return ethanol.Strength(basis, kg_m3 / 1000, t).of(kg_m3 / 1000, t)


@pytest.mark.parametrize(("percent", "t", "published"), TABLE_I)
def test_oiml_r22_table_i(percent, t, published):
    assert ethanol.density(percent / 100, t) == pytest.approx(published, abs=0.005)
    assert strength("mass", published, t) == pytest.approx(percent, abs=0.005)


@pytest.mark.parametrize("t", [0, 12.5, 20, 40])
def test_each_density_has_one_strength(t):
    fractions = [step / 200 for step in range(201)]
    densities = [ethanol.density(p, t) for p in fractions]
    assert all(first > second for first, second in pairwise(densities))
    for p, density in zip(fractions, densities, strict=True):
        assert strength("mass", density, t) == pytest.approx(100 * p, abs=1e-6)
        by_volume = strength("volume", density, t)
        assert by_volume == pytest.approx(100 * ethanol.volume_fraction(p), abs=1e-6)
        assert 1000 * SCALES["% vol"].density(by_volume, t) == pytest.approx(density, abs=1e-6)


@pytest.mark.parametrize("basis", ["mass", "volume"])
def test_the_tangent_has_the_formulas_slopes(basis):
    tangent = ethanol.Strength(basis, 0.9, 25)
    for density, t in ((0.90001, 25), (0.9, 25.01)):
        change = tangent.of(density, t) - tangent.of(0.9, 25)
        exact = strength(basis, 1000 * density, t) - strength(basis, 900, 25)
        assert change == pytest.approx(exact, rel=1e-3)


def test_beyond_pure_ethanol_it_goes_on_straight():
    pure = ethanol.density(1, 20)
    first, second = (strength("mass", pure - step, 20) - 100 for step in (1, 2))
    assert (first, second) == pytest.approx((0.316, 2 * first), rel=0.02)


def spirit(percent=40, t=23.0, **fields):
    """A pycnometer of exactly 50 mL, with no expansion, that is weighed in a vacuum."""
    grams = 50 * ethanol.density(percent / 100, t) / 1000
    exact = {"resolution": 0, "points": [{"at": 0, "correction": 0, "U": 0, "k": 2}]}
    return {
        "method": "pycnometer-density",
        "balance": exact | {"range": [0, 200]},
        "thermometer": exact | {"range": [0, 60]},
        "air": {"density": 0},
        "weights_density": 8,
        "expansion_per_c": 0,
        "volume_ml": {"value": 50, "u": 0.002},
        "weighings": [{"empty_g": 0, "loaded_g": grams, "liquid_c": t}] * 5,
        "strength": ["% vol", "% m/m"],
    } | fields


def test_a_density_is_stated_on_both_scales():
    result = calculate(spirit())
    density, by_volume, by_mass = result.results
    assert result.findings == []
    assert (by_mass.value, by_mass.unit) == (pytest.approx(40), "% m/m")
    assert by_volume.value == pytest.approx(100 * ethanol.volume_fraction(0.4))
    per_percent = (ethanol.density(0.399, 23) - ethanol.density(0.401, 23)) / 0.2 / 1000
    assert by_mass.u == pytest.approx(density.u / per_percent, rel=1e-4)


def test_the_thermometer_counts_through_the_mixtures_own_expansion():
    sheet = spirit(volume_ml=50, liquid_expansion_per_c={"value": 0.002, "u": 0.001})
    sheet["thermometer"]["points"] = [{"at": 20, "correction": 0, "U": 0.2, "k": 2}]
    by_mass = calculate(sheet).results[2]
    warmer = strength("mass", ethanol.density(0.4, 23), 23.1)
    assert by_mass.value == pytest.approx(40)
    assert by_mass.u == pytest.approx(40 - warmer, rel=1e-3)
    assert row(by_mass, "liquid-temperature").share == pytest.approx(1)


def test_own_terms_and_the_cmc_are_carried_from_the_density():
    plain = calculate(spirit()).results
    ratio = plain[2].u / plain[0].u
    termed = calculate(spirit(other_terms=[{"name": "Evaporation", "u": 0.0001}])).results
    assert termed[2].u == pytest.approx(termed[0].u * ratio)
    raised = calculate(spirit(reporting={"cmc": 0.001})).results[2]
    assert raised.raised_to_cmc
    assert raised.cmc == pytest.approx(0.001 * ratio)


def test_monte_carlo_confirms_the_strength():
    by_volume = calculate(spirit(monte_carlo={"trials": 50_000})).results[1]
    assert by_volume.monte_carlo.u == pytest.approx(by_volume.u, rel=0.02)


def test_a_liquid_that_is_no_such_mixture_is_refused():
    syrup = example("ramalho-fructose-direct", {"strength": ["% vol"]})
    assert refusal(syrup) == ("strength-impossible", "strength")
    assert refusal(spirit(t=45.0)) == ("strength-temperature", "strength")
    assert refusal(spirit(strength=["%"]))[1] == "strength.0"


def test_water_may_come_out_a_little_below_zero():
    sheet = spirit(0, volume_ml={"value": 49.999, "u": 0.002})
    result = calculate(sheet)
    assert (-0.05 < result.results[1].value < 0, result.findings) == (True, [])
    sheet["volume_ml"]["value"] = 49.98
    assert [each.key for each in calculate(sheet).findings] == ["strength-beyond-scale"]
