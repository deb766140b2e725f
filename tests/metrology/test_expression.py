import math

import GTC
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menisco.core.errors import Refusal
from menisco.core.i18n import LANGUAGES
from menisco.metrology.expression import FUNCTIONS, parse

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("2 ^ 3 ^ 2", 512),
        ("2 * x ^ 2", 18),
        ("-x ** 2", -9),
        ("(-x) ** 2", 9),
        ("2 ^ -1", 0.5),
        ("1.5e-3 + .5 + 2.", 2.5015),
        ("6 ÷ 2 × x − 1·2", 7),
        ("(x)\n + lambda * ρ_a", 13),
        ("cos(pi) + log10(100) + ln(exp(2))", 3),
    ],
)
def test_a_model_follows_the_rules_of_algebra(text, value):
    assert parse(text).evaluate({"x": 3.0, "lambda": 2.0, "ρ_a": 5.0}) == pytest.approx(value)


def test_an_input_may_be_called_pi():
    assert parse("2 * pi", ["pi"]).evaluate({"pi": 5.0}) == 10


@pytest.mark.parametrize("function", FUNCTIONS)
def test_each_function_agrees_on_uncertain_numbers_and_arrays(function):
    model, x = parse(f"{function}(x)"), GTC.ureal(0.4, 0.01)
    y = model.evaluate({"x": x})
    low, middle, high = model.evaluate({"x": np.array([0.4 - 1e-6, 0.4, 0.4 + 1e-6])})
    assert y.x == pytest.approx(middle)
    assert GTC.rp.sensitivity(y, x) == pytest.approx((high - low) / 2e-6)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("x + y", "model-unknown-name"),
        ("X", "model-unknown-name"),
        ("open(x)", "model-unknown-function"),
        ("__import__('os')", "model-unknown-function"),
        ("x.real", "model-unexpected"),
        ("x[0]", "model-unexpected"),
        ("x if x else x", "model-unexpected"),
        ("2 x", "model-unexpected"),
        ("x % 2", "model-unexpected"),
        ("x\x00", "model-unexpected"),
        ("1,5 * x", "model-comma"),
        ("", "model-unfinished"),
        ("(x + 1", "model-unfinished"),
        ("1 / (x - 1)", "model-division-by-zero"),
        ("sqrt(-x)", "model-undefined"),
        ("ln(x - 1)", "model-undefined"),
        ("(-x) ^ 0.5", "model-undefined"),
        ("(x - 1) ^ -1", "model-undefined"),
        ("asin(2 * x)", "model-undefined"),
        ("sqrt(x - 1)", "model-no-derivative"),
        ("abs(x - 1)", "model-no-derivative"),
        ("(-2) ^ x", "model-no-derivative"),
        ("9 ** 9 ** 9 ** 9", "model-huge-power"),
        ("10 ^ 400", "model-overflow"),
        ("exp(1000 * x)", "model-overflow"),
        ("1e999", "model-overflow"),
        pytest.param("x + " * 100_000 + "x", "model-too-long", id="long"),
        pytest.param("x+" * 900 + "x", "model-too-many-operations", id="many"),
        pytest.param("(" * 900 + "x" + ")" * 900, "model-too-deep", id="brackets"),
        pytest.param("-" * 1900 + "x", "model-too-deep", id="signs"),
        pytest.param("x^" * 900 + "x", "model-too-deep", id="powers"),
    ],
)
def test_a_bad_model_is_refused_with_its_cause(text, code):
    with pytest.raises(Refusal) as refused:
        parse(text, ["x"]).evaluate({"x": GTC.ureal(1, 0.1)})
    assert (refused.value.code, refused.value.field) == (code, "model")
    assert all(refused.value.describe(language) for language in LANGUAGES)


def test_a_refusal_quotes_the_part_at_fault():
    with pytest.raises(Refusal, match=r"“3 / \(x - 1\)”"):
        parse("2 + 3 / (x - 1) + x").evaluate({"x": 1.0})


def test_one_undefined_trial_refuses_the_simulation():
    with pytest.raises(Refusal) as refused:
        parse("sqrt(x)").evaluate({"x": np.array([1.0, -1e-9, 4.0])})
    assert refused.value.code == "model-undefined-in-trials"


def test_the_longest_sum_allowed_is_computed():
    assert parse("x+" * 200 + "x").evaluate({"x": GTC.ureal(1, 0.1)}).x == 201


pieces = [*"xy()+-*/^,. 019e'[_", "**", "1e59", *(f"{name}(" for name in FUNCTIONS)]
well_formed = st.recursive(
    st.sampled_from(["x", "y", "0", "1", "2", "0.5", "999", "1e-300", "1e59", "pi"]),
    lambda inner: (
        st.builds("({}{}{})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from([*FUNCTIONS, "-"]), inner)
    ),
    max_leaves=8,
)


@seeded
@given(st.text() | st.lists(st.sampled_from(pieces)).map("".join))
def test_any_text_is_computed_or_refused(text):
    try:
        assert math.isfinite(parse(text, ["x", "y"]).evaluate({"x": 2.0, "y": 0.0}))
    except Refusal as refusal:
        assert str(refusal).encode()


@seeded
@given(well_formed, st.sampled_from([0.0, 1.0, -1.0, 0.3, -2.5, 700.0]))
def test_any_model_has_one_finite_value_on_every_kind_of_number(text, x):
    model = parse(text)
    try:
        uncertain = model.evaluate({"x": GTC.ureal(x, 0.1), "y": GTC.ureal(2, 0.1)})
    except Refusal:
        return
    array = model.evaluate({"x": np.full(2, x), "y": np.full(2, 2.0)})
    assert math.isfinite(GTC.value(uncertain))
    assert np.allclose(array, GTC.value(uncertain))
