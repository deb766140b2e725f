"""Sheets in laboratories' own layouts, each with its right result. All figures are synthesised."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support.lab import ok, refused

SHEETS = Path(__file__).parent / "sheets"
EXPECTED = json.loads((SHEETS / "expected.json").read_text(encoding="utf-8"))

# What expected.json describes in words: a question's code and field, or a note and some values.
QUESTIONS = {
    "air-as-water-temperature.xlsx": ("import-column-missing", "mapping.water_c"),
    "computed-volume-as-nominal.csv": ("import-column-missing", "mapping.nominal"),
    "contact-as-customer.csv": ("import-choose-column", "mapping.name"),
    "error-before-adjustment.csv": ("import-choose-column", "mapping.error"),
    "fahrenheit.csv": ("import-wrong-unit", "rows.2.water_c"),
    "serial-damaged.csv": ("import-code-shortened", "rows.2.serial_number"),
}
NOTES = {
    "burette-scale-as-mass.csv": ("import-figures-unread", {}),
    "default-overrides-stated.csv": ("import-default-overrides", {}),
    "format-prefix-lost.xlsx": ("import-code-rounded", {}),
    "month-first-date.csv": ("import-may-be-month-first", {}),
    "nominal-as-indication.csv": ("import-figures-unread", {}),
    "quantities-merged.csv": ("import-tables-left", {"at": ["15.1", "25.2"]}),
    "running-sum.xlsx": ("import-figures-unread", {}),
    "struck-row.xlsx": ("import-struck-rows", {"loaded_g": ["35.0712", "35.0720", "35.0709"]}),
    "unfilled-formula-rows.xlsx": (
        "import-zero-rows",
        {"loaded_g": ["0.0998", "0.0997", "0.0999"]},
    ),
}
OF_NO_CONCERN = {
    "import-tared",
    "import-grams-assumed",
    "import-unit-assumed",
    "import-errors-computed",
}


def send(lab, name, **more):
    route = EXPECTED[name]["route"]
    for word, record in {
        "BALANCE": lab.standards["balance"],
        "THERMOMETER": lab.standards["air_thermometer"],
        "CUSTOMER": lab.customers["a"],
    }.items():
        route = route.replace(word, record)
    path, _, query = route.partition("?")
    params = dict(pair.split("=") for pair in query.split("&") if pair) | more
    return lab.technician.post(path, content=(SHEETS / name).read_bytes(), params=params)


def records(answer):
    if "points" in answer:
        return [point | {answer["points_are"]: point["value"]} for point in answer["points"]]
    return answer.get("weighings") or [row["values"] for row in answer["rows"]]


def exact(value):
    """0.0995 and 0.09950 are one mass: which digits are kept is tested elsewhere."""
    return Decimal(value) if re.fullmatch(r"-?[0-9.]+", str(value)) else value


def test_every_file_has_its_expected_result():
    assert {path.name for path in SHEETS.iterdir()} == {*EXPECTED, "expected.json"}
    assert {name for name, one in EXPECTED.items() if "values" not in one} <= {*QUESTIONS, *NOTES}


@pytest.mark.parametrize("name", sorted(EXPECTED))
def test_a_laboratorys_sheet_is_read_right_or_asked_about(lab, name):
    if name in QUESTIONS:
        refused(send(lab, name), 422, *QUESTIONS[name])
        return
    answer = ok(send(lab, name))
    note, values = NOTES.get(name, (None, {}))
    for field, expected in (EXPECTED[name].get("values", {}) | values).items():
        assert [exact(one[field]) for one in records(answer)] == list(map(exact, expected)), field
    assert {one["code"] for one in answer["notes"]} - OF_NO_CONCERN == ({note} if note else set())

    again = ok(send(lab, name, layout=json.dumps(answer["layout"])))
    assert records(again) == records(answer)
