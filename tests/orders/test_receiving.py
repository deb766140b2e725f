"""At the door."""

import io
import struct
import uuid

import pytest
from PIL import Image

from tests.orders.orders_lab import ORDERS, body, deliver, end, flask, issue, path, receive, start
from tests.support.integrity import everything, problems
from tests.support.lab import days_from_now, ok, refused


def test_an_order_is_numbered_and_keeps_its_items_in_the_order_given(lab, travel):
    given = [flask(lab, identification=name) for name in ("Z", "A", "M")]
    response = lab.technician.post(ORDERS, body(lab, given))
    order, year = response.json(), days_from_now(0)[:4]
    assert (response.status_code, order["number"]) == (201, f"WO-{year}-0001")
    assert [(i["name"], i["state"], i["verdict"]) for i in order["items"]] == [
        (name, "received", None) for name in "ZAM"
    ]
    refused(lab.technician.post(ORDERS, body(lab, given)), 422, "order-item-elsewhere")
    assert receive(lab)["number"] == f"WO-{year}-0002"
    travel(days=366)
    assert receive(lab)["number"] == f"WO-{days_from_now(0)[:4]}-0001"
    assert problems(lab.database) == []


@pytest.mark.parametrize(
    ("slip", "code", "field"),
    [
        ({"received_on": None}, "value-not-a-date", "received_on"),
        ({"received_on": "2199-01-01"}, "date-in-future", "received_on"),
        ({"promised_on": "2001-01-01"}, "order-promised-before-receipt", "promised_on"),
        ({"items": []}, "value-too-short", "items"),
        ({"points_pct": ["0.1", "0.5", "1"]}, "order-points-not-percent", "points_pct"),
        ({"points_pct": ["100", "500"]}, "order-points-not-percent", "points_pct"),
        ({"points_pct": ["0", "100"]}, "order-points-not-percent", "points_pct"),
        ({"decision_rule": "guard-band"}, "value-missing", "guard_band"),
        (
            {"decision_rule": "guard-band", "guard_band": "100"},
            "order-guard-band-unlikely",
            "guard_band",
        ),
        ({"guard_band": "1"}, "order-band-without-rule", "guard_band"),
        (
            {"decision_rule": "simple", "conformity": False},
            "order-rule-without-statement",
            "decision_rule",
        ),
    ],
)
def test_a_slip_in_what_was_agreed_names_its_field(lab, slip, code, field):
    refused(lab.technician.post(ORDERS, body(lab, [flask(lab)], **slip)), 422, code, field)
    assert lab.technician.read(ORDERS)["items"] == []


def test_every_wrong_item_is_named_at_once(lab):
    own, others, old = flask(lab), flask(lab, "b"), flask(lab, archived=True)
    late = {"kind": "liquid-sample", "identification": "S", "sampled_on": days_from_now(0)}
    sample = lab.technician.create("/instruments", late | {"customer_id": lab.customers["a"]})
    given = [own, others, old, own, {"id": str(uuid.uuid4())}, sample]
    errors = lab.technician.post(ORDERS, body(lab, given)).json()["errors"]
    assert [(one["code"], one["field"].split(".")[1]) for one in errors] == [
        ("order-other-customer", "1"),
        ("record-archived", "2"),
        ("order-item-repeated", "3"),
        ("record-unknown", "4"),
        ("order-sampled-later", "5"),
    ]
    assert errors[0]["message"] == "ITEM-2 belongs to Customer B."


def test_a_removed_items_tag_never_opens_another(lab):
    order = receive(lab, flask(lab), flask(lab))
    first, wrong = order["items"]
    assert lab.technician.read(f"/tags/{wrong['tag']}")["id"] == wrong["id"]
    ok(lab.technician.delete(path(wrong)))
    refused(lab.technician.delete(path(first)), 409, "order-last-item")
    more = {"items": [{"instrument_id": flask(lab)["id"]}]}
    items = lab.technician.create(path(order, "items"), more)["items"]
    assert [item["position"] for item in items] == [1, 3]
    refused(lab.technician.get(f"/tags/{wrong['tag']}"), 404, "tag-unknown")
    refused(lab.customer_b.get(f"/tags/{first['tag']}"), 404, "tag-unknown")
    start(lab, first)
    refused(lab.technician.delete(path(first)), 409, "order-item-in-use")
    assert lab.technician.read(ORDERS, q=wrong["name"])["items"] == []


def test_a_cancelled_order_keeps_its_number_and_frees_its_items(lab):
    item = flask(lab)
    order = receive(lab, item)
    assert (
        lab.technician.create(path(order, "cancel"), {"reason": "Twice"})["status"] == "cancelled"
    )
    refused(lab.technician.post(path(order["items"][0], "start")), 409, "order-is-cancelled")
    again = receive(lab, item)
    assert again["number"].endswith("0002")
    start(lab, again["items"][0])
    refused(lab.technician.post(path(again, "cancel"), {"reason": "No"}), 409, "order-under-way")


