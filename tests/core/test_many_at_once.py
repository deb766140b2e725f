"""A write of many records holds the lock, so it must not ask the database about each."""

from collections import Counter

from sqlalchemy import event

from tests.orders import orders_lab as orders
from tests.support.integrity import problems
from tests.support.lab import ok


def test_more_records_need_no_more_statements_and_each_is_audited_and_told(lab):
    model, statements, counts = lab.instrument(), [], {}

    @event.listens_for(lab.database.engine, "before_cursor_execute")
    def note(connection, cursor, statement, *_):
        if connection.get_execution_options().get("menisco_writes"):
            statements.append(statement)

    def counted(caller, path, body, name):
        statements.clear()
        answer = ok(caller.post(path, body))
        counts.setdefault(name, []).append(len(statements))
        return answer

    for size in (1, 2, 12):
        since = lab.customer_a.read("/changes")["cursor"]
        body = {"items": [{"identification": f"{size}-{n}"} for n in range(size)]}
        made = counted(lab.technician, f"/instruments/{model['id']}/copies", body, "copy")["items"]
        seen = [{"id": one["id"], "version": one["version"]} for one in made]
        body = {"instruments": seen, "changes": {"manufacturer": "Maker"}}
        counted(lab.technician, "/instruments/bulk-edit", body, "edit")
        body = {"instrument_ids": [one["id"] for one in made]}
        counted(lab.customer_a, "/calibration-requests", body, "request")
        order = counted(lab.technician, orders.ORDERS, orders.body(lab, made), "receive")
        ended = [orders.end(lab, item)["id"] for item in order["items"]]
        body = {"item_ids": ended, "received_by": "The courier"}
        counted(lab.technician, orders.path(order, "deliver"), body, "deliver")

    # The first round also writes what is written once, such as a token's last use.
    assert {name: many - few for name, (_, few, many) in counts.items() if many > few} == {}
    rows = lab.auditor.read("/audit", record_id=[one["id"] for one in made])["items"]
    assert [row["action"] for row in rows] == ["update"] * 12 + ["create"] * 12
    told = Counter(each["type"] for each in lab.customer_a.read("/changes", since=since)["items"])
    assert told == {"instrument": 12, "calibration-request": 1, "work-order": 1}
    assert problems(lab.database) == []
