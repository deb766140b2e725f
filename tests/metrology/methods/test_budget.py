import json
import math
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menisco.core.errors import Refusal
from menisco.core.i18n import LANGUAGES
from menisco.metrology.engine import calculate

X, Y, Z = (
    {"name": name, "value": value, "u": 0.1} for name, value in zip("xyz", (1, 2, 3), strict=True)
)
TRIALS = {"trials": 100_000, "seed": 3}
# GUM table H.2.
IMPEDANCE = [
    {"name": "V", "observations": [5.007, 4.994, 5.005, 4.990, 4.999]},
    {"name": "I", "observations": [19.663e-3, 19.639e-3, 19.640e-3, 19.685e-3, 19.678e-3]},
    {"name": "phi", "observations": [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]},
]


def run(*inputs, **fields):
    return calculate({"method": "budget", "unit": "mm", "inputs": list(inputs), **fields})


def one(*inputs, **fields):
    (result,) = run(*inputs, **fields).results
    return result


def test_a_table_is_the_sum_of_inputs_times_sensitivities():
    result = one(X, Y | {"sensitivity": -3}, Z | {"sensitivity": 0})
    assert (result.value, result.u) == pytest.approx((-5, math.hypot(0.1, 0.3)))
    assert [row.unit for row in result.budget] == ["mm", "", ""]


def test_a_model_gives_the_sensitivities():
    result = one(X, Y, Z, model="x * y^2 / z")
    assert [row.sensitivity for row in result.budget] == pytest.approx([4 / 3, 4 / 3, -4 / 9])


@pytest.mark.parametrize(
    ("estimate", "u"),
    [
        ({"u": 2}, 2),
        ({"U": 2, "k": 2}, 1),
        ({"half_width": 3}, 3 / 3**0.5),
        ({"half_width": 3, "distribution": "triangular"}, 3 / 6**0.5),
        ({"half_width": 3, "distribution": "arcsine"}, 3 / 2**0.5),
        ({"half_width": 3, "distribution": "trapezoidal", "beta": 0.5}, 3 * (1.25 / 6) ** 0.5),
    ],
)
def test_every_distribution_has_its_u_by_both_methods(estimate, u):
    result = one({"name": "x", **estimate}, model="x + 1", monte_carlo=TRIALS)
    assert result.u == pytest.approx(u)
    assert result.monte_carlo.u == pytest.approx(u, rel=0.01)


def test_a_name_is_the_users_text_even_if_the_catalogue_knows_it():
    sheet = {"method": "budget", "inputs": [X | {"name": "mass"}, Y | {"label": "Deriva <b>"}]}
    assert [row.label for row in calculate(sheet, "pt-BR").results[0].budget] == [
        "mass",
        "Deriva <b>",
    ]


def test_groups_bring_their_analysis_of_variance():
    result = one({"name": "x", "groups": [[1, 2, 3], [4, 5, 6]]})
    assert (result.value, result.u, result.dof) == pytest.approx((3.5, 1.5, 1))
    assert (result.anova.ss_between, result.anova.ss_within) == pytest.approx((13.5, 4))


@pytest.mark.parametrize("r", [-1, -0.5, 0, 0.5, 1])
def test_a_correlation_enters_both_methods(r):
    result = one(X, Y, model="x - y", correlations=[["x", "y", r]], monte_carlo=TRIALS)
    assert result.u == pytest.approx(0.1 * math.sqrt(2 - 2 * r))
    assert result.monte_carlo.u == pytest.approx(result.u, rel=0.01, abs=1e-8)


@pytest.mark.parametrize(
    ("model", "value", "u"),
    [("V / I * cos(phi)", 127.732, 0.071), ("V / I", 254.260, 0.236)],
)
def test_simultaneous_observations_give_gum_table_h3(model, value, u):
    result = one(*IMPEDANCE, model=model, simultaneous=[["V", "I", "phi"]])
    assert (result.value, result.u, result.dof) == pytest.approx((value, u, 4), abs=0.0005)


def test_simultaneous_inputs_may_come_summarised():
    inputs = X | {"dof": 4}, Y | {"dof": 4}
    result = one(*inputs, correlations=[["x", "y", 0.5]], simultaneous=[["x", "y"]])
    assert (result.u, result.dof) == pytest.approx((0.1 * 3**0.5, 4))


def test_correlated_inputs_of_finite_dof_are_refused_by_name():
    with pytest.raises(Refusal) as refused:
        run(X, Y | {"dof": 9}, Z | {"dof": 9}, correlations=[["y", "z", 0.5]])
    assert refused.value.field == "correlations.0"
    assert refused.value.causes[0].params == {"first": "y", "second": "z"}


def test_a_term_grows_linearly_and_terms_add_in_quadrature():
    growing = {"name": "x", "U": 2, "k": 2, "slope": 0.2}, {"name": "y", "u": 0, "slope": 0.3}
    result = run(*growing, sweep={"range": [0, 30], "points": 4})
    assert [point.reported.at for point in result.results] == ["0", "10", "20", "30"]
    assert [point.u for point in result.results] == pytest.approx(
        [math.hypot(1 + 0.1 * length, 0.3 * length) for length in (0, 10, 20, 30)]
    )
    assert (result.sweep.intercept, result.sweep.slope) == ("2.1", "0.59")


@pytest.mark.parametrize("slope", [0.37, -0.004, 0])
@pytest.mark.parametrize("ends", [[0, 25], [100, 200]])
def test_the_sweeps_line_is_never_below_a_result(slope, ends):
    result = run({"name": "x", "u": 1, "slope": slope, "dof": 3}, Y, sweep={"range": ends})
    a, b = float(result.sweep.intercept), float(result.sweep.slope)
    assert all(a + b * point.at >= point.U for point in result.results)


