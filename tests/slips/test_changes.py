"""What is approved is still true, and an amendment stays with its customer and its item."""

import pytest

from tests.calibrations import density_lab as density
from tests.checks.checks_lab import WATER_PLAN, certify, check, plan
from tests.quality.test_scope import ENTRY
from tests.slips.slips_lab import (
    SESSIONS,
    at,
    confirm_limits,
    content_of,
    evaluation,
    figures,
    preset,
    submit,
    text_of,
)
from tests.support.lab import days_from_now, refused

WHY = {"reason": "A name was mistyped.", "changes": "The results are unchanged."}


def changes(lab, session):
    """What stops the approval. The session, the list and the refusal must all say the same."""
    shown = lab.signatory.read(at(session))
    [listed] = [s for s in lab.signatory.read(SESSIONS)["items"] if s["id"] == session["id"]]
    accepted = {"acceptances": dict.fromkeys(shown["warnings"], "Accepted.")}
    answer = lab.signatory.post(at(session, "approve"), accepted)
    assert (answer.status_code, shown["may_approve"]) == (409, False)
    assert answer.json()["errors"] == shown["changes"] == listed["changes"]
    assert evaluation(lab, session)["problems"] == shown["changes"]
    assert lab.auditor.read("/certificates", instrument_id=session["instrument_id"])["items"] == []
    return {each["code"]: each["message"] for each in shown["changes"]}


def doubts(lab, session):
    """The warnings that arose since submission, which must be accepted."""
    shown = lab.signatory.read(at(session))
    before = {"acceptances": dict.fromkeys(session["warnings"], "Accepted.")}
    refused(lab.signatory.post(at(session, "approve"), before), 422, "warning-not-accepted")
    assert (shown["changes"], shown["may_approve"]) == ([], True)
    assert lab.signatory.read(SESSIONS)["items"][0]["warnings"] == shown["warnings"]
    assert evaluation(lab, session)["findings"] == shown["findings"]
    issued = lab.approve(shown)
    assert (list(issued["acceptances"]), issued["findings"]) == (
        shown["warnings"],
        shown["findings"],
    )
    return [each["key"] for each in shown["findings"] if each not in session["findings"]]


def edit(lab, collection, record_id, **fields):
    return lab.admin.edit(f"/{collection}/{record_id}", fields)


