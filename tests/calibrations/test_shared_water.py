"""Channels that share their water's temperature. Readings are synthesised."""

import pytest

from tests.slips.slips_lab import PIPETTE, at, delivered, evaluation, pipetting, submit, told

TWO_CHANNELS = PIPETTE | {"kind": "multichannel-micropipette", "channels": 2}
READ = {
    100: {"start_c": "20.0", "end_c": "20.1"},
    500: {"end_c": "20.2"},
    1000: {"end_c": "20.3"},
}


def channels(read=READ, **fields):
    series = [
        delivered(volume, channel=channel, shared_water=water, **fields)
        for volume, water in read.items()
        for channel in (1, 2)
    ]
    for weighing in (row for one in series for row in one["weighings"]):
        del weighing["temperature_c"]
    return series


def temperatures(lab, session):
    series = evaluation(lab, session)["series"]
    return [[row and row["temperature_c"] for row in one["weighings"]] for one in series]


def test_every_channel_gets_the_figures_that_the_readings_typed_out_would_give(lab):
    shared = pipetting(lab, channels(), TWO_CHANNELS)
    halves = [("20.0", "20.1"), ("20.1", "20.2"), ("20.2", "20.3")]
    expected = [[first] * 5 + [last] * 5 for first, last in halves for _ in (1, 2)]
    assert temperatures(lab, shared) == expected
    assert told(lab, shared) == []

    typed = channels(dict.fromkeys(READ))
    for series, column in zip(typed, expected, strict=True):
        for weighing, temperature in zip(series["weighings"], column, strict=True):
            weighing["temperature_c"] = temperature
    assert (
        submit(lab, shared)["result"] == submit(lab, pipetting(lab, typed, TWO_CHANNELS))["result"]
    )

    exported = lab.technician.get(
        f"/exports{at(shared)}", params={"format": "csv", "table": "readings"}
    )
    assert "Shared water, end (°C)" in exported.text


def test_readings_that_do_not_share_are_carried_and_stored_as_before(lab):
    series = channels({100: None, 500: {}})
    series[0]["weighings"][0]["temperature_c"] = "20.0"
    series[0]["weighings"][9]["temperature_c"] = "20.4"
    session = pipetting(lab, series, TWO_CHANNELS)
    assert temperatures(lab, session) == [["20.0"] * 9 + ["20.4"], *[["20.4"] * 10] * 3]
    assert not {"shared_water", "evaporation_blank"} & session["readings"]["series"][0].keys()
    assert "handling" not in session["readings"]


def test_a_weighings_own_temperature_wins_and_an_excluded_one_takes_no_share(lab):
    series = channels({100: {"start_c": "20.0", "middle_c": "20.1", "end_c": "20.2"}})
    series[1]["weighings"][0]["excluded_reason"] = "Bubble"
    series[1]["weighings"][1]["temperature_c"] = "20.3"
    assert temperatures(lab, pipetting(lab, series, TWO_CHANNELS))[1] == [
        None, "20.3", "20.0", "20.0", "20.1", "20.1", "20.1", "20.2", "20.2", "20.2",
    ]  # fmt: skip


START = "readings.series.0.shared_water.start_c"


@pytest.mark.parametrize(
    ("read", "said"),
    [
        (READ | {100: {"end_c": "20.1"}}, ("reading-missing", "error", START)),
        ({volume: {} for volume in READ}, ("reading-missing", "error", START)),
        (READ | {1000: {}}, ("water-not-read-throughout", "warning", "readings.series")),
        ({100: READ[100]}, ("water-seldom-read", "warning", "readings.series")),
    ],
)
def test_a_reading_that_is_lacking_is_told_once(lab, read, said):
    assert told(lab, pipetting(lab, channels(read), TWO_CHANNELS)).count(said) == 1


def test_a_slip_points_at_the_shared_cell(lab):
    slip = READ | {500: {"end_c": "202"}}
    fields = {field for _, _, field in told(lab, pipetting(lab, channels(slip), TWO_CHANNELS))}
    assert "readings.series.2.shared_water.end_c" in fields


def test_the_water_is_read_again_after_an_adjustment(lab):
    left = channels(READ | {100: {"end_c": "20.3"}}, stage="as-left")
    session = pipetting(lab, channels(stage="as-found") + left, TWO_CHANNELS)
    assert told(lab, session) == [("water-not-read-throughout", "warning", "readings.series")]


def test_channels_cannot_differ_and_one_channel_cannot_share(lab):
    series = channels()
    series[1]["shared_water"] = READ[100] | {"start_c": "20.4"}
    assert told(lab, pipetting(lab, series, TWO_CHANNELS)) == [
        ("shared-water-differs", "error", START)
    ]
    alone = pipetting(lab, [delivered(100, shared_water=READ[100])])
    assert ("shared-water-unused", "error", START) in told(lab, alone)
