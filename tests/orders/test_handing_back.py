"""On the way out, and what is shown of the outcome."""

import csv
import io
import zipfile

import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from tests.certificates.document.samples import pages
from tests.orders.orders_lab import (
    adjusted,
    deliver,
    end,
    failing,
    flask,
    issue,
    path,
    pipette,
    receive,
    standing,
    start,
    submit,
)
from tests.slips.slips_lab import at
from tests.support.integrity import problems
from tests.support.lab import days_from_now, ok, refused


def printed(caller, route, **params):
    response = caller.get(route, params=params)
    assert response.headers["content-type"] == "application/pdf", response.text
    return " ".join(pages(response.content))


def test_only_finished_items_go_back_and_the_last_one_closes_the_order(lab):
    order = receive(lab, *(flask(lab) for _ in range(4)))
    good, broken, drafted, waiting = order["items"]
    issue(lab, good)
    end(lab, broken)
    start(lab, drafted)
    submitted = submit(lab, waiting)
    response = deliver(lab, order, order["items"])
    assert [one["field"] for one in response.json()["errors"]] == ["item_ids.2", "item_ids.3"]
    refused(response, 409, "order-item-unfinished")
    refused(deliver(lab, order, receive(lab)["items"]), 422, "order-item-unknown", "item_ids.0")
    refused(
        deliver(lab, order, [good], received_by=""), 422, "value-string-too-short", "received_by"
    )
    refused(
        deliver(lab, order, [good], delivered_on=days_from_now(-1)),
        422,
        "order-delivered-too-early",
    )
    refused(lab.technician.get(path(order, "delivery-note")), 409, "order-nothing-delivered")
    assert ok(deliver(lab, order, [good, broken, good]))["status"] == "open"
    refused(deliver(lab, order, [good]), 409, "order-item-delivered")
    refused(lab.technician.try_edit(path(good), {"repair": "Late"}), 409, "order-item-delivered")
    lab.approve(submitted)
    end(lab, drafted)
    closed = ok(deliver(lab, order, [drafted, waiting]))
    assert (closed["status"], [one["count"] for one in closed["deliveries"]]) == (
        "delivered",
        [2, 2],
    )
    assert standing(lab.customer_a, order) == [
        ("delivered", v) for v in ("pass", None, None, "pass")
    ]
    assert problems(lab.database) == []
    with pytest.raises(DBAPIError, match="on record"), lab.database.writing() as db:
        db.connection().execute(text("UPDATE deliveries SET received_by = 'another'"))


def test_the_papers_give_each_items_outcome_and_a_note_never_changes(lab, pipettes):
    lab.technician.edit(f"/customers/{lab.customers['a']}", {"agreed_interval_months": 12})
    names = ("Balão <b>/1", "FAILS", "BROKEN", "STAYS")
    order = receive(
        lab,
        *(flask(lab, identification=name) for name in names),
        pipette(lab, identification="ADJUSTED"),
        points_pct=["10", "50", "100"],
        adjust=True,
        decision_rule="four-outcome",
        guard_band="1",
        promised_on=days_from_now(5),
    )
    good, fails, broken, _, mended = order["items"]
    receipt = printed(lab.customer_a, path(order, "receipt"))
    for said in (
        "5 items received",
        "Balão <b>/1",
        "10; 50; 100 %",
        "guard band of 1 × U",
        "Adjust if needed",
    ):
        assert said in receipt
    tags = printed(lab.technician, f"/exports{path(order, 'tags')}", item_id=fails["id"])
    assert fails["tag"] in tags.replace(" ", "") and "BROKEN" not in tags

    first, second = issue(lab, good), issue(lab, fails, failing())
    end(lab, broken)
    lab.technician.edit(path(mended), {"adjustment": "Up by 3 %"})
    third = issue(lab, mended, adjusted())
    ok(deliver(lab, order, [good, fails, broken, mended]))
    note = printed(lab.customer_a, path(order, "delivery-note"))
    for said in (
        f"Conforms {first['number']}",
        f"Does not conform {second['number']}",
        "Not calibrated The neck is cracked.",
        "Before adjustment: Does not conform Adjustment: Up by 3 %",
        "1 item of this order remains",
        "The courier",
    ):
        assert said in note

    labels = [
        printed(lab.technician, f"/exports{path(order, 'labels')}", item_id=one["id"])
        for one in (good, fails, broken)
    ]
    labels.append(printed(lab.customer_a, "/exports/labels", certificate_id=second["id"]))
    assert [
        ("Next due" in one, "DOES NOT CONFORM" in one, "NOT CALIBRATED" in one) for one in labels
    ] == [
        (True, False, False),
        (False, True, False),
        (False, False, True),
        (False, True, False),
    ]

    lab.signatory.create(f"/certificates/{second['id']}/withdraw", {"reason": "Wrong"})
    lab.technician.edit(f"/instruments/{good['instrument_id']}", {"identification": "Renamed"})
    assert printed(lab.customer_a, path(order, "delivery-note")) == note
    packed = zipfile.ZipFile(io.BytesIO(lab.customer_a.get(path(order, "certificates")).content))
    assert packed.namelist() == [
        f"Balao-b-1_{first['number']}.pdf",
        f"ADJUSTED_{third['number']}.pdf",
    ]
    assert (
        packed.read(packed.namelist()[1])
        == lab.customer_a.get(f"/certificates/{third['id']}/pdf").content
    )


