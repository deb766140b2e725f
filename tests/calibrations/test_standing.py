"""Limits and verdicts at the bench, asked for or not. Readings are synthesised."""

import pytest

from tests.slips.slips_lab import (
    PIPETTE,
    confirm_limits,
    content_of,
    delivered,
    evaluation,
    pipetting,
    submit,
    text_of,
)

MAKER = [{"source": "Maker's manual", "setting": "1000", "limit": "6"}]


def with_errors(*errors):
    return [delivered(v + e, nominal=v) for v, e in zip((100, 500, 1000), errors, strict=True)]


def standing(lab, session):
    return [(one["complete"], one["verdict"]) for one in evaluation(lab, session)["series"]]


@pytest.fixture(autouse=True)
def _limits(lab):
    confirm_limits(lab, "micropipette")


def test_an_error_beyond_the_limit_is_told_though_no_statement_is_made(lab, no_pdf):
    session = pipetting(lab, with_errors(0, 7.9, 30))
    expected = [(True, "pass"), (True, "pass"), (True, "fail")]
    found = evaluation(lab, session)
    assert standing(lab, session) == expected
    assert [one["limits"][0]["limit_pct"] for one in found["series"]] == ["8", "1.6", "0.8"]
    assert found["series"][2]["limits"] == [
        {
            "limit": "8", "limit_pct": "0.8", "side": "both", "random_limit": "3",
            "random_limit_pct": "0.3", "source": "ISO 8655-2:2022", "systematic": "fail",
            "random": "pass",
        }
    ]  # fmt: skip
    assert (found["ready"], found["findings"]) == (True, [])

    submit(lab, session)
    assert standing(lab, session) == expected
    assert "onform" not in text_of(content_of(lab, session))
    assert standing(lab, session) == expected


def test_an_issued_calibration_keeps_the_limits_of_its_day(lab, no_pdf):
    session = pipetting(lab, with_errors(0, 0, 7))
    content_of(lab, session)
    lab.technician.edit(f"/instruments/{session['instrument_id']}", {"error_limit": "1"})
    assert standing(lab, session)[2] == (True, "pass")


def test_the_limits_show_before_anything_is_weighed(lab):
    blank = [{"nominal": "1000", "weighings": [{}] * 10}]
    session = pipetting(lab, blank, PIPETTE | {"further_limits": MAKER}, readings={"air": []})
    [series] = evaluation(lab, session)["series"]
    assert [(one["limit"], one["systematic"]) for one in series["limits"]] == [
        ("8", None),
        ("6", None),
    ]
    assert (series["complete"], series["verdict"]) == (False, None)


def test_a_makers_limit_and_the_scatter_count_too(lab):
    series = [delivered(500, s=4), delivered(1007, nominal=1000)]
    session = pipetting(lab, series, PIPETTE | {"further_limits": MAKER})
    assert standing(lab, session) == [(True, "fail")] * 2
    submit(lab, session)
    assert standing(lab, session) == [(True, "fail")] * 2


def test_a_statement_decides_by_its_own_rule(lab):
    series, rule = with_errors(0, 0, 7.9), {"decision_rule": "four-outcome"}
    assert standing(lab, pipetting(lab, series, settings=rule))[2] == (True, "pass")
    asked = pipetting(lab, series, settings=rule, conformity=True)
    assert standing(lab, asked)[2] == (True, "conditional-pass")


EXCLUDED = {"loaded_g": "0.5", "excluded_reason": "Bubble"}


@pytest.mark.parametrize(
    ("weighed", "more", "complete"),
    [
        (2, [{}] * 8, False),
        (9, [{}], False),
        (10, [{}], True),
        (9, [EXCLUDED], True),
        (9, [EXCLUDED, {}], False),
    ],
)
def test_a_series_is_complete_with_its_repeats_or_no_blank_row(lab, weighed, more, complete):
    series = delivered(1000)
    series["weighings"] = series["weighings"][:weighed] + more
    assert standing(lab, pipetting(lab, [series]))[0][0] is complete


def test_a_small_volume_is_complete_only_with_its_evaporation(lab):
    item = PIPETTE | {"range_min": "10", "range_max": "100"}
    series = [delivered(10, s=0.02), delivered(20, s=0.02, evaporation_loss_g="0.0002")]
    assert [done for done, _ in standing(lab, pipetting(lab, series, item))] == [False, True]
