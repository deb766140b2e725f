import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from menisco.core.errors import Refusal
from menisco.metrology.engine import Worksheet, calculate, localised, parse
from menisco.metrology.methods.registry import METHODS
from menisco.metrology.results import Result
from tests.metrology.examples import changed, example, first, refusal, table

ONE_OF_EACH = [
    "micropipette-three-points",
    "pycnometer-water",
    "ramalho-fructose-direct",
    "ramalho-sinker-2",
    "ramalho-budget-01",
]


def leaves(node, path=""):
    children = node.items() if isinstance(node, dict) else enumerate(node[:2])
    for key, child in children:
        yield f"{path}{key}"
        if isinstance(child, dict | list):
            yield from leaves(child, f"{path}{key}.")


def all_rows(rows):
    for row in rows:
        yield row
        yield from all_rows(row.parts)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_decimal_strings_and_a_dumped_worksheet_give_the_same_result(name):
    sheet = example(name)
    as_strings = json.loads(json.dumps(sheet), parse_float=str, parse_int=str)
    dumped = parse(sheet).model_dump(mode="json")
    assert calculate(as_strings) == calculate(dumped) == calculate(sheet)
    assert sheet == example(name)


@pytest.mark.parametrize("name", ONE_OF_EACH[:-1])
def test_a_stored_result_is_read_back_and_translated(name):
    stored = Result.model_validate_json(calculate(example(name)).model_dump_json())
    in_portuguese = localised(stored, "pt-PT")
    assert in_portuguese == calculate(example(name), "pt-PT")
    assert stored == localised(in_portuguese, "en") == calculate(example(name))
    assert all(row.label != row.source for row in all_rows(in_portuguese.results[0].budget))


def test_a_name_chosen_by_the_user_is_not_translated():
    assert calculate(table({"name": "mass", "u": 1}), "pt-BR").results[0].budget[0].label == "mass"


@pytest.mark.parametrize(
    "value",
    [float("nan"), float("inf"), "NaN", "-inf", "1e999", True, None, "", "1_0", "0x10", [1], "１"],
)
def test_what_is_not_a_finite_number_is_refused(value):
    path = "points.0.weighings.1.loaded_g"
    assert refusal(example("relacre24-flask", {path: value})) == ("value-not-a-number", path)


@pytest.mark.parametrize(
    ("value", "code"),
    [("8,0", "number-needs-point"), (10**400, "number-too-large"), (True, "value-not-a-number")],
    ids=["comma", "huge", "boolean"],
)
def test_a_bare_estimate_is_refused_at_its_own_field(value, code):
    sheet = example("relacre24-flask", {"weights_density": value})
    assert refusal(sheet) == (code, "weights_density")


@pytest.mark.parametrize("sheet", [{}, {"method": "titration"}, {"method": []}])
def test_unknown_method_is_refused(sheet):
    assert refusal(sheet) == ("value-not-a-choice", "method")


def test_a_worksheet_is_an_object():
    assert refusal([]) == ("value-not-an-object", None)


ODD = [0, -1, 5e-324, 1e-200, 1e-9, 1, 1e9, 1e100, -1e100, None, "x", [], {}, {"u": 1e100}]


@pytest.mark.parametrize("name", ONE_OF_EACH)
@settings(derandomize=True, max_examples=70, deadline=None, database=None)
@given(data=st.data())
def test_any_damage_gives_finite_figures_or_a_refusal(name, data):
    sheet = example(name, {"monte_carlo": {"trials": 1000}})
    path = data.draw(st.sampled_from(list(leaves(sheet))))
    try:
        result = calculate(changed(sheet, {path: data.draw(st.sampled_from(ODD))}))
    except Refusal as refused:
        assert refused.describe("pt-BR")
    else:
        assert "NaN" not in json.dumps(result.model_dump(), allow_nan=False)


@pytest.mark.parametrize(
    ("inputs", "correlations", "code"),
    [
        (
            [{"u": 1, "dof": 5}, {"u": 1, "dof": 9}],
            [["a", "b", 0.5]],
            "correlation-with-finite-dof",
        ),
        ([{"u": 1}, {"u": 1, "dof": 9}], [["a", "b", 0.5]], "correlation-with-finite-dof"),
        ([{"u": 1}] * 2, [["a", "z", 0.5]], "correlation-of-unknown"),
        ([{"u": 1}] * 2, [["a", "a", 1]], "correlation-given-twice"),
        ([{"u": 1}] * 2, [["a", "b", 0.5], ["b", "a", 0.4]], "correlation-given-twice"),
        (
            [{"u": 1}] * 3,
            [["a", "b", 0.9], ["b", "c", 0.9], ["a", "c", -0.9]],
            "correlations-impossible",
        ),
    ],
)
def test_unusable_correlations_are_refused(inputs, correlations, code):
    last = f"correlations.{len(correlations) - 1}"
    assert refusal(table(*inputs, correlations=correlations)) == (code, last)


def test_correlated_inputs_of_infinite_dof_leave_welch_satterthwaite_to_the_rest():
    result = first(table({"u": 1}, {"u": 1}, {"u": 1, "dof": 4}, correlations=[["a", "b", 0.5]]))
    assert (result.u, result.dof) == pytest.approx((2, 64))


def test_concurrent_calculations_give_the_serial_figures():
    sheets = [example(name, {"monte_carlo": {"trials": 1000}}) for name in ONE_OF_EACH]
    serial = [calculate(sheet) for sheet in sheets]
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert list(pool.map(calculate, sheets * 8)) == serial * 8
    finally:
        sys.setswitchinterval(usual)


def test_the_union_describes_every_method():
    assert TypeAdapter(Worksheet).json_schema()["discriminator"]["mapping"].keys() == METHODS.keys()


def test_importing_the_engine_loads_no_numerical_library():
    check = "import sys, menisco.metrology.engine; print({'GTC', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == "set()"