@pytest.fixture
def scope(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    return lab.signatory.create("/scope", ENTRY)["id"]


def test_a_scope_entry_that_is_archived_or_restored(lab, scope):
    inside = lab.submitted()
    edit(lab, "scope", scope, archived=True)
    assert "changed-not-accredited" in changes(lab, inside)
    outside = lab.submitted()
    edit(lab, "scope", scope, archived=False)
    assert "changed-now-accredited" in changes(lab, outside)
    assert content_of(lab, inside)["accredited"]


def test_a_cmc_that_is_changed(lab, scope):
    session = lab.submitted()
    edit(lab, "scope", scope, a="0.06")
    assert changes(lab, session) == {
        "changed-cmc": "The CMC has changed.",
        "changed-U": "The uncertainty of result 1 was 0.050 mL, and is now 0.060 mL.",
    }


def test_a_newer_certificate_of_the_balance_and_the_way_back(lab):
    session = lab.submitted()
    certify(lab, "balance", {"0": "0", "220": "0.2"})
    said = changes(lab, session)
    assert said["changed-value"] == "Result 1 was 99.988 mL, and is now 100.079 mL."
    assert said["changed-standard-certificate"].startswith(
        "Balance: it was computed with certificate balance-1"
    )
    assert figures(lab, session)[0] == "99.988"
    lab.signatory.create(at(session, "return"), {"reason": " ".join(said.values())})
    assert content_of(lab, session)["result"]["results"][0]["reported"]["value"] == "100.079"


def test_a_newer_certificate_with_the_same_figures_is_still_another_traceability(lab):
    session = lab.submitted()
    certify(lab, "balance", {"0": "0", "220": "0"})
    assert list(changes(lab, session)) == ["changed-standard-certificate"]


@pytest.mark.parametrize(
    ("fields", "code", "said"),
    [
        (
            {"serial_number": "S-2"},
            "changed-item",
            "The item's serial number was —, and is now S-2.",
        ),
        (
            {"identification": "B"},
            "changed-item",
            "The item's identification was ITEM-1, and is now B.",
        ),
        (
            {"material": "soda-lime"},
            "changed-item-word",
            "“Borosilicate glass”, and is now “Soda-lime",
        ),
        ({"use": "deliver"}, "changed-item-word", "and is now “to deliver (Ex)”"),
        ({"meniscus_half_width": "0.02"}, "changed-U", "was 0.012 mL, and is now 0.023 mL"),
        ({"meniscus_half_width": "0.02"}, "changed-record", "record of ITEM-1"),
        ({"meniscus_half_width": "0"}, "screened-zero", "meniscus"),
        ({"error_limit": "0.01"}, "changed-verdict", "“Conforms”, and is now “Does not conform”"),
        ({"error_limit": "0.2"}, "changed-limits", "limits of result 1"),
        ({"limits_source": "Order 12"}, "changed-limits", "their source"),
        ({"further_limits": [{"source": "Maker", "limit": "0.1"}]}, "changed-limits", "result 1"),
    ],
)
def test_an_item_that_is_corrected(lab, fields, code, said):
    session = lab.submitted(lab.instrument(error_limit="0.1"), conformity=True)
    edit(lab, "instruments", session["instrument_id"], **fields)
    assert said in changes(lab, session)[code]


def test_an_item_that_changes_hands(lab):
    session = lab.submitted()
    edit(lab, "instruments", session["instrument_id"], customer_id=lab.customers["b"])
    assert changes(lab, session) == {
        "changed-owner": "The calibration was submitted for Customer A, "
        "and the certificate now belongs to Customer B."
    }
    lab.signatory.create(at(session, "return"), {"reason": "Another owner"})
    assert content_of(lab, session)["customer"]["name"] == "Customer B"


def test_a_limit_table_that_is_archived(lab):
    table = confirm_limits(lab, "flask-a")
    session = lab.submitted(conformity=True)
    edit(lab, "limit-tables", table["id"], archived=True)
    assert "limits-unknown" in changes(lab, session)


def test_a_standard_that_is_edited_or_archived(lab):
    session = lab.submitted()
    edit(lab, "standards", lab.standards["hygrometer"], drift="3")
    assert list(changes(lab, session)) == ["changed-record", "changed-conditions"]
    edit(lab, "standards", lab.standards["hygrometer"], drift=None)
    edit(lab, "standards", lab.standards["balance"], drift="0.002")
    assert "changed-other-figure" in changes(lab, session)
    edit(lab, "standards", lab.standards["balance"], drift=None, archived=True)
    assert list(changes(lab, session)) == ["standard-out-of-service"]


def test_a_change_that_only_the_annex_prints_matters_only_with_the_annex(lab):
    plain, annexed = lab.submitted(), lab.submitted(budget_annex=True)
    for session in (plain, annexed):
        edit(lab, "instruments", session["instrument_id"], expansion_half_width_per_c="0.0000006")
    assert list(changes(lab, annexed)) == ["changed-record", "changed-other-figure"]
    content = content_of(lab, plain)
    assert content["worksheet"]["expansion_per_c"]["half_width"] == "0.0000006"
    assert content["result"]["results"][0]["reported"] == plain["result"]["results"][0]["reported"]


def test_a_density_is_checked_again_too(lab):
    pycnometer = density.pycnometer(lab)
    session = submit(
        lab, density.draft(lab, "pycnometer-density", {"pycnometer": pycnometer}, density.FILLINGS)
    )
    edit(lab, "standards", pycnometer, drift="0.003")
    assert list(changes(lab, session)) == ["changed-record", "changed-U"]


def batch(lab):
    period = {"prepared_on": days_from_now(-9), "use_until": days_from_now(9)}
    stated = {"density": {"value": "0.99821", "U": "0.00002", "k": "2"}, "density_at_c": "20"}
    return lab.admin.create(
        "/water-batches", {"code": "W", "conductivity_us_per_cm": "1"} | period | stated
    )["id"]


def test_a_conductivity_that_is_corrected_is_accepted_and_printed(lab):
    session = lab.submitted(water_batch_id=(water := batch(lab)))
    edit(lab, "water-batches", water, conductivity_us_per_cm="100")
    assert doubts(lab, session) == ["water-conductivity-high"]
    issued = lab.auditor.read(at(session))["certificate"]
    assert "is 100 µS/cm" in text_of(lab.auditor.read(f"/certificates/{issued['id']}/json"))


def test_a_new_case_of_a_warning_already_there_does_not_pass_under_its_acceptance(lab):
    edit(lab, "water-batches", water := batch(lab), conductivity_us_per_cm="6")
    session = lab.submitted(water_batch_id=water)
    edit(lab, "water-batches", water, conductivity_us_per_cm="100")
    assert doubts(lab, session) == ["water-conductivity-high", "new-since-submission"]


def test_a_measured_water_density_that_is_corrected(lab):
    lab.revise(water_formula="measured")
    session = lab.submitted(water_batch_id=(water := batch(lab)))
    edit(lab, "water-batches", water, density={"value": "0.99819", "U": "0.00002", "k": "2"})
    assert {"changed-water", "changed-value"} <= changes(lab, session).keys()


@pytest.mark.parametrize("collection", ["procedures", "instruments", "customers"])
def test_a_record_that_is_archived(lab, collection):
    session = lab.submitted()
    edit(lab, collection, session[f"{collection[:-1]}_id"], archived=True)
    assert doubts(lab, session) == ["archived-meanwhile"]


def test_a_check_that_fails_the_next_day(lab, travel):
    planned = plan(lab)
    check(lab, planned)
    session = lab.submitted()
    travel(days=1)
    check(lab, planned, "100.25")
    assert doubts(lab, session) == ["later-check-failed"]


def test_a_check_that_passes_in_between_lifts_the_doubt(lab):
    planned, session = plan(lab), lab.submitted(calibrated_on=days_from_now(-3))
    check(lab, planned, ago=2)
    check(lab, planned, "100.25", ago=1)
    lab.admin.create(
        f"/standards/{lab.standards['balance']}/take-out-of-service", {"reason": "Failed"}
    )
    assert lab.signatory.create(at(session, "approve"))["warnings"] == []


def test_other_later_evidence(lab):
    yesterday = {"calibrated_on": days_from_now(-1)}
    session = lab.submitted(**yesterday)
    path = f"/standards/{lab.standards['barometer']}"
    outage = lab.admin.create(f"{path}/take-out-of-service", {"reason": "Dropped"})
    assert doubts(lab, session) == ["later-outage"]
    [outage] = lab.admin.read(f"{path}/outages")["items"]
    lab.admin.create(f"{path}/outages/{outage['id']}/void", {"reason": "Not this one"})
    session, water = lab.submitted(**yesterday), lab.admin.create("/check-plans", WATER_PLAN)
    failed = check(lab, water, "0.9985", temperature_c="20", U="0.00002")
    assert doubts(lab, session) == ["later-water-failed"]
    lab.admin.create(f"/checks/{failed['id']}/void", {"reason": "Mistyped"})
    session = lab.submitted(**yesterday)
    certify(lab, "balance", {"0": "0", "220": "0.002"})
    assert doubts(lab, session) == ["later-drift"]
    edit(lab, "standards", lab.standards["balance"], drift="0.002")
    assert lab.submitted(**yesterday)["warnings"] == []


def test_a_clock_that_is_set_back(lab, travel):
    earlier, session, draft = (
        lab.submitted(calibrated_on=days_from_now(-9)),
        lab.submitted(),
        lab.draft(),
    )
    lab.issued()
    travel(days=-3)
    assert list(changes(lab, session)) == ["clock-before-calibration", "clock-before-submission"]
    assert list(changes(lab, earlier)) == ["clock-before-submission"]
    refused(lab.technician.post(at(draft, "submit")), 422, "clock-before-calibration")
    assert lab.submitted()["warnings"] == ["clock-behind"]


def test_an_irrelevant_edit_stops_nothing(lab, scope):
    water = batch(lab)
    session = lab.submitted(water_batch_id=water)
    edit(lab, "instruments", session["instrument_id"], interval_months=6, error_limit="0.1")
    edit(lab, "customers", lab.customers["a"], name="Customer A Ltd", phone="1")
    edit(lab, "standards", lab.standards["balance"], name="Analytical", model="M", range_max="220")
    edit(lab, "water-batches", water, description="Used up", archived=True)
    edit(lab, "scope", scope, name="Renamed", a="0.050")
    lab.revise(repeatability="single")
    confirm_limits(lab, "flask-a")
    issued = lab.signatory.create(at(session, "approve"))
    assert issued["result"] == session["result"]
    content = lab.auditor.read(f"/certificates/{issued['certificate']['id']}/json")
    assert (content["customer"]["name"], content["standards"][0]["name"]) == (
        "Customer A Ltd",
        "Analytical",
    )


def test_a_monte_carlo_check_outlives_an_irrelevant_edit(lab):
    session = lab.submitted(
        procedure_id=preset(lab, "glassware-contain", monte_carlo_trials=10_000)
    )
    edit(lab, "instruments", session["instrument_id"], error_limit="0.1")
    assert lab.approve(session)["result"] == session["result"]


def test_an_amendment_stays_with_the_originals_customer(lab):
    original = lab.issued(remarks="For A alone")
    moved = {"customer_id": lab.customers["b"], "identification": "B-SECRET", "description": "B's"}
    edit(lab, "instruments", original["instrument_id"], **moved, serial_number="S-2")
    draft = lab.technician.create(f"/certificates/{original['id']}/amend", WHY)
    assert (
        lab.technician.edit(at(draft), {"remarks": "Still for A"})["customer_id"]
        == lab.customers["a"]
    )
    content = content_of(lab, draft)
    assert (content["customer"]["name"], content["item"]["serial_number"]) == ("Customer A", "S-2")
    assert (content["item"]["identification"], content["item"]["description"]) == ("ITEM-1", None)
    path = f"/certificates/{lab.auditor.read(at(draft))['certificate']['id']}"
    assert lab.customer_a.read(path)["replaces"]["id"] == original["id"]
    assert [lab.customer_b.get(path + part).status_code for part in ("", "/json", "/pdf")] == [
        404
    ] * 3
    assert lab.customer_b.read("/work")["items"] == []
    assert "B-SECRET" not in lab.customer_a.get("/work").text


def test_an_amendment_stays_with_the_originals_item(lab):
    draft = lab.technician.create(f"/certificates/{lab.issued()['id']}/amend", WHY)
    for customer in "ab":
        other = {"instrument_id": lab.instrument(customer)["id"]}
        refused(
            lab.technician.try_edit(at(draft), other), 422, "amendment-other-item", "instrument_id"
        )


def test_an_amendment_of_archived_records_raises_no_warning(lab):
    original = lab.issued()
    edit(lab, "instruments", original["instrument_id"], archived=True)
    edit(lab, "procedures", lab.procedure_id, archived=True)
    assert (
        submit(lab, lab.technician.create(f"/certificates/{original['id']}/amend", WHY))["warnings"]
        == []
    )