def test_a_model_may_use_the_parameter():
    result = one(X, model="x * t", sweep={"name": "t", "range": [5, 5]})
    assert (result.at, result.value, result.u) == pytest.approx((5, 5, 0.5))


def test_an_exact_input_needs_no_derivative():
    result = one(X, {"name": "n", "value": 2}, model="(-x) ^ n")
    assert (result.value, result.u) == pytest.approx((1, 0.2))


@pytest.mark.parametrize(
    ("model", "code"),
    [
        ("x", "budget-input-unused"),
        ("x + (y - 2)^2", "budget-sensitivity-zero"),
        ("x + log(y)", "budget-log-is-natural"),
    ],
)
def test_a_likely_slip_in_the_model_is_a_warning(model, code):
    assert [(found.code, found.severity) for found in run(X, Y, model=model).findings] == [
        (code, "warning")
    ]


@pytest.mark.parametrize(
    ("inputs", "fields", "code", "field"),
    [
        ([X, X], {}, "budget-name-repeated", "inputs.1.name"),
        ([X], {"sweep": {"name": "x", "range": [0, 1]}}, "budget-name-repeated", "inputs.0.name"),
        ([X], {"model": "x + w"}, "model-unknown-name", "model"),
        ([X], {"model": "1 / (x - 1)"}, "model-division-by-zero", "model"),
        (
            [X | {"sensitivity": 2}],
            {"model": "x"},
            "budget-sensitivity-with-model",
            "inputs.0.sensitivity",
        ),
        ([X | {"slope": 1}], {}, "budget-slope-needs-sweep", "sweep"),
        ([{"name": "x", "slope": 1}], {}, "budget-slope-needs-figure", "inputs.0.slope"),
        (
            [X | {"slope": 1}],
            {"sweep": {"range": [-1, 1]}},
            "budget-term-negative",
            "inputs.0.slope",
        ),
        ([X], {"sweep": {"range": [2, 1]}}, "range-reversed", "sweep.range"),
        ([X], {"correlations": [["x", "w", 0.5]]}, "correlation-of-unknown", "correlations.0"),
        (
            [X, Y, Z],
            {"correlations": [["x", "y", 0.9], ["y", "z", 0.9], ["x", "z", -0.9]]},
            "correlations-impossible",
            "correlations.2",
        ),
        ([X, Y], {"simultaneous": [["x", "w"]]}, "correlation-of-unknown", "simultaneous.0"),
        ([X, Y], {"simultaneous": [["x", "x"]]}, "budget-simultaneous-twice", "simultaneous.0"),
        (
            [IMPEDANCE[0], {"name": "I", "observations": [1, 2]}],
            {"simultaneous": [["V", "I"]]},
            "budget-simultaneous-unequal",
            "simultaneous.0",
        ),
        (
            IMPEDANCE,
            {"simultaneous": [["V", "I"]], "correlations": [["V", "I", 0.2]]},
            "correlation-given-twice",
            "correlations.0",
        ),
        (
            [X],
            {"model": "sqrt(x - 0.9)", "monte_carlo": TRIALS},
            "model-undefined-in-trials",
            "model",
        ),
        (
            [X],
            {"model": "+".join(["sin(x)"] * 99), "monte_carlo": {"trials": 10**7}},
            "monte-carlo-too-much",
            "monte_carlo.trials",
        ),
    ],
)
def test_a_bad_budget_is_refused_with_its_field_and_cause(inputs, fields, code, field):
    with pytest.raises(Refusal) as refused:
        run(*inputs, **fields)
    assert (refused.value.code, refused.value.field) == (code, field)
    assert all(refused.value.describe(language) for language in LANGUAGES)


def test_a_fine_sweep_of_many_correlated_inputs_is_refused():
    inputs = [X | {"name": f"x{i}"} for i in range(50)]
    pairs = [["x0", f"x{i}", 0.01] for i in range(1, 50)]
    with pytest.raises(Refusal, match="at most 8 points"):
        run(*inputs, correlations=pairs, sweep={"range": [0, 1], "points": 9})


def test_concurrent_budgets_give_the_figures_of_serial_ones():
    def figures(n):
        return run(X | {"value": n}, Y, Z, model="x * y / z", correlations=[["x", "y", 0.3]])

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(figures, range(1, 60))) == list(map(figures, range(1, 60)))


extreme = st.sampled_from([0, 1, 0.5, 3, 1e-320, 1e-160, 1e-30, 1e30, 1e100])
signed = extreme | extreme.map(lambda x: -x)
estimates = st.fixed_dictionaries(
    {"value": signed, "u": extreme}, optional={"slope": extreme}
) | st.fixed_dictionaries({"observations": st.lists(signed, min_size=2, max_size=2)})


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(
    estimates,
    estimates,
    st.sampled_from([None, "x*y*L", "x/y", "x^y", "ln(x)+sqrt(y)", "tan(x)/L", "exp(x-y)", "2"]),
    st.lists(signed, min_size=2, max_size=2).map(sorted),
    st.sampled_from([{}, {"simultaneous": [["x", "y"]]}, {"monte_carlo": {"trials": 1000}}]),
)
def test_extreme_figures_give_finite_results_or_a_refusal(x, y, model, ends, more):
    sweep = {"range": ends, "points": 3}
    try:
        result = run(x | {"name": "x"}, y | {"name": "y"}, model=model, sweep=sweep, **more)
    except Refusal as refusal:
        assert str(refusal)
    else:
        assert json.dumps(result.model_dump(), allow_nan=False)