def test_what_is_scanned_or_pasted_finds_one_instrument_or_says_why_not(lab):
    tagged = flask(lab, identification="BV-1", serial_number="SN 77")
    for name, serial in (("1.10", "X"), ("11.0", "X"), ("X-2", None)):
        flask(lab, identification=name, serial_number=serial)
    theirs = receive(lab, flask(lab, "b"))["items"][0]
    [item] = receive(lab, tagged)["items"]
    label = f"https://lims.example.org/verify/{issue(lab, item)['verification_code']}"
    texts = [
        "bv\u20131\u200b",
        "sn77",
        f"httpsÇ;;lab;t;{item['tag']}",
        label,
        "1.10",
        "x",
        "BV",
        theirs["tag"],
    ]
    given = {"customer_id": lab.customers["a"], "texts": texts}
    found = lab.technician.create(f"{ORDERS}/lookup", given)["items"]
    assert [one["problem"] or one["instrument"]["identification"] for one in found] == [
        *["BV-1"] * 4,
        "1.10",
        "It fits more than one instrument: 1.10, 11.0. Tick the right one in the list.",
        "This customer has no instrument with this identification or serial number.",
        f"{theirs['name']} belongs to Customer B.",
    ]


def test_the_queue_goes_by_promised_day_and_drops_what_has_gone_back(lab):
    days = (None, 9, -1, 3)
    orders = [receive(lab, promised_on=day and days_from_now(day)) for day in days]
    end(lab, orders[3]["items"][0])
    ok(deliver(lab, orders[3], orders[3]["items"]))
    queue = everything(lab.technician, ORDERS, queue=True, limit=1)
    assert [one["id"] for one in queue] == [orders[n]["id"] for n in (2, 1, 0)]
    lab.technician.edit(path(orders[0]), {"promised_on": days_from_now(-2)})
    assert lab.technician.read(ORDERS, queue=True)["items"][0]["id"] == orders[0]["id"]


def test_a_request_is_awaited_until_all_of_it_has_come(lab):
    first, second, third = (flask(lab) for _ in range(3))
    asked = {"instrument_ids": [first["id"], second["id"], third["id"]]}
    request = f"/calibration-requests/{lab.customer_a.create('/calibration-requests', asked)['id']}"

    def awaited():
        found = lab.technician.read("/calibration-requests", awaited=True)["items"]
        return [(one["status"], len(one["awaited_ids"])) for one in found]

    wrong = lab.technician.post(f"{request}/receive", body(lab, [flask(lab, "b")]))
    refused(wrong, 422, "request-of-another-customer", "customer_id")
    assert awaited() == [("open", 3)]
    order = lab.technician.create(f"{request}/receive", body(lab, [first]))
    assert request.endswith(order["request_id"]) and awaited() == [("accepted", 2)]
    lab.draft(second)
    assert awaited() == [("accepted", 1)]
    lab.technician.create(f"{request}/stop-waiting")
    assert awaited() == [] and problems(lab.database) == []


def picture(size, kind="JPEG", **options):
    encoded = io.BytesIO()
    Image.new("RGB", size, "navy").save(encoded, kind, **options)
    return encoded.getvalue()


def test_a_phones_photograph_is_kept_upright_and_without_its_place(lab):
    [item] = receive(lab)["items"]
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "WHERE-IT-WAS-TAKEN"
    taken = picture((8000, 6000), exif=exif)
    for _ in range(2):
        [name] = ok(lab.technician.post(path(item, "photos"), content=taken))["photos"]
    stored = lab.customer_a.get(path(item, f"photos/{name}")).content
    assert Image.open(io.BytesIO(stored)).size == (1200, 1600) and b"WHERE" not in stored
    assert lab.customer_b.get(path(item, f"photos/{name}")).status_code == 404
    [other] = receive(lab)["items"]
    refused(lab.customer_a.get(path(other, f"photos/{name}")), 404, "file-missing")
    refused(lab.technician.post(path(item, "photos"), content=b"%PDF"), 422, "image-unreadable")
    assert ok(lab.technician.delete(path(item, f"photos/{name}")))["photos"] == []
    assert problems(lab.database) == []


def test_a_picture_in_sixteen_bits_keeps_its_greys(lab):
    encoded = io.BytesIO()
    Image.frombytes("I;16", (3, 1), struct.pack("<3H", 0x1000, 0x8000, 0xFFFF)).save(encoded, "PNG")
    ok(lab.admin.put("/laboratory/images/logo", content=encoded.getvalue()))
    stored = Image.open(io.BytesIO(lab.admin.get("/laboratory/images/logo").content))
    assert [stored.getpixel((x, 0))[0] for x in range(3)] == [0x10, 0x80, 0xFF]
