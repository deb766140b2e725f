"""Work orders to test against. Readings are synthesised."""

from tests.slips.slips_lab import PIPETTE, at, delivered
from tests.support.lab import AIR, FLASK_LOADED, days_from_now, flask_readings

ORDERS = "/work-orders"
# A flask that holds 0.3 mL too much.
OVERFULL = tuple(f"{float(mass) + 0.3:.4f}" for mass in FLASK_LOADED)


def flask(lab, customer="a", **fields):
    return lab.instrument(customer, **{"error_limit": "0.1"} | fields)


def pipette(lab, **fields):
    return lab.instrument(**PIPETTE | {"error_limit": "8"} | fields)


def body(lab, instruments, **fields):
    items = [{"instrument_id": one["id"], "condition": "Clean"} for one in instruments]
    given = {"customer_id": instruments[0]["customer_id"], "received_on": days_from_now(-2)}
    return given | {"conformity": True, "items": items} | fields


def receive(lab, *instruments, **fields):
    return lab.technician.create(ORDERS, body(lab, instruments or [flask(lab)], **fields))


def path(record, action=""):
    """Of an order, or of an item."""
    within = f"{record['order_id']}/items/" if "order_id" in record else ""
    return f"{ORDERS}/{within}{record['id']}/{action}".removesuffix("/")


def start(lab, item, readings=None):
    draft = lab.technician.create(path(item, "start"))
    return lab.technician.edit(at(draft), {"readings": readings or flask_readings()})


def submit(lab, item, readings=None):
    return lab.technician.create(at(start(lab, item, readings), "submit"))


def issue(lab, item, readings=None):
    return lab.approve(submit(lab, item, readings))["certificate"]


def end(lab, item, reason="The neck is cracked."):
    return lab.technician.create(path(item, "not-calibrated"), {"reason": reason})


def deliver(lab, order, items, **fields):
    given = {"item_ids": [item["id"] for item in items], "received_by": "The courier"}
    return lab.technician.post(path(order, "deliver"), given | fields)


def standing(caller, order):
    return [(item["state"], item["verdict"]) for item in caller.read(path(order))["items"]]


def failing():
    return flask_readings(OVERFULL)


def adjusted(again=(100, 500, 1000)):
    """A flask's readings have no stages. This pipette was 3 % low, and is right afterwards."""
    found = [delivered(v * 0.97, nominal=v, stage="as-found") for v in (100, 500, 1000)]
    return pipetted(found + [delivered(v, stage="as-left") for v in again])


def pipetted(series):
    return {"mode": "tared", "tare_load_g": "9.5", "air": AIR, "series": series}
