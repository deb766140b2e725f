"""The rules that need the laboratory's records: their fields, and their less usual cases."""

import pytest

from tests.checks.checks_lab import WATER_PLAN, certify, check, findings, plan
from tests.slips.slips_lab import (
    FIXED,
    PIPETTE,
    at,
    delivered,
    evaluation,
    keys,
    microbalance,
    pipetting,
    told,
)
from tests.support.lab import AIR, FLASK_LOADED, days_from_now, flask_readings

SERIES, BATCH, BALANCE = "readings.series", "water_batch_id", "standards.balance"
AT_20 = {"temperature_c": "20", "U": "0.00002"}


def placed(found):
    """The code is what a signatory accepts, and what makes a warning a printed deviation."""
    return [(each["code"], each["key"], each["severity"], each["field"]) for each in found]


def found_in(lab, session):
    return evaluation(lab, session)["findings"]


def batch(lab, code="W", **fields):
    period = {"prepared_on": days_from_now(-10), "use_until": days_from_now(-4)}
    given = {"code": code, "conductivity_us_per_cm": "1"} | period | fields
    return lab.admin.create("/water-batches", given)["id"]


def take_out(lab, first, back=None):
    """The balance is out of service from `first` days ago."""
    path = f"/standards/{lab.standards['balance']}"
    for action, ago in (("take-out-of-service", first), ("return-to-service", back)):
        if ago is not None:
            lab.admin.create(f"{path}/{action}", {"reason": "Knocked", "on": days_from_now(-ago)})


def test_the_first_channel_is_missed_like_any_other(lab):
    item = FIXED | {"kind": "multichannel-micropipette", "channels": 3}
    [found] = found_in(lab, pipetting(lab, [delivered(100, channel=2)], item))
    assert placed([found]) == [("few-points", "channels-not-calibrated", "warning", SERIES)]
    assert found["params"] == {"channels": "1, 3", "total": 3}


def test_too_few_points_are_counted(lab):
    [found] = found_in(lab, pipetting(lab, [delivered(100), delivered(1000)]))
    assert (found["field"], found["params"]) == (SERIES, {"count": 2, "least": 3})


def test_a_scale_with_no_start_begins_at_zero(lab):
    item = {"kind": "burette", "range_max": "2", "division": "0.01"}
    series = [delivered(1000 * ml, nominal=ml) for ml in (1.2, 1.6, 2)]
    readings = {"mode": "tared", "tare_load_g": "30", "air": AIR, "series": series}
    [found] = found_in(lab, lab.draft(lab.instrument(**item), readings=readings))
    assert (found["key"], found["params"]) == (
        "points-bunched",
        {"least": 3, "low": "0", "high": "2", "unit": "mL"},
    )


def test_a_pipette_with_no_start_of_range_is_questioned_at_any_lower_setting(lab):
    item = FIXED | {"unit": "mL", "range_max": "1"}
    found = found_in(lab, pipetting(lab, [delivered(500, nominal=0.5)], item))
    assert placed(found) == [("figure-missing", "range-unknown", "error", "instrument.range_min")]


def test_a_draft_with_no_series_or_no_volume_yet_is_only_told_what_is_missing(lab):
    assert found_in(lab, lab.draft(readings={"air": AIR, "series": []})) == []
    unnamed = pipetting(lab, [delivered(100) | {"nominal": None}], FIXED)
    assert found_in(lab, unnamed) == []


def test_a_series_with_no_stage_beside_one_with_a_stage(lab):
    draft = pipetting(lab, [delivered(100), delivered(100, stage="as-left")], FIXED)
    assert told(lab, draft) == [("stage-unmarked", "warning", SERIES)]


def test_a_pipette_that_is_said_to_contain(lab):
    draft = pipetting(lab, item=PIPETTE | {"use": "contain"})
    assert told(lab, draft) == [("use-unlikely", "warning", "instrument.use")]


def test_figures_that_the_calibration_does_not_use_are_not_questioned(lab):
    item = lab.instrument(error_limit="50", meniscus_half_width="20")
    asked = lab.draft(item, conformity=True)
    assert [field for _, _, field in told(lab, asked)] == [
        "instrument.meniscus_half_width",
        "instrument.error_limit",
    ]
    lab.revise(meniscus="half-range")
    assert told(lab, lab.draft(item)) == []


