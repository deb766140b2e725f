from math import sqrt

import numpy as np
import pytest
from scipy import stats

from menisco.metrology import monte_carlo
from menisco.metrology.engine import calculate
from tests.metrology.examples import example, first, refusal, table

TRIALS = {"trials": 200_000, "seed": 7}


@pytest.mark.parametrize(
    ("given", "distribution"),
    [
        ({"u": 2, "dof": 3}, stats.norm(0, 2)),
        ({"half_width": 1}, stats.uniform(-1, 2)),
        ({"half_width": 1, "distribution": "triangular"}, stats.triang(0.5, -1, 2)),
        ({"half_width": 1, "distribution": "arcsine"}, stats.arcsine(-1, 2)),
        (
            {"half_width": 1, "distribution": "trapezoidal", "beta": 0.5},
            stats.trapezoid(0.25, 0.75, -1, 2),
        ),
        ({"observations": [-1, 1] * 3}, stats.t(5, 0, sqrt(0.2))),
        ({"observations": [-1, 1]}, stats.t(1)),
    ],
)
def test_each_input_is_drawn_from_its_distribution(given, distribution):
    run = first(table(given, monte_carlo=TRIALS)).monte_carlo
    assert distribution.cdf([run.low, run.high]) == pytest.approx([0.02275, 0.97725], abs=0.0012)
    shown = run.histogram
    edges = np.linspace(shown.low, shown.high, len(shown.counts) + 1)
    assert np.array(shown.counts) / run.trials == pytest.approx(
        np.diff(distribution.cdf(edges)), abs=0.003
    )
    assert sum(shown.counts) + shown.outside == run.trials


@pytest.mark.parametrize(
    "name",
    [
        "micropipette-three-points",
        "pycnometer-water",
        "ramalho-fructose-direct",
        "ramalho-sinker-2",
    ],
)
def test_every_method_is_simulated_with_its_own_model(name):
    for result in calculate(example(name, {"monte_carlo": {"trials": 100_000}})).results:
        # An observed mean is drawn from t, whose variance is ν/(ν − 2) times u².
        widening = sum(r.share * 2 / (r.dof - 2) for r in result.budget if r.distribution == "t")
        run = result.monte_carlo
        assert run.u == pytest.approx(result.u * sqrt(1 + widening), rel=0.015)
        assert run.mean == pytest.approx(result.value, abs=0.015 * result.u)


@pytest.mark.parametrize("r", [-1, -0.6, 0.9])
@pytest.mark.parametrize(
    "given", [{"u": 1}, {"half_width": sqrt(3)}, {"half_width": sqrt(2), "distribution": "arcsine"}]
)
def test_correlated_inputs_keep_their_stated_correlation(given, r):
    result = first(table(given, given, correlations=[["a", "b", r]], monte_carlo=TRIALS))
    assert result.u == pytest.approx(sqrt(2 + 2 * r))
    assert result.monte_carlo.u == pytest.approx(result.u, abs=0.006)


def test_a_seed_gives_the_same_figures_on_any_number_of_cores(monkeypatch):
    runs = []
    for cores, seed in ((1, 7), (2, 7), (5, 7), (2, 8)):
        monkeypatch.setattr(monte_carlo, "workers", lambda cores=cores: cores)
        sheet = example("relacre24-flask", {"monte_carlo": {"trials": 100_001, "seed": seed}})
        runs.append(first(sheet).monte_carlo)
    assert runs[0] == runs[1] == runs[2]
    assert runs[3].low != runs[0].low


def test_ranks_across_chunks_are_those_of_one_sorted_list():
    rng = np.random.default_rng(1)
    chunks = [np.sort(rng.integers(0, 30, size).astype(float)) for size in (40, 40, 17, 1)]
    merged = np.sort(np.concatenate(chunks))
    assert [monte_carlo.ranked(chunks, rank) for rank in range(len(merged))] == list(merged)


