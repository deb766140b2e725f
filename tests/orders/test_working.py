"""At the bench, and when the order changes halfway."""

from tests.orders.orders_lab import (
    adjusted,
    end,
    failing,
    flask,
    issue,
    path,
    pipette,
    pipetted,
    receive,
    standing,
    start,
    submit,
)
from tests.slips.slips_lab import (
    SESSIONS,
    at,
    content_of,
    delivered,
    keys,
    preset,
    text_of,
    three_points,
)
from tests.support.integrity import problems
from tests.support.lab import days_from_now, flask_readings, refused

AGREED = {"decision_rule": "guard-band", "guard_band": "1.5", "language": "pt-PT"}


def test_a_session_takes_its_receipt_its_condition_and_what_was_agreed(lab):
    order = receive(lab, customer_reference="PO <7>", **AGREED)
    given = {"work_order_item_id": order["items"][0]["id"], "procedure_id": lab.procedure_id}
    draft = lab.technician.create(SESSIONS, given | {"readings": flask_readings()})
    taken = {"received_on": days_from_now(-2), "item_condition": "Clean", "conformity": True}
    assert (taken | AGREED).items() <= draft.items() and keys(lab, draft) == []
    content = content_of(lab, draft)
    assert content["worksheet"]["conformity"] == {"rule": "guard-band", "guard_band": "1.5"}
    assert f"Ordem de serviço | {order['number']} | Referência do cliente | PO <7>" in text_of(
        content
    )
    number = lab.customer_a.read(path(order))["items"][0]["certificate"]["id"]
    assert "PO &lt;7&gt;" in lab.customer_a.get(f"/certificates/{number}/xml").text


def test_an_item_goes_through_its_states_and_its_customer_gets_no_verdict_before_issue(lab):
    order = receive(lab)
    [item] = order["items"]
    draft = start(lab, item, failing())
    assert standing(lab.technician, order) == [("in-progress", None)]
    assert lab.technician.create(path(item, "start"))["id"] == draft["id"]
    submitted = lab.technician.create(at(draft, "submit"))
    assert standing(lab.technician, order) == [("in-review", "fail")]
    assert standing(lab.customer_a, order) == [("in-review", None)]
    for route in ("/work-orders", "/changes", "/search?q=item", "/exports/work-orders?format=csv"):
        said = lab.customer_a.get(route).text
        assert order["number"] in said
        assert not any(word in said for word in ('"fail"', '"failed":1', "not conform"))
    lab.signatory.create(at(submitted, "return"), {"reason": "Look again."})
    assert standing(lab.technician, order) == [("in-progress", None)]
    certificate = lab.approve(lab.technician.create(at(draft, "submit")))["certificate"]
    assert standing(lab.customer_a, order) == [("issued", "fail")]
    lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "Wrong item"})
    assert standing(lab.customer_a, order) == [("received", None)]
    assert problems(lab.database) == []


def test_the_verdict_is_the_worst_of_the_final_points(lab, pipettes):
    makers = [{"source": "Maker", "limit": "1"}]
    order = receive(lab, pipette(lab), pipette(lab), pipette(lab, further_limits=makers))
    whole, partly, strict = order["items"]
    assert issue(lab, whole, adjusted())["verdict_as_found"] == "fail"
    issue(lab, partly, adjusted(again=(100, 1000)))
    issue(lab, strict, pipetted([delivered(v + 2, nominal=v) for v in (100, 500, 1000)]))
    assert [verdict for _, verdict in standing(lab.auditor, order)] == ["pass", "fail", "fail"]


def test_an_amendment_keeps_the_order_and_a_second_calibration_has_the_last_word(lab):
    order = receive(lab, **AGREED)
    [item] = order["items"]
    first = issue(lab, item, failing())
    second = issue(lab, item)
    why = {"reason": "A slip", "changes": "The remarks"}
    amendment = lab.technician.create(f"/certificates/{first['id']}/amend", why)
    assert (amendment["work_order_item_id"], amendment["guard_band"]) == (item["id"], "1.5")
    assert standing(lab.customer_a, order) == [("issued", "pass")]
    assert content_of(lab, amendment)["order"]["number"] == order["number"]
    assert lab.customer_a.read(path(item))["certificate"]["id"] == second["id"]