def test_water_that_is_seldom_read_is_a_deviation_with_its_count(lab):
    readings = flask_readings()
    for row in readings["series"][0]["weighings"][1:-1]:
        row["temperature_c"] = None
    [found] = found_in(lab, lab.draft(readings=readings))
    assert placed([found]) == [("water-drift", "water-seldom-read", "warning", SERIES)]
    assert found["params"] == {"count": 2, "least": 3}


def test_two_weighings_need_only_two_readings_of_the_water(lab):
    assert keys(lab, lab.draft(readings=flask_readings(FLASK_LOADED[:2]))) == ["few-repeats"]


def test_a_temperature_on_a_row_of_its_own_counts_for_the_next_weighing(lab):
    readings = flask_readings()
    rows = readings["series"][0]["weighings"]
    for row in rows[1:-1]:
        row["temperature_c"] = None
    rows.insert(2, {"temperature_c": "20.10"})
    assert keys(lab, lab.draft(readings=readings)) == []


def test_one_reading_of_the_water_after_an_adjustment_is_enough(lab):
    left = delivered(100, stage="as-left")
    for row in left["weighings"][1:]:
        row["temperature_c"] = None
    found = delivered(100, stage="as-found")
    found["weighings"] *= 2
    assert keys(lab, pipetting(lab, [found, left], FIXED)) == []


def test_each_archived_record_is_named_at_its_own_field(lab):
    draft = lab.draft()
    for name in ("procedure", "instrument", "customer"):
        lab.admin.edit(f"/{name}s/{draft[f'{name}_id']}", {"archived": True})
    assert placed(found_in(lab, draft)) == [
        ("record-archived", "archived-meanwhile", "warning", field)
        for field in ("procedure_id", "instrument_id", "instrument.customer_id")
    ]


def test_the_clock_is_compared_with_the_newest_certificate(lab, travel):
    lab.issued()
    travel(days=2)
    newest = lab.issued()
    travel(days=-1)
    [found] = findings(lab)
    assert (found["code"], found["params"]["number"]) == ("clock-behind", newest["number"])


def test_a_batch_is_missed_from_the_very_day_of_the_first(lab):
    batch(lab)
    assert placed(findings(lab, 10)) == [
        ("water-quality", "water-batch-not-chosen", "warning", BATCH)
    ]


def test_the_purest_water_that_is_believed(lab):
    def impossible(conductivity):
        chosen = batch(lab, conductivity, conductivity_us_per_cm=conductivity)
        found = findings(lab, 5, water_batch_id=chosen)
        return "water-conductivity-impossible" in [each["key"] for each in found]

    assert [impossible("0.02"), impossible("0.019")] == [False, True]


@pytest.mark.parametrize(("ago", "counts"), [(11, False), (10, True), (4, True), (3, False)])
def test_a_check_of_water_that_names_no_batch_counts_for_the_one_then_in_use(lab, ago, counts):
    chosen = batch(lab)
    check(lab, lab.admin.create("/check-plans", WATER_PLAN), "0.99821", ago=ago, **AT_20)
    check(lab, plan(lab), ago=6)
    found = [each["key"] for each in findings(lab, 5, water_batch_id=chosen)]
    assert found == ([] if counts else ["water-never-compared"])


def test_a_failed_check_of_water_stops_the_work_at_its_batch(lab):
    check(lab, lab.admin.create("/check-plans", WATER_PLAN), "0.9985", **AT_20)
    [found] = findings(lab)
    assert placed([found]) == [("check-overdue", "check-failed-tanaka", "error", BATCH)]
    assert (found["params"]["name"], found["params"]["limit"]) == ("Water", "1")


def test_a_later_check_of_water_casts_doubt_only_if_it_fails_and_may_be_of_that_batch(lab):
    stated = {"density": {"value": "0.99821", "U": "0.00002", "k": "2"}, "density_at_c": "20"}
    own, other = (batch(lab, code, **stated) for code in "AB")
    planned = lab.admin.create("/check-plans", WATER_PLAN)
    check(lab, planned, "0.99821", ago=7, **AT_20)
    check(lab, planned, "0.9985", ago=4, water_batch_id=own, **AT_20)
    assert placed(findings(lab, 5, water_batch_id=own)) == [
        ("later-evidence", "later-water-failed", "warning", BATCH)
    ]
    assert findings(lab, 5, water_batch_id=other) == findings(lab, 8, water_batch_id=own) == []


