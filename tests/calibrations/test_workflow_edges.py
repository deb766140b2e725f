"""Who counts as an author, what each step leaves on record, and where a change is pointed out."""

from datetime import timedelta

import pytest

from menisco.core import clock
from tests.calibrations import density_lab as density
from tests.quality.test_scope import ENTRY
from tests.signing.keys import upload
from tests.slips.slips_lab import SESSIONS, at, content_of, pipetting, submit, three_points
from tests.slips.test_blank_or_impossible import density_meter
from tests.slips.test_changes import WHY, batch, edit
from tests.support.lab import PUBLIC_URL, refused

pytestmark = pytest.mark.usefixtures("no_pdf")


def changes(lab, session):
    return [(each["code"], each["field"]) for each in lab.signatory.read(at(session))["changes"]]


def trail(lab, record):
    rows = lab.auditor.read("/audit", record_id=record["id"])["items"]
    return [(row["action"], row["reason"]) for row in rows]


def test_whoever_submits_a_colleagues_draft_cannot_approve_it(lab):
    both, draft = lab.account("both", "technician", "signatory"), lab.draft()
    assert both.create(at(draft, "submit"))["may_approve"] is False
    refused(both.post(at(draft, "approve")), 403, "own-work")
    assert lab.signatory.create(at(draft, "approve"))["self_approved"] is False


def test_the_reason_for_a_return_or_a_cancellation_is_kept_and_audited(lab):
    session = lab.submitted()
    lab.signatory.create(at(session, "return"), {"reason": "Again."})
    cancelled = lab.technician.create(at(session, "cancel"), {"reason": "It broke."})
    assert cancelled["status_reason"] == "It broke."
    assert trail(lab, session)[:2] == [("cancel", "It broke."), ("return", "Again.")]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"serial_number": "S-2"}, [("changed-item", "instrument.serial_number")]),
        ({"kind": "one-mark-pipette"}, [("changed-item-word", "instrument.kind")]),
        (
            {"error_limit": "0.01"},
            [("changed-verdict", "conformity"), ("changed-limits", "conformity")],
        ),
        ({"error_limit": "0.2"}, [("changed-limits", "conformity")]),
        ({"random_error_limit": "0.02"}, [("changed-limits", "conformity")]),
    ],
)
def test_a_change_to_the_item_is_pointed_out_at_its_field(lab, fields, expected):
    item = lab.instrument(error_limit="0.1", random_error_limit="0.01")
    session = lab.submitted(item, conformity=True)
    edit(lab, "instruments", item["id"], **fields)
    assert [each for each in changes(lab, session) if each[0].startswith("changed")] == expected


def test_a_limit_that_becomes_one_sided_is_a_change(lab):
    row = {"source": "Maker", "limit": "0.1"}
    session = lab.submitted(lab.instrument(further_limits=[row]), conformity=True)
    edit(lab, "instruments", session["instrument_id"], further_limits=[row | {"side": "upper"}])
    assert changes(lab, session) == [("changed-limits", "conformity")]


def test_another_source_for_the_limit_of_s_alone_is_a_change(lab):
    table = {"name": "T", "source": "T", "kinds": ["flask"], "unit": "mL", "rows": [{"limit": "1"}]}
    lab.admin.create("/limit-tables", table)
    session = lab.submitted(lab.instrument(random_error_limit="0.01"), conformity=True)
    edit(lab, "instruments", session["instrument_id"], limits_source="Order 12")
    assert changes(lab, session) == [("changed-limits", "conformity")]


def test_a_change_that_prints_nothing_new_stops_nothing_even_with_the_annex_and_a_statement(lab):
    item = lab.instrument(error_limit="0.1")
    sessions = [lab.submitted(item, conformity=True, budget_annex=each) for each in (True, False)]
    edit(lab, "instruments", item["id"], meniscus_half_width="0.0100000001")
    assert [changes(lab, session) for session in sessions] == [[], []]


def test_a_cmc_that_stays_below_u_may_change(lab):
    lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
    entry = lab.signatory.create("/scope", ENTRY | {"a": "0.005"})
    session = lab.submitted()
    edit(lab, "scope", entry["id"], a="0.006")
    assert changes(lab, session) == []


def test_the_issued_result_holds_every_warning_that_was_accepted(lab):
    edit(lab, "water-batches", water := batch(lab), conductivity_us_per_cm="6")
    session = lab.submitted(water_batch_id=water)
    edit(lab, "water-batches", water, conductivity_us_per_cm="100")
    high, new = lab.approve(lab.signatory.read(at(session)))["result"]["findings"]
    assert (high["params"]["value"], high["params"]["batch"]) == ("100", "W")
    assert (new["code"], new["params"]) == ("new-since-submission", {"count": 1})


def test_the_record_behind_a_changed_figure_is_pointed_out(lab):
    flask, pipette = lab.submitted(), submit(lab, pipetting(lab))
    edit(lab, "instruments", pipette["instrument_id"], division="5")
    assert ("changed-record", "instrument_id") in changes(lab, pipette)
    edit(lab, "standards", lab.standards["balance"], drift="0.002")
    edit(lab, "instruments", flask["instrument_id"], customer_id=lab.customers["b"])
    assert changes(lab, flask)[:2] == [
        ("changed-owner", "instrument_id"),
        ("changed-record", "standards.balance"),
    ]


