"""The findings that need the laboratory's records, on each side of their limits."""

from tests.support.lab import AIR, FLASK_LOADED, flask_readings


def keys(lab, draft, readings):
    found = lab.technician.create(f"/calibration-sessions/{draft['id']}/evaluation", readings)
    return [each["key"] for each in found["findings"]]


def series(nominal, **more):
    rows = [{"loaded_g": nominal * 0.997 + i / 1e4, "temperature_c": 20} for i in range(10)]
    return {"nominal": nominal, "weighings": rows, **more}


def tared(*listed):
    return {"mode": "tared", "tare_load_g": "30", "air": AIR, "series": list(listed)}


def test_a_graduated_instrument_needs_three_points_as_found_and_as_left(lab):
    draft = lab.draft(lab.instrument(kind="burette"))
    assert keys(lab, draft, tared(*map(series, (10, 50, 100)))) == []
    assert keys(lab, draft, tared(*map(series, (10, 100)))) == ["few-points"]
    left = [series(nominal, stage="as-left") for nominal in (10, 50, 100)]
    assert keys(lab, draft, tared(series(100, stage="as-found"), *left)) == ["few-points"]


def test_every_channel_must_be_calibrated(lab):
    draft = lab.draft(lab.instrument(kind="multichannel-micropipette", channels=2))
    assert keys(lab, draft, tared(series(100, channel=1), series(100, channel=2))) == []
    assert keys(lab, draft, tared(series(100, channel=1))) == ["channels-not-calibrated"]


def test_the_water_is_read_at_the_start_middle_and_end(lab):
    draft, readings = lab.draft(), flask_readings(FLASK_LOADED)
    rows = readings["series"][0]["weighings"]
    rows[1]["temperature_c"] = rows[3]["temperature_c"] = None
    assert keys(lab, draft, readings) == []
    rows[2]["temperature_c"] = None
    assert keys(lab, draft, readings) == ["water-seldom-read"]