def test_a_standard_out_of_service_or_past_its_certificate_has_one_code(lab):
    take_out(lab, 3)
    assert placed(findings(lab, 3)) == [
        ("standard-expired", "standard-out-on-day", "error", BALANCE)
    ]
    assert ("standard-expired", "standard-expired", "error", BALANCE) in placed(findings(lab, 101))


def test_only_a_check_before_the_next_outage_clears_the_work(lab):
    planned = plan(lab)
    take_out(lab, 8, back=7)
    take_out(lab, 2, back=1)
    check(lab, planned, ago=8)
    [found] = findings(lab, 10)
    assert placed([found]) == [("later-evidence", "later-outage", "warning", BALANCE)]
    assert found["params"]["day"] == days_from_now(-8)


@pytest.mark.parametrize(("change", "expected"), [("0.00014", []), ("0.00015", ["later-drift"])])
def test_the_next_certificate_casts_doubt_once_its_change_exceeds_its_uncertainty(
    lab, change, expected
):
    """Each U is 0.0001 g, so that of the change is 0.000141 g. Void and later ones do not count."""
    certify(lab, "balance", {"0": "0", "220": "0.5"}, ago=1)
    certify(lab, "balance", {"0": "0", "220": change}, ago=3)
    certify(lab, "barometer", {"850": "0", "1050": "0"}, ago=4, U="0.4")
    wrong = certify(lab, "balance", {"0": "0", "220": "0.5"}, ago=4)
    path = f"/standards/{lab.standards['balance']}/certificates/{wrong['id']}/void"
    lab.admin.create(path, {"reason": "Mistyped"})
    assert [each["key"] for each in findings(lab, 5)] == expected


def test_a_certificate_of_the_very_day_does_not_hide_the_next_one(lab):
    certify(lab, "balance", {"0": "0", "220": "0"}, ago=5)
    certify(lab, "balance", {"0": "0", "220": "0.002"}, ago=1)
    [found] = findings(lab, 5)
    assert (found["key"], found["params"]["unit"]) == ("later-drift", "g")


def test_a_standards_fault_only_warns_in_the_amendment_that_corrects_it(lab):
    issued = lab.issued(calibrated_on=days_from_now(-5))
    planned = plan(lab)
    check(lab, planned, "100.1", ago=6)
    check(lab, planned, "100.1", ago=2)
    take_out(lab, 6, back=4)
    given = {
        "standard_certificate_id": certify(lab, "balance", {"0": "0", "220": "-0.22"})["id"],
        "certificate_ids": [issued["id"]],
        "reason": "Faulty balance",
    }
    path = f"/standards/{lab.standards['balance']}/impact/amendments"
    [amendment] = lab.technician.create(path, given)["amendments"]
    assert [each for each in told(lab, amendment["session"]) if each[2] == BALANCE][-2:] == [
        ("standard-out-on-day", "warning", BALANCE),
        ("check-failed-deviation", "warning", BALANCE),
    ]
    assert lab.technician.create(at(amendment["session"], "submit"))["status"] == "submitted"


def test_below_one_microlitre_a_division_or_a_meniscus_stands_for_the_operator(lab):
    def small(**fields):
        series = [delivered(0.5, 0.005, evaporation_loss_g="0.00001")]
        readings = {"mode": "tared", "tare_load_g": "9.5", "air": AIR, "series": series}
        item = lab.instrument(**FIXED | {"range_max": "0.5"} | fields)
        found = found_in(lab, lab.draft(item, readings=readings))
        return [(each["key"], each["field"]) for each in found if each["code"] == "small-volume"]

    microbalance(lab, weights_class="E1")
    lab.revise(instrument_resolution=True)
    untested = ("repeatability-untested", BALANCE)
    assert small() == [untested, ("operator-uncounted", "procedure.other_terms")]
    assert small(division="0.002") == [untested]
    assert small(kind="one-mark-pipette", meniscus_half_width="0.005") == [untested]


def test_an_outage_that_ended_on_the_day_of_the_work_is_no_later_evidence(lab):
    take_out(lab, 5, back=5)
    assert "later-outage" not in [each["key"] for each in findings(lab, 5)]
