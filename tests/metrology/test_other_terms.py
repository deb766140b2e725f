import pytest

from menisco.metrology.engine import calculate
from tests.metrology.examples import example, first, refusal, table

METHODS = [
    "relacre24-flask",
    "pycnometer-water",
    "ramalho-fructose-direct",
    "ramalho-sinker-1",
    "lnec-thermocouple",
]


@pytest.mark.parametrize("name", METHODS)
def test_a_term_adds_its_variance_to_each_result_of_every_method(name):
    terms = [{"name": "A", "U": 0.002, "k": 2}, {"name": "B", "half_width": 1e-4, "relative": True}]
    plain, added = (
        calculate(example(name, {"other_terms": given})).results for given in ([], terms)
    )
    for before, after in zip(plain, added, strict=True):
        assert after.value == before.value
        assert after.u**2 == pytest.approx(before.u**2 + 1e-6 + (1e-4 * before.value) ** 2 / 3)
        assert [(row.label, row.unit) for row in after.budget[-2:]] == [
            (n, before.unit) for n in "AB"
        ]


def test_a_relative_term_of_a_negative_value_is_positive_and_is_drawn():
    term = {"name": "A", "half_width": 0.1, "relative": True}
    result = first(table({"value": -30}, other_terms=[term], monte_carlo={"trials": 100_000}))
    assert result.budget[-1].u == pytest.approx(3**0.5)
    assert result.monte_carlo.high == pytest.approx(-30 + 3 * 0.9545, abs=0.02)


def test_a_range_holds_its_ends_by_the_nominal_value():
    term = {"name": "A", "u": 0.1, "range": [10, 20]}
    results = calculate(example("micropipette-three-points", {"other_terms": [term]})).results
    assert results[1].value < 10
    assert [each.budget[-1].label == "A" for each in results] == [False, True, True]


def test_a_term_of_a_sinkers_mass_dilutes_its_correlation_with_the_volume():
    plain = calculate(example("ramalho-sinker-1"))
    term = {"name": "A", "u": plain.results[1].u * 3**0.5, "quantity": "mass"}
    added = calculate(example("ramalho-sinker-1", {"other_terms": [term]}))
    assert added.results[0].u == plain.results[0].u
    assert added.correlations[0].r == pytest.approx(plain.correlations[0].r / 2)


@pytest.mark.parametrize(
    ("terms", "code", "field"),
    [
        ([{"name": "A"}], "term-without-uncertainty", "0.u"),
        ([{"name": "A", "u": 1, "value": 2}], "term-with-value", "0.value"),
        ([{"u": 1}], "value-missing", "0.name"),
        ([{"name": "A", "u": 1, "range": [2, 1]}], "range-reversed", "0.range"),
        ([{"name": "A", "u": 1}] * 2, "term-repeated", "1.name"),
    ],
)
def test_an_unsound_term_is_refused(terms, code, field):
    assert refusal(table({"u": 1}, other_terms=terms)) == (code, f"other_terms.{field}")
