import json

import pytest
from typer.testing import CliRunner

from menisco.cli import app
from menisco.metrology.engine import calculate
from tests.metrology.examples import example, table

PIPETTE = "micropipette-three-points"


@pytest.fixture
def calc(tmp_path):
    def run(content, *options, encoding="utf-8"):
        path = tmp_path / "worksheet.json"
        text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False)
        path.write_text(text, encoding=encoding)
        return CliRunner().invoke(app, ["calc", str(path), *options], env={"LC_ALL": "C"})

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_json_is_the_engines_result_however_the_file_was_saved(calc, encoding):
    done = calc(example(PIPETTE), "--json", encoding=encoding)
    assert json.loads(done.stdout) == calculate(example(PIPETTE)).model_dump(mode="json")


def test_table_shows_each_result_with_its_rows_and_parts(calc):
    changes = {"conformity": {}, "points.0.limit": 0.2, "points.0.channel": 3, "points.1.cmc": 0.1}
    lines = [" ".join(line.split()) for line in calc(example(PIPETTE, changes)).stdout.splitlines()]
    assert "Volume, nominal 2 µL, channel 3, at 20 °C" in lines
    assert "2.007 µL U = 0.045 µL k = 2.05 ν_eff = 48 u = 0.0219 µL p = 95.45 %" in lines
    assert "Conformity: pass (limit of error 0.2 µL)" in lines
    assert "U was raised to the CMC, from 0.045 µL" in lines
    assert "Calibration, loaded 0 g normal 0.0000117 1003 0.0118 28.9 20" in lines


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ramalho-fructose-direct", "Entre grupos"),
        ("ramalho-sinker-1", "r(Volume, Massa) = 0,701"),
        ("jcgm101-dominant-rectangular", "Aviso [monte-carlo-disagrees]"),
    ],
)
def test_table_is_in_the_chosen_language(calc, name, expected):
    assert expected in calc(example(name), "--language", "pt-BR").stdout


def test_a_unit_with_markup_stays_text(calc):
    assert "[bold]{x}" in calc(table({"u": 1}, unit="[bold]{x}")).stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (example(PIPETTE, {"points.1.nominal": float("nan")}), "points.1.nominal: Enter a number"),
        ('{"method": "budget",', "not valid JSON"),
        ("", "not valid JSON"),
        ('{"unit": "mL", "unit": "L"}', "unit: "),
    ],
)
def test_a_refusal_exits_with_2_and_prints_only_its_cause(calc, content, cause):
    done = calc(content, "--json")
    assert (done.exit_code, done.stdout) == (2, "")
    assert cause in done.stderr


def test_a_missing_file_is_named(tmp_path):
    done = CliRunner().invoke(app, ["calc", str(tmp_path / "none.json")])
    assert done.exit_code == 2
    assert "none.json" in done.stderr


def test_a_dash_reads_standard_input():
    done = CliRunner().invoke(app, ["calc", "-", "--json"], input=json.dumps(table({"u": 1})))
    assert json.loads(done.stdout)["results"][0]["reported"]["U"] == "2.0"
