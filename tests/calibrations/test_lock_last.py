"""A submission computes before it takes the write lock, and freezes only what is still true."""

import pytest

from menisco.calibrations.sessions import evaluation
from tests.support.lab import flask_readings, ok, refused


@pytest.fixture
def while_computing(monkeypatch):
    """Does something during the first calculation. It would wait for ever if the lock were held."""
    calculate, calculated = evaluation.calculate_fitting, []

    def arrange(act):
        def slowly(worksheet):
            calculated.append(worksheet)
            if len(calculated) == 1:
                act()
            return calculate(worksheet)

        monkeypatch.setattr(evaluation, "calculate_fitting", slowly)
        return calculated

    return arrange


def at(draft, action=""):
    return f"/calibration-sessions/{draft['id']}/{action}".removesuffix("/")


def test_another_bench_saves_meanwhile_and_nothing_is_computed_twice(lab, while_computing):
    lab.revise(monte_carlo_trials=20_000)
    alone, draft, other = lab.submitted(), lab.draft(), lab.draft()
    calculated = while_computing(lambda: lab.technician.edit(at(other), {"remarks": "Saved"}))
    submitted = lab.technician.create(at(draft, "submit"))
    assert len(calculated) == 1
    assert submitted["result"]["results"] == alone["result"]["results"]
    assert submitted["result"]["findings"] == alone["result"]["findings"]


def test_readings_changed_meanwhile_are_the_ones_frozen(lab, while_computing):
    heavier = flask_readings([f"159.71{n}0" for n in range(10)])
    expected, draft = lab.submitted(readings=heavier), lab.draft()
    while_computing(lambda: lab.technician.edit(at(draft), {"readings": heavier}))
    submitted = lab.technician.create(at(draft, "submit"))
    assert submitted["result"]["results"] == expected["result"]["results"]


def test_the_version_that_the_technician_saw_must_still_stand(lab, while_computing):
    draft = lab.draft()
    while_computing(lambda: lab.technician.edit(at(draft), {"remarks": "Changed"}))
    seen = {"If-Match": f'"{draft["version"]}"'}
    refused(lab.technician.post(at(draft, "submit"), headers=seen), 412, "stale-edit")


def test_a_standard_taken_out_meanwhile_stops_it(lab, while_computing):
    draft, out = lab.draft(), f"/standards/{lab.standards['balance']}/take-out-of-service"
    while_computing(lambda: lab.admin.create(out, {"reason": "Dropped"}))
    assert lab.technician.post(at(draft, "submit")).status_code == 422
    assert lab.technician.read(at(draft))["status"] == "draft"


def test_a_retry_that_overtakes_it_gives_both_one_answer(lab, while_computing):
    draft, answers = lab.draft(), []

    def submit():
        answers.append(
            ok(lab.technician.post(at(draft, "submit"), headers={"Idempotency-Key": "k"}))
        )

    while_computing(submit)
    submit()
    submit()
    assert answers[0] == answers[1] == answers[2]
