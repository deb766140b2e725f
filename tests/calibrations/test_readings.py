import pytest

from menisco.calibrations.sessions.readings import Readings
from menisco.methods.weighing.pairs import pair_up


def pairs(mode, *rows):
    weighings = [
        {"empty_g": row[0], "loaded_g": row[1], "temperature_c": "20", **dict(row[2:])}
        for row in rows
    ]
    [series], gaps = pair_up(Readings.read({"mode": mode, "series": [{"weighings": weighings}]}))
    found = [(pair.empty_g, pair.loaded_g) for pair in series.pairs]
    return found, [gap.field.removeprefix("readings.series.0.weighings.") for gap in gaps]


@pytest.mark.parametrize(
    ("mode", "rows", "expected"),
    [
        ("tared", [(None, "9.97"), ("0.00", "9.98")], [("0", "9.97"), ("0.00", "9.98")]),
        ("empty-loaded", [("25", "35"), (None, "36")], [("25", "35"), ("25", "36")]),
        ("cumulative", [("25", "35"), (None, "45")], [("25", "35"), ("35", "45")]),
        ("cumulative", [("25", "35"), ("24", "34")], [("25", "35"), ("24", "34")]),
        ("subtractive", [("40", "50"), ("30", None)], [("40", "50"), ("30", "40")]),
    ],
)
def test_each_mode_becomes_pairs_of_empty_and_loaded(mode, rows, expected):
    assert pairs(mode, *rows) == (expected, [])


def test_a_skipped_row_of_a_running_series_never_makes_one_delivery_of_two():
    assert pairs("cumulative", ("25", "35"), (None, None), (None, "55")) == (
        [("25", "35")],
        ["2.empty_g"],
    )


def test_an_excluded_weighing_still_starts_the_next_one():
    excluded = (None, "44", ("excluded_reason", "Drop on the rim"))
    assert pairs("cumulative", ("25", "35"), excluded, (None, "54")) == (
        [("25", "35"), ("44", "54")],
        [],
    )


def test_an_empty_reading_in_a_tared_series_is_not_dropped_silently():
    assert pairs("tared", ("25", "35")) == ([], ["0.empty_g"])


def test_a_blank_temperature_is_the_last_one_read():
    rows = [{"loaded_g": "1", "temperature_c": t} for t in (None, "20.1", None, "20.3")]
    [series], gaps = pair_up(Readings.read({"mode": "tared", "series": [{"weighings": rows}]}))
    assert [pair.temperature_c for pair in series.pairs] == ["20.1", "20.1", "20.3"]
    assert [gap.field for gap in gaps] == ["readings.series.0.weighings.0.temperature_c"]