def test_each_item_gets_the_procedure_for_its_kind_and_the_agreed_points(lab, pipettes):
    order = receive(lab, pipette(lab), flask(lab), pipette(lab), points_pct=["100", "20"])
    first, glass, second = order["items"]
    draft = lab.technician.create(path(first, "start"))
    assert [one["nominal"] for one in draft["readings"]["series"]] == ["200", "1000"]
    lab.technician.edit(at(draft), {"budget_annex": True, "technique": "reverse"})
    assert lab.technician.create(path(glass, "start"))["procedure_id"] == lab.procedure_id
    following = lab.technician.create(path(second, "start"))
    assert (following["procedure_id"], following["technique"]) == (pipettes, "reverse")
    assert following["budget_annex"] and following["standards"] == draft["standards"]
    lab.technician.edit(at(following), {"readings": pipetted(three_points())})
    assert keys(lab, following).count("order-differs-point") == 1


def test_between_two_procedures_it_asks_once(lab, pipettes):
    other = preset(lab, "micropipette")
    first, second = receive(lab, pipette(lab), pipette(lab))["items"]
    refused(
        lab.technician.post(path(first, "start")), 422, "order-choose-procedure", "procedure_id"
    )
    lab.technician.create(path(first, "start"), {"procedure_id": other})
    assert lab.technician.create(path(second, "start"))["procedure_id"] == other


def test_a_sample_in_an_order_that_asks_for_conformity_is_not_asked_for_it(lab):
    given = {"kind": "liquid-sample", "identification": "S-1", "customer_id": lab.customers["a"]}
    [item] = receive(lab, lab.technician.create("/instruments", given))["items"]
    refused(lab.technician.post(path(item, "start")), 422, "order-no-procedure")
    density = {"code": "D", "title": "D", "identification": "D", "method": "pycnometer-density"}
    lab.admin.create("/procedures", density)
    draft = lab.technician.create(path(item, "start"))
    assert not draft["conformity"] and not [key for key in keys(lab, draft) if "order" in key]


def test_a_lot_and_a_day_of_sampling_are_printed_and_must_precede_the_work(lab):
    item = flask(lab, lot="L-9", sampled_on=days_from_now(-1))
    draft = lab.draft(item, received_on=days_from_now(-3))
    assert keys(lab, draft) == ["sampled-later"]
    lab.technician.edit(at(draft), {"received_on": days_from_now(0)})
    submitted = lab.technician.create(at(draft, "submit"))
    record = f"/instruments/{item['id']}"
    refused(
        lab.technician.try_edit(record, {"sampled_on": days_from_now(2)}), 422, "date-in-future"
    )
    lab.technician.edit(record, {"sampled_on": days_from_now(-5)})
    refused(
        lab.signatory.post(at(submitted, "approve")), 409, "changed-item", "instrument.sampled_on"
    )
    lab.technician.edit(record, {"sampled_on": days_from_now(-1)})
    printed = text_of(content_of(lab, submitted))
    assert "Lot | L-9" in printed and f"Date of sampling | {days_from_now(-1)}" in printed


def test_drafts_follow_a_corrected_order_and_submitted_work_is_questioned(lab):
    order = receive(lab, flask(lab), flask(lab), flask(lab))
    follows, own, waits = order["items"]
    follows, own, waits = start(lab, follows), start(lab, own), submit(lab, waits)
    lab.technician.edit(at(own), {"received_on": days_from_now(-1)})
    assert keys(lab, own) == ["order-differs-receipt"] and waits["warnings"] == []
    lab.technician.edit(path(order), {"received_on": days_from_now(-5), **AGREED})
    lab.technician.edit(path(order["items"][0]), {"condition": "Dirty"})
    now = lab.technician.read(at(follows))
    assert (
        AGREED | {"received_on": days_from_now(-5), "item_condition": "Dirty"}
    ).items() <= now.items()
    assert lab.technician.read(at(own))["received_on"] == days_from_now(-1)
    [listed] = lab.signatory.read(SESSIONS, status="submitted")["items"]
    assert listed["warnings"] == ["order-differs"] and "order-differs-rule" in keys(lab, waits)
    refused(lab.signatory.post(at(waits, "approve")), 422, "warning-not-accepted")
    returned = lab.signatory.create(at(waits, "return"), {"reason": "New rule"})
    assert (returned["decision_rule"], returned["guard_band"]) == ("guard-band", "1.5")
    assert problems(lab.database) == []


def test_leaving_out_the_agreed_statement_is_questioned(lab):
    draft = start(lab, receive(lab)["items"][0])
    lab.technician.edit(at(draft), {"conformity": False})
    assert keys(lab, draft) == ["order-differs-statement"]


