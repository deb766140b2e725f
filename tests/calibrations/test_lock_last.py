"""Nothing is computed at length under the write lock, and only what is still true is stored."""

import pytest

from menisco.assurance.traceability import amendments
from menisco.calibrations.sessions import calculating, evaluation
from tests.checks.checks_lab import certificate
from tests.support.integrity import problems
from tests.support.lab import FLASK_LOADED, flask_readings, ok, refused
from tests.traceability.test_impact import IN_SPAN, LOW, try_amend


@pytest.fixture
def while_computing(monkeypatch):
    """Does something during the first calculation. It would wait for ever if the lock were held."""
    calculate, calculated = calculating.calculate_fitting, []

    def arrange(act):
        def slowly(worksheet):
            calculated.append(worksheet)
            if len(calculated) == 1:
                act()
            return calculate(worksheet)

        monkeypatch.setattr(calculating, "calculate_fitting", slowly)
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


@pytest.fixture
def to_be_run_again(lab, no_pdf):
    """Submitted work whose worksheet has changed since, in nothing that is printed."""
    lab.revise(monte_carlo_trials=20_000)
    session = lab.submitted()
    lab.technician.edit(f"/instruments/{session['instrument_id']}", {"error_limit": "0.1"})
    return session


def test_an_approval_gives_up_the_lock_to_run_monte_carlo(lab, to_be_run_again, while_computing):
    other = lab.draft()
    calculated = while_computing(lambda: lab.technician.edit(at(other), {"remarks": "Saved"}))
    approved = lab.approve(to_be_run_again)
    assert len(calculated) == 1
    assert approved["result"]["results"] == to_be_run_again["result"]["results"]
    assert problems(lab.database) == []


def test_a_standard_taken_out_during_that_run_stops_the_approval(
    lab, to_be_run_again, while_computing
):
    def take_out():
        lab.admin.create(f"/standards/{lab.standards['balance']}/take-out-of-service", out)

    out = {"reason": "Dropped", "on": to_be_run_again["calibrated_on"]}
    while_computing(take_out)
    accepted = {"acceptances": dict.fromkeys(to_be_run_again["warnings"], "Accepted")}
    assert lab.signatory.post(at(to_be_run_again, "approve"), accepted).status_code == 409
    assert lab.auditor.read("/certificates")["items"] == []


def test_amendments_from_an_impact_list_are_computed_with_no_lock(lab, no_pdf, monkeypatch):
    issued, saves = [lab.issued(**IN_SPAN) for _ in range(2)], []
    other = f"/customers/{lab.customers['b']}"

    def beside(calculate):
        def slowly(*given):
            saves.append(lab.admin.edit(other, {"name": f"Saved {len(saves)}"}))
            return calculate(*given)

        return slowly

    for module in (calculating, evaluation):
        monkeypatch.setattr(module, "calculate", beside(module.calculate))
    started = ok(try_amend(lab, issued, standard_certificate=certificate(LOW)))["amendments"]
    assert saves
    for each in started:
        assert "Volume, 100 mL: from " in each["changes"]
        assert lab.auditor.read(at(each["session"]))["amendment_changes"] == each["changes"]


def test_an_autosave_does_not_make_amendments_be_checked_again(lab, no_pdf, monkeypatch):
    issued, typing, checked = lab.issued(**IN_SPAN), lab.draft(), []
    recomputed = amendments._recomputed

    def beside_an_autosave(db, *given):
        checked.append(db.writes)
        found = recomputed(db, *given)
        if not db.writes:
            lab.technician.edit(at(typing), {"readings": flask_readings(FLASK_LOADED[:3])})
        return found

    monkeypatch.setattr(amendments, "_recomputed", beside_an_autosave)
    [started] = ok(try_amend(lab, [issued], standard_certificate=certificate(LOW)))["amendments"]
    assert checked == [False] and "Volume, 100 mL: from " in started["changes"]


@pytest.mark.parametrize(
    ("action", "code"),
    [("amend", "amendment-under-way"), ("withdraw", "certificate-is-withdrawn")],
)
def test_a_certificate_taken_up_meanwhile_stops_them_all(
    lab, no_pdf, while_computing, action, code
):
    issued = [lab.issued(**IN_SPAN) for _ in range(2)]
    path = f"/certificates/{issued[1]['id']}/{action}"
    while_computing(lambda: lab.signatory.create(path, {"reason": "The customer's address."}))
    refused(try_amend(lab, issued, standard_certificate=certificate(LOW)), 409, code)
    drafts = lab.auditor.read("/calibration-sessions", status="draft")["items"]
    assert len(drafts) == (action == "amend")