def test_normal_inputs_confirm_the_gum_and_raise_nothing():
    result = calculate(table({"u": 1}, {"u": 1}, monte_carlo=TRIALS))
    assert result.results[0].monte_carlo.confirms_gum
    assert result.results[0].monte_carlo.tolerance == 0.05
    assert result.findings == []


def test_the_syringe_is_not_confirmed_and_the_signatory_is_told():
    result = calculate(example("relacre24-syringe", {"monte_carlo": TRIALS}))
    [found] = [found for found in result.findings if found.code == "monte-carlo-disagrees"]
    assert found.severity == "warning"
    assert "0.9971 to 1.0086 mL" in found.message
    assert result.results[0].reported.U == "0.0058"


def test_the_monte_carlo_interval_may_be_reported_instead():
    result = calculate(example("relacre24-syringe", {"reporting": {"interval": "monte-carlo"}}))
    [point] = result.results
    assert (point.interval, point.reported.U, point.reported.k) == ("monte-carlo", "0.0048", "1.66")
    assert "monte-carlo-disagrees" not in [found.code for found in result.findings]


def test_a_model_that_is_flat_at_its_estimates_still_shows_its_spread():
    run = first(table({"u": 1}, model="a * a", monte_carlo=TRIALS)).monte_carlo
    assert (run.mean, run.u) == pytest.approx((1, sqrt(2)), rel=0.02)
    assert not run.confirms_gum


def test_exact_inputs_have_no_spread():
    result = first(table({"value": 0.1}, {"value": 0.2}, monte_carlo={"trials": 1000}))
    assert (result.reported.value, result.reported.U, result.dof) == ("0.3", "0", None)
    assert (result.monte_carlo.u, result.monte_carlo.confirms_gum) == (0, True)


def test_more_than_ten_million_trials_are_refused():
    sheet = example("relacre24-flask", {"monte_carlo": {"trials": 10**7 + 1}})
    assert refusal(sheet) == ("value-less-than-equal", "monte_carlo.trials")


def test_work_is_bounded_over_all_the_points():
    sheet = example("micropipette-three-points", {"monte_carlo": {"trials": 10**7}})
    assert refusal(sheet) == ("monte-carlo-too-much", "monte_carlo.trials")


def test_a_run_that_finds_no_turn_is_refused_and_a_failed_one_gives_its_turn_back(monkeypatch):
    monkeypatch.setattr(monte_carlo, "LONGEST_WAIT_S", 0.01)
    sheet = table({"u": 1}, monte_carlo={"trials": 1000})
    with monte_carlo._RUNNING, monte_carlo._RUNNING:
        assert refusal(sheet) == ("monte-carlo-busy", None)
    undefined = table({"value": 1, "u": 1}, model="sqrt(a)", monte_carlo={"trials": 1000})
    assert {refusal(undefined)[1] for _ in range(3)} == {"model"}
    assert first(sheet).monte_carlo.trials == 1000


def disagrees(worksheet):
    result = calculate(worksheet | {"monte_carlo": {"trials": 200_000}})
    assert not all(point.monte_carlo.confirms_gum for point in result.results)
    return any(found.code == "monte-carlo-disagrees" for found in result.findings)


def test_a_difference_that_would_hardly_show_in_u_is_no_warning():
    assert not disagrees(example("micropipette-three-points"))
    assert disagrees(
        example(
            "micropipette-three-points",
            {"rules": {"monte_carlo_smaller": 0.001, "monte_carlo_larger": 0.001}},
        )
    )
    assert not disagrees(example("relacre24-syringe", {"rules": {"monte_carlo_smaller": 0.2}}))
    assert disagrees(example("relacre24-syringe", {"rules": {"monte_carlo_larger": 0.5}}))


def test_nor_is_one_that_the_cmc_hides():
    assert not disagrees(example("relacre24-syringe", {"reporting": {"cmc": 0.006}}))


def test_a_u_that_monte_carlo_makes_larger_is_a_warning():
    assert disagrees(table({"value": 1, "u": 0.5}, model="a**2"))