def test_another_procedure_does_not_undo_what_was_agreed(lab):
    draft = lab.technician.create(path(receive(lab, conformity=False)["items"][0], "start"))
    other = preset(lab, "glassware-contain", conformity=True)
    assert not lab.technician.edit(at(draft), {"procedure_id": other})["conformity"]


def test_readings_typed_under_the_wrong_item_move_to_the_right_one(lab):
    order = receive(lab, flask(lab), flask(lab), **AGREED)
    wrong, right = order["items"]
    lab.technician.edit(path(right), {"condition": "Scratched"})
    draft = start(lab, wrong)
    moved = lab.technician.edit(at(draft), {"instrument_id": right["instrument_id"]})
    assert (moved["work_order_item_id"], moved["item_condition"]) == (right["id"], "Scratched")
    assert moved["readings"] == draft["readings"]
    assert standing(lab.auditor, order) == [("received", None), ("in-progress", None)]
    loose = lab.technician.edit(at(draft), {"instrument_id": flask(lab, "b")["id"]})
    gone = ("work_order_item_id", "received_on", "item_condition", "decision_rule", "language")
    assert [loose[name] for name in gone] == [None] * 5 and not loose["conformity"]


def test_a_session_cannot_take_the_wrong_item_or_one_that_is_taken(lab):
    order = receive(lab, flask(lab), flask(lab))
    first, second = order["items"]

    def post(item, **fields):
        given = {"work_order_item_id": item["id"], "procedure_id": lab.procedure_id}
        return lab.technician.post(SESSIONS, given | fields)

    refused(post(order), 422, "record-unknown", "work_order_item_id")
    refused(post(first, instrument_id=second["instrument_id"]), 422, "order-item-other-instrument")
    loose = lab.draft({"id": first["instrument_id"]})
    assert loose["work_order"] is None and standing(lab.auditor, order)[0][0] == "received"
    joined = lab.technician.edit(at(loose), {"work_order_item_id": first["id"]})
    assert joined["item_condition"] == "Clean"
    refused(post(first), 409, "order-item-started")
    for item in order["items"]:
        lab.technician.edit(
            f"/instruments/{item['instrument_id']}", {"customer_id": lab.customers["b"]}
        )
    refused(post(second), 409, "order-item-changed-owner")
    refused(lab.technician.post(at(joined, "submit")), 422, "order-item-changed-owner")
    seen = lab.customer_a.read(path(order))["items"]
    assert [(item["name"], item["instrument"]) for item in seen] == [
        ("ITEM-1", None),
        ("ITEM-2", None),
    ]


def test_an_adjustment_must_be_agreed_and_measured(lab, pipettes):
    order = receive(lab, pipette(lab), adjust=False)
    [item] = order["items"]
    draft = start(lab, item, pipetted(three_points()))
    assert keys(lab, draft) == []
    lab.technician.edit(path(item), {"adjustment": "Up by 3 %", "parts": "Seal"})
    assert keys(lab, draft) == ["order-differs-adjusted", "order-differs-not-measured-again"]
    lab.technician.edit(path(order), {"adjust": True})
    lab.technician.edit(at(draft), {"readings": adjusted()})
    assert keys(lab, draft) == []
    printed = text_of(content_of(lab, draft))
    assert "Adjustment | Up by 3 %" in printed and "Parts replaced | Seal" in printed


def test_a_broken_item_ends_with_a_reason_and_keeps_its_readings(lab):
    order = receive(lab, flask(lab), flask(lab))
    broken, good = order["items"]
    draft = start(lab, broken)
    refused(
        lab.technician.post(path(broken, "not-calibrated"), {"reason": " "}),
        422,
        "value-string-too-short",
        "reason",
    )
    refused(
        lab.admin.post(path(broken, "not-calibrated"), {"reason": "Broken"}), 403, "role-required"
    )
    assert end(lab, broken)["state"] == "not-calibrated"
    assert lab.customer_a.read(path(broken))["not_calibrated_reason"] == "The neck is cracked."
    kept = lab.technician.read(at(draft))
    assert (kept["status"], kept["readings"]) == ("cancelled", draft["readings"])
    refused(lab.technician.post(path(broken, "start")), 409, "order-item-not-calibrated")
    assert lab.technician.create(path(broken, "reopen"))["state"] == "received"
    issue(lab, good)
    refused(
        lab.technician.post(path(good, "not-calibrated"), {"reason": "No"}),
        409,
        "order-item-certified",
    )
    assert problems(lab.database) == []
