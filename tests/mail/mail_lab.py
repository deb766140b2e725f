"""Short ways to give people addresses and take a box through the laboratory."""

from tests.support.lab import days_from_now, ok

CUSTOMER = "a@example.org"
FOR_CUSTOMERS = ["received", "certificates-ready"]


def mail_customer(lab, mailbox, kinds=FOR_CUSTOMERS, **fields):
    mailbox.configure(lab, mail_kinds=kinds)
    edit_customer(lab, **{"email": CUSTOMER} | fields)


def edit_customer(lab, letter="a", **fields):
    return lab.technician.edit(f"/customers/{lab.customers[letter]}", fields)


def mail_staff(lab, *roles):
    for role in roles:
        ok(getattr(lab, role).patch("/mail/preferences", {"email": f"{role}@example.org"}))


def receive(lab, instruments=None, **fields):
    items = [{"instrument_id": each["id"]} for each in instruments or [lab.instrument()]]
    given = {"customer_id": lab.customers["a"], "received_on": days_from_now(0), "items": items}
    return lab.technician.create("/work-orders", given | fields)


def of_item(item):
    """The arguments of `lab.submitted` or `lab.issued`."""
    return {"instrument": {"id": item["instrument_id"]}, "work_order_item_id": item["id"]}


def give_up(lab, item, reason):
    path = f"/work-orders/{item['order_id']}/items/{item['id']}/not-calibrated"
    return lab.technician.create(path, {"reason": reason})


def amend(lab, certificate):
    path = f"/certificates/{certificate['id']}/amend"
    draft = lab.technician.create(path, {"reason": "R", "changes": "C"})
    submitted = lab.technician.create(f"/calibration-sessions/{draft['id']}/submit")
    return lab.approve(submitted)["certificate"]


def log(lab, **filters):
    return lab.auditor.read("/mail/messages", **filters)["items"]


def outcomes(message):
    return [attempt["outcome"] for attempt in message["attempts"]]


def try_server(lab):
    return lab.admin.create("/mail/test", {"to": "test@example.org"})
