"""`volume-transfer`, and the gravimetric method by substitution. The readings are synthesised."""

from math import hypot, sqrt

import pytest

from menisco.metrology.engine import calculate
from menisco.metrology.water_formulas import tanaka
from tests.metrology.examples import REMOVE, example, first, refusal, row

CASE = "transfer-20-litres"
NECK = [
    {"added": added, "reading": reading}
    for added, reading in ((0, -0.1), (0.05, -0.051), (0.05, 0), (0.05, 0.046), (0.05, 0.096))
]


def found(changes):
    findings = calculate(example(CASE, changes)).findings
    return [(each.key, each.severity, each.field) for each in findings]


def prover(fills):
    runs = [{"fills_c": fills, "measure_c": 25, "added": added} for added in (0.01, 0.012)]
    return example(CASE, {"points": [{"nominal": 20 * len(fills), "runs": runs}]})


def test_the_mass_of_several_fills_is_conserved():
    sheet = prover([23, 23.5, 24, 24.5, 25])
    corrected = [t + 0.02 - 0.007 * (t - 20) for t in (23, 23.5, 24, 24.5, 25)]
    poured = sum(20.0012 * (1 + 4.77e-5 * (t - 20)) * tanaka(t) for t in corrected)
    result, t = calculate(sheet), corrected[-1]
    [volume] = result.results
    held = (volume.value * (1 + 3.3e-5 * (t - 20)) - 0.011) * tanaka(t)
    assert held == pytest.approx(poured, rel=1e-12)
    # The same standard errs alike in every fill.
    assert row(volume, "standard-measure").contribution == pytest.approx(5 * 0.001, rel=1e-3)
    assert result.findings == []


def test_the_neck_scale_gives_a_factor():
    terms = [{"name": "Operator", "u": 0.5}]
    changes = {"neck_scale": NECK, "other_terms": terms, "reporting": {"cmc": 0.9}}
    neck = calculate(example(CASE, changes)).results[1]
    factor, farthest = 0.2 / 0.196, abs(0.1 - 0.1 * 0.2 / 0.196)
    volumes = hypot(4 * 0.0002, factor * 0.002, factor * 0.002, farthest) / sqrt(3)
    assert (neck.value, neck.u) == pytest.approx((factor, volumes / 0.196))
    printed = neck.reported
    assert (printed.scale_from, printed.scale_to, printed.value) == ("-0.1", "0.096", "1.020")
    assert (printed.scale_deviation, neck.raised_to_cmc) == ("0.0020", False)


def test_a_level_off_the_mark_is_read_through_that_factor():
    read = {f"points.0.runs.{i}.reading": 0.05 for i in range(3)}
    result = calculate(example(CASE, read | {"neck_scale": NECK}))
    volume, neck = result.results
    assert first(example(CASE)).value - volume.value == pytest.approx(0.05 * neck.value, rel=2e-4)
    assert row(volume, "scale-factor").contribution == pytest.approx(-0.05 * neck.u, rel=2e-4)
    assert result.findings == []
    assert found(read) == [("neck-uncalibrated", "warning", "points.0.runs.0.reading")]


def test_monte_carlo_runs_on_both_results():
    sheet = example(CASE, {"neck_scale": NECK, "monte_carlo": {"trials": 50_000}})
    for result in calculate(sheet).results:
        run = result.monte_carlo
        assert run.low < result.value - result.u < result.value + result.u < run.high
        assert (run.high - run.low) / 2 == pytest.approx(result.U, rel=0.5)


@pytest.mark.parametrize(
    ("field", "value", "code"),
    [
        ("points.0.runs.1.added", REMOVE, "value-missing"),
        ("points.0.runs.1.fills_c", [23.5, 23.6], "fills-differ"),
        ("points.0.runs.1.fills_c.0", 74.3, "outside-certificate"),
        ("points.0.runs.2.measure_c", 2.4, "outside-certificate"),
        ("standard.expansion_per_c", 47.7, "estimate-outside"),
        ("standard.volume", 0, "estimate-outside"),
        ("adjustment.value", 0.1, "term-with-value"),
        ("neck_scale.0.added", 0.05, "neck-starts-with-addition"),
        ("neck_scale.2.added", 0, "neck-addition-reversed"),
        ("neck_scale.1.reading", -0.2, "neck-level-reversed"),
    ],
)
def test_bad_input_names_its_field(field, value, code):
    neck = [dict(level) for level in NECK]
    assert refusal(example(CASE, {"neck_scale": neck, field: value})) == (code, field)


def test_slips_are_found():
    run, added = "points.0.runs.0", "points.0.runs.0.added"
    assert found({}) == []
    assert found({added: -2.7}) == [("run-far-from-nominal", "error", added)]
    assert found({added: -27}) == [("run-far-from-nominal", "error", added)]
    assert found({added: -0.27}) == [("run-far-from-nominal", "warning", added)]
    assert found({added: -0.027}) == [("runs-apart", "warning", added)]
    for volume in (20001.2, 5.0003, 18.927):
        assert found({"standard.volume": volume}) == [
            ("fills-do-not-fit", "error", f"{run}.fills_c")
        ]
    assert ("fill-far-from-measure", "warning", f"{run}.measure_c") in found(
        {f"{run}.measure_c": 28.3}
    )
    in_divisions = [level | {"reading": 100 * level["reading"]} for level in NECK]
    assert found({"neck_scale": in_divisions}) == [("scale-factor-odd", "error", "neck_scale")]


def test_one_missing_fill_among_many_is_an_error():
    sheet = prover([24] * 49)
    sheet["points"][0]["nominal"] = 1000
    assert [each.key for each in calculate(sheet).findings] == ["fills-do-not-fit"]


def substituted(weights):
    """The flask's example, as if the balance had held the empty flask and 1 kg of weights."""
    sheet = example("relacre24-flask", {"reference_weights_g": weights})
    for point in sheet["balance"]["points"]:
        point.pop("error", None)
        point["correction"] = 0
    direct = first(sheet | {"reference_weights_g": None})
    for weighing in sheet["points"][0]["weighings"]:
        weighing["empty_g"] += 1000
    return direct, calculate(sheet)


def test_substitution_gives_the_same_volume_from_the_weights():
    direct, result = substituted({"value": 1000, "U": 0.0016, "k": 2})
    [volume] = result.results
    assert volume.value == pytest.approx(direct.value, abs=1e-9)
    assert row(volume, "mass", "reference-weights").u == 0.0008
    assert "implausible" not in {each.code for each in result.findings}


def test_the_wrong_weights_are_questioned():
    _, result = substituted(1100)
    assert "implausible-weights" in {each.key for each in result.findings}


def test_readings_in_kilograms_are_questioned_though_the_volume_is_near():
    weighings = [{"empty_g": 1.3 + n / 1e6, "loaded_g": 1.297, "water_c": 20} for n in range(5)]
    sheet = example(
        "relacre24-flask", {"reference_weights_g": 1000, "points.0.weighings": weighings}
    )
    assert "implausible-substituted-kilograms" in {each.key for each in calculate(sheet).findings}