def test_an_instrument_that_failed_or_came_back_broken_is_never_up_to_date(lab):
    good, fails, breaks, new = (flask(lab) for _ in range(4))
    lab.issued(breaks, conformity=True)
    order = receive(lab, good, fails, breaks, new)
    issue(lab, order["items"][0])
    issue(lab, order["items"][1], failing())
    for item in order["items"][2:]:
        end(lab, item, "Cracked")

    def due():
        found = lab.customer_a.read("/due-dates")["items"]
        return {
            one["id"]: (one["state"], one["verdict"], one["not_calibrated_reason"]) for one in found
        }

    assert due() == {
        good["id"]: ("ok", "pass", None),
        fails["id"]: ("failed", "fail", None),
        breaks["id"]: ("failed", "pass", "Cracked"),
    }
    ids = [one["id"] for one in (new, fails, flask(lab, "b"))]
    outcomes = lab.customer_a.read("/instrument-outcomes", id=ids)["items"]
    assert [
        (one["verdict"], one["not_calibrated_reason"], one["order"]["id"]) for one in outcomes
    ] == [
        (None, "Cracked", order["id"]),
        ("fail", None, order["id"]),
    ]
    listed = lab.customer_a.read("/certificates", instrument_id=fails["id"])["items"]
    assert [one["verdict"] for one in listed] == ["fail"]
    assert "Does not conform" in lab.customer_a.get("/exports/certificates?format=csv").text
    counts = lab.customer_a.read("/work-orders")["items"][0]["counts"]
    assert (counts["failed"], counts["not_calibrated"], counts["unfinished"]) == (1, 2, 0)
    lab.issued(breaks, conformity=True)
    assert due()[breaks["id"]] == ("ok", "pass", None)


def test_each_step_of_an_order_reaches_the_change_feed_and_typing_does_not(lab):
    order = receive(lab, flask(lab), flask(lab))
    first, second = order["items"]
    cursor = "0"

    def news():
        nonlocal cursor
        feed = lab.customer_a.read("/changes", since=cursor)
        cursor = feed["cursor"]
        orders = (one["work_order"] for one in feed["items"] if one["type"] == "work-order")
        return [item["state"] for one in orders for item in one["items"]]

    assert news() == ["received", "received"]
    draft = start(lab, first)
    assert news() == ["in-progress", "received"]
    lab.technician.edit(at(draft), {"readings": failing()})
    assert news() == []
    certificate = lab.approve(lab.technician.create(at(draft, "submit")))["certificate"]
    assert news() == ["issued", "received"]
    end(lab, second)
    assert news() == ["issued", "not-calibrated"]
    ok(deliver(lab, order, [second]))
    assert news() == ["issued", "delivered"]
    lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "Wrong"})
    assert news() == ["received", "delivered"]
    assert lab.customer_b.read("/changes")["items"] == []


def test_orders_are_found_and_exported_by_their_owner_alone(lab):
    order = receive(
        lab, flask(lab, identification="=BV-7"), flask(lab), customer_reference="Ação 55"
    )
    receive(lab, flask(lab, "b"))
    end(lab, order["items"][0])
    ok(deliver(lab, order, order["items"][:1]))
    for q in ("acao", "bv-7", order["number"].lower(), "customer 55"):
        assert [one["id"] for one in lab.auditor.read("/search", q=q)["work_orders"]] == [
            order["id"]
        ]
        assert lab.customer_b.read("/search", q=q)["work_orders"] == []
    exported = lab.customer_a.get("/exports/work-orders?format=csv&decimal=point").content
    rows = list(csv.DictReader(io.StringIO(exported.decode("utf-8-sig"))))
    assert [
        (row["Status"], row["Why it was not calibrated"], row["Received by"]) for row in rows
    ] == [
        ("Handed back", "The neck is cracked.", "The courier"),
        ("Received", "", ""),
    ]
    assert rows[0]["Identification"] == "'=BV-7"