def test_a_standard_that_is_named_or_dropped_after_submission_is_a_change(lab):
    lab.revise(water_formula="measured")
    water, changed = batch(lab), [("changed-standard-certificate", "standards.water_density")]
    without = lab.submitted(water_batch_id=water)
    edit(lab, "water-batches", water, density_standard_id=density_meter(lab))
    assert changes(lab, without) == changed
    named = lab.submitted(water_batch_id=water)
    edit(lab, "water-batches", water, density_standard_id=None)
    assert changes(lab, named) == changed


def test_a_voided_certificate_is_pointed_out_at_its_standard(lab):
    session, path = lab.submitted(), f"/standards/{lab.standards['barometer']}/certificates"
    [entry] = lab.auditor.read(path)["items"]
    lab.technician.create(f"{path}/{entry['id']}/void", {"reason": "Typed wrongly."})
    assert changes(lab, session)[0] == ("standard-voided-since-submission", "standards.barometer")


def test_the_day_of_submission_is_the_laboratorys(lab, monkeypatch):
    lab.admin.edit("/laboratory", {"time_zone": "Pacific/Pago_Pago"})
    # The afternoon there, and already the next day in UTC.
    instant = (clock.now() + timedelta(days=1)).replace(hour=4)
    monkeypatch.setattr(clock, "now", lambda: instant)
    assert lab.approve(lab.submitted())["status"] == "issued"


def test_the_list_notices_that_the_servers_own_address_has_changed(lab, monkeypatch):
    lab.admin.edit("/laboratory", {"public_url": None})
    assert lab.submitted()["warnings"] == ["public-address-local"]
    monkeypatch.setattr(lab.settings, "public_url", PUBLIC_URL)
    assert lab.signatory.read(SESSIONS)["items"][0]["warnings"] == []


def test_a_certificate_states_its_number_signatory_and_link_and_can_be_searched_for(lab):
    issued = lab.issued(lab.instrument(identification="Kestrel", serial_number="Z9931"))
    content = lab.auditor.read(f"/certificates/{issued['id']}/json")
    assert (content["number"], content["signatory"]["name"]) == (issued["number"], "Signatory")
    assert content["verification_url"] == f"{PUBLIC_URL}/verify/{content['verification_code']}"
    assert ("issue", None) in trail(lab, issued)
    for words in (issued["number"], "kestrel", "z9931", "customer"):
        assert len(lab.auditor.read("/certificates", q=words)["items"]) == 1, words


def test_a_certificate_that_is_replaced_or_withdrawn_says_why_and_when(lab):
    original = lab.issued()
    path = f"/certificates/{original['id']}"
    draft = lab.technician.create(f"{path}/amend", WHY)
    assert trail(lab, draft) == [("amend", WHY["reason"])]
    assert draft["amendment_changes"] == WHY["changes"]
    assert content_of(lab, draft)["amendment"]["reason"] == WHY["reason"]
    replaced = lab.auditor.read(path)
    assert (replaced["status"], replaced["status_reason"]) == ("replaced", WHY["reason"])
    assert replaced["status_changed_at"]
    assert trail(lab, original)[0] == ("replace", WHY["reason"])
    new = replaced["replaced_by"]
    lab.signatory.create(f"/certificates/{new['id']}/withdraw", {"reason": "Wrong item."})
    assert trail(lab, new)[0] == ("withdraw", "Wrong item.")
    again = lab.signatory.post(f"{path}/withdraw", {"reason": "Too."})
    assert original["number"] in refused(again, 409, "certificate-is-replaced")["message"]


def test_only_an_open_amendment_of_the_same_certificate_stops_another(lab):
    first, second = (f"/certificates/{lab.issued()['id']}/amend" for _ in range(2))
    amendment = submit(lab, lab.technician.create(first, WHY))
    refused(lab.technician.post(first, WHY), 409, "amendment-under-way")
    lab.technician.create(second, WHY)
    lab.technician.create(at(amendment, "cancel"), {"reason": "Not needed."})
    lab.technician.create(first, WHY)


def test_an_amendment_keeps_the_reason_for_having_no_results_as_found(lab):
    series, reason = three_points(stage="as-left"), "It arrived broken."
    issued = lab.approve(submit(lab, pipetting(lab, series, no_as_found_reason=reason)))
    draft = lab.technician.create(f"/certificates/{issued['certificate']['id']}/amend", WHY)
    assert draft["no_as_found_reason"] == reason


def test_approval_takes_the_signatorys_own_key(lab):
    assert not lab.issued()["signed"]
    lab.signatory.create("/signing-keys", upload(holder="signatory"))
    assert lab.issued()["signed"]


def test_withdrawal_voids_the_entry_of_our_own_standard_and_leaves_a_void_one_as_it_is(lab):
    issued = lab.issued(lab.instrument(kind="pycnometer"))
    path = f"/standards/{density.standard(lab, 'pycnometer', expansion=['0.00001'])}"
    taken = {"certificate_id": issued["id"]}
    first = lab.technician.create(f"{path}/own-certificates", taken)
    lab.technician.create(f"{path}/certificates/{first['id']}/void", {"reason": "Too soon."})
    lab.technician.create(f"{path}/own-certificates", taken)
    lab.signatory.create(f"/certificates/{issued['id']}/withdraw", {"reason": "Wrong item."})
    assert {each["void_reason"] for each in lab.auditor.read(f"{path}/certificates")["items"]} == {
        "Too soon.",
        f"{issued['number']}: Wrong item.",
    }
