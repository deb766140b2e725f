"""One test for each transition, and for each thing that stops one."""

import pytest

from tests.support.lab import FLASK_LOADED, days_from_now, flask_readings, ok, refused

pytestmark = pytest.mark.usefixtures("no_pdf")


def at(session, action=""):
    return f"/calibration-sessions/{session['id']}{action and '/'}{action}"


def refuses_to_submit(lab, draft, code, field):
    rows = lab.auditor.read("/audit", limit=1)
    cause = refused(lab.technician.post(at(draft, "submit")), 422, code, field)
    assert lab.technician.read(at(draft)) == draft
    assert lab.auditor.read("/audit", limit=1) == rows
    return cause["message"]


def test_one_weighing_cannot_be_submitted(lab):
    draft = lab.draft(readings=flask_readings(FLASK_LOADED[:1]))
    refuses_to_submit(lab, draft, "series-too-short", "readings.series.0.weighings")


def test_a_reading_outside_a_certificates_range_is_named_where_it_was_typed(lab):
    readings = flask_readings(("159.7", *FLASK_LOADED))
    readings["series"][0]["weighings"][0]["excluded_reason"] = "Bubble"
    readings["series"][0]["weighings"][3]["temperature_c"] = "31.5"
    field = "readings.series.0.weighings.3.temperature_c"
    assert "31.5" in refuses_to_submit(
        lab, lab.draft(readings=readings), "outside-certificate", field
    )


def test_a_standard_counts_on_the_last_day_of_its_certificate_and_not_the_next(lab, travel):
    travel(days=266)
    assert lab.submitted(calibrated_on=days_from_now(-1))["status"] == "submitted"
    message = refuses_to_submit(lab, lab.draft(), "standard-expired", "standards.balance")
    assert days_from_now(0) in message


def test_an_error_finding_stops_submission(lab):
    draft = lab.draft(readings=flask_readings(("60.0997",) * 5))
    refuses_to_submit(lab, draft, "implausible-kilograms", "readings.series.0.weighings.0.loaded_g")


def test_a_flask_cannot_be_certified_without_its_meniscus_nor_a_pipette_without_its_technique(lab):
    draft = lab.draft(lab.instrument(kind="one-mark-pipette", meniscus_half_width=None))
    refuses_to_submit(lab, draft, "meniscus-unknown", "instrument_id")
    refuses_to_submit(lab, draft, "technique-not-chosen", "technique")


def test_submission_freezes_the_worksheet_and_the_result(lab):
    session = lab.submitted()
    worksheet = lab.auditor.read(at(session, "worksheet"))
    lab.revise(repeatability="single")
    refused(lab.technician.try_edit(at(session), {"remarks": "late"}), 409, "session-frozen")
    certificate = lab.approve(session)["certificate"]
    content = lab.auditor.read(f"/certificates/{certificate['id']}/json")
    assert lab.auditor.read(at(session, "worksheet")) == content["worksheet"] == worksheet
    assert content["result"] == session["result"]


def test_a_returned_session_is_a_draft_again_with_the_reason(lab):
    session = lab.submitted()
    refused(
        lab.signatory.post(at(session, "return"), {"reason": " "}), 422, "value-string-too-short"
    )
    returned = lab.signatory.create(at(session, "return"), {"reason": "Check the third weighing."})
    assert (returned["status"], returned["result"]) == ("draft", None)
    assert returned["status_reason"] == "Check the third weighing."
    assert returned["readings"] == session["readings"]
    assert lab.technician.create(at(session, "submit"))["status_reason"] is None


def test_a_second_approval_is_refused_and_takes_no_number(lab):
    session = lab.submitted()
    assert ok(lab.signatory.post(at(session, "approve")))["status"] == "issued"
    refused(lab.signatory.post(at(session, "approve")), 409, "cannot-approve")
    assert len(lab.auditor.read("/certificates")["items"]) == 1
    assert lab.auditor.read("/laboratory")["next_number"].endswith("-0002")


def test_a_signatory_approves_only_the_version_that_was_reviewed(lab):
    session = lab.submitted()
    lab.signatory.create(at(session, "return"), {"reason": "Again."})
    lab.technician.create(at(session, "submit"))
    seen = {"If-Match": f'"{session["version"]}"'}
    refused(lab.signatory.post(at(session, "approve"), headers=seen), 412, "stale-edit")


def test_nobody_approves_work_that_they_had_a_hand_in_unless_the_laboratory_allows_it(lab):
    both, draft = lab.account("both", "technician", "signatory"), lab.draft()
    both.edit(at(draft), {"remarks": "A small edit"})
    lab.technician.create(at(draft, "submit"))
    assert [caller.read(at(draft))["may_approve"] for caller in (both, lab.signatory)] == [
        False,
        True,
    ]
    refused(both.post(at(draft, "approve")), 403, "own-work")
    laboratory = lab.admin.edit("/laboratory", {"allow_self_approval": True})
    assert both.create(at(draft, "approve"))["self_approved"] is True
    [row] = lab.auditor.read("/audit", record_id=laboratory["id"], limit=1)["items"]
    assert (row["actor_name"], row["after"]) == ("Admin", {"allow_self_approval": True})


def test_a_warning_needs_a_written_acceptance_which_is_audited_and_a_deviation_is_printed(lab):
    session = lab.submitted(readings=flask_readings(FLASK_LOADED[:4]))
    response = lab.signatory.post(at(session, "approve"))
    refused(response, 422, "warning-not-accepted", "acceptances.few-repeats")
    accepted = {"acceptances": {"few-repeats": "The customer asked for four."}}
    certificate = lab.signatory.create(at(session, "approve"), accepted)["certificate"]
    [row] = lab.auditor.read("/audit", record_id=session["id"], limit=1)["items"]
    assert row["action"] == "approve"
    assert row["after"]["acceptances.few-repeats"] == "The customer asked for four."
    content = lab.auditor.read(f"/certificates/{certificate['id']}/json")
    assert content["deviations"] == ["A series has 4 weighings; at least 5 are recommended."]


def test_a_result_that_rests_on_a_voided_certificate_is_not_approved(lab):
    session, path = lab.submitted(), f"/standards/{lab.standards['barometer']}/certificates"
    [entry] = lab.auditor.read(path)["items"]
    lab.technician.create(f"{path}/{entry['id']}/void", {"reason": "Typed wrongly."})
    refused(lab.signatory.post(at(session, "approve")), 409, "standard-voided-since-submission")


def test_a_failed_approval_leaves_the_session_submitted_and_the_number_free(lab):
    session = lab.submitted()
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"address": None})
    refused(lab.signatory.post(at(session, "approve")), 409, "customer-incomplete")
    assert lab.auditor.read(at(session))["status"] == "submitted"
    assert lab.auditor.read("/laboratory")["next_number"].endswith("-0001")


def test_a_cancelled_session_keeps_its_readings_and_goes_no_further(lab):
    draft = lab.draft()
    cancelled = lab.technician.create(at(draft, "cancel"), {"reason": "The flask broke."})
    assert (cancelled["status"], cancelled["readings"]) == ("cancelled", draft["readings"])
    refused(lab.technician.post(at(draft, "submit")), 409, "cannot-submit")
    issued = lab.approve(lab.submitted())
    refused(lab.signatory.post(at(issued, "cancel"), {"reason": "No."}), 409, "cannot-cancel")
