"""A box of 20 micropipettes and 10 flasks. Four items have gone back; the rest are to do."""

import uuid
from typing import Any

from sqlmodel import select

from menisco.calibrations.sessions import drafts
from menisco.calibrations.sessions.schemas import SessionPatch
from menisco.demo.example import Example
from menisco.demo.synthesised import delivered, weighed
from menisco.demo.volumes import AIR
from menisco.orders import delivering, receiving, starting, working
from menisco.orders.models import WorkOrder
from menisco.orders.schemas import DeliveryIn, OrderIn, OrderItemPatch
from menisco.records.procedures.models import Procedure

ORDER = 57

_PIPETTE = {
    "kind": "micropipette", "material": "polypropylene", "unit": "µL", "range_min": "100",
    "range_max": "1000", "division": "1",
}  # fmt: skip
_FLASK = {
    "kind": "flask", "material": "borosilicate", "accuracy_class": "A", "unit": "mL",
    "range_max": "100", "neck_diameter_mm": "13", "line_thickness_mm": "0.3",
}  # fmt: skip


def fill(example: Example) -> None:
    order_id, items = _receive(example)
    good, adjusted, broken, failed = items[0], items[1], items[20], items[21]

    def calibrate(item_id: uuid.UUID, code: str, series: list[dict[str, Any]]) -> uuid.UUID:
        with example.acting("technician") as db:
            procedure_id = db.exec(select(Procedure.id).filter_by(code=code)).one()
            draft = starting.start(db, *working.fetch(db, order_id, item_id), procedure_id)
            readings = draft.readings | {"air": AIR, "series": series}
            given = {"readings": readings, "remarks": example.text("demo-remarks-micropipette")}
            return drafts.update(db, draft, SessionPatch.read(given)).id

    with example.acting("technician") as db:
        work = {name: example.text(f"demo-order-{name}") for name in ("adjustment", "parts")}
        working.update(db, *working.fetch(db, order_id, adjusted), OrderItemPatch.read(work))
        reason = example.text("demo-order-broken")
        working.end_uncalibrated(db, *working.fetch(db, order_id, broken), reason)
    example.issue(calibrate(good, "VOL-MICRO", _points(None, 1.002)))
    both = _points("as-found", 0.984) + _points("as-left", 0.999)
    example.issue(calibrate(adjusted, "VOL-MICRO", both))
    overfull = weighed("overfull", 100.19, 0.002, 5, decimals=4, empty_g=60.4417)
    example.issue(calibrate(failed, "VOL-IN", [{"nominal": "100", "weighings": overfull}]))
    with example.acting("technician") as db:
        handed = DeliveryIn(
            item_ids=[good, adjusted, broken, failed],
            received_by=example.text("demo-order-carrier"),
        )
        delivering.deliver(db, db.fetch(WorkOrder, order_id), handed)


def _receive(example: Example) -> tuple[uuid.UUID, list[uuid.UUID]]:
    pipettes = [
        example.instrument("a", identification=f"MP-2{n:02}", **_PIPETTE) for n in range(1, 21)
    ]
    flasks = [example.instrument("a", identification=f"BV-2{n:02}", **_FLASK) for n in range(1, 11)]
    sound = example.text("demo-item-condition")
    items = [{"instrument_id": each, "condition": sound} for each in pipettes + flasks]
    items[20]["condition"] = example.text("demo-order-cracked")
    given = {
        "customer_id": example.customers["a"],
        "contact": example.text("demo-order-contact"),
        "customer_reference": "PC 4471",
        "received_on": example.days_ago(2),
        "promised_on": example.days_ago(-8),
        "conformity": True,
        "decision_rule": "simple",
        "points_pct": ["10", "50", "100"],
        "adjust": True,
        "items": items,
    }
    with example.acting("technician") as db:
        order = receiving.create(db, OrderIn.read(given))
        return order.id, [item.id for item in receiving.items_of(db, order)]


def _points(stage: str | None, bias: float) -> list[dict[str, Any]]:
    return [
        {"nominal": nominal, "stage": stage, "weighings": delivered(stage, nominal * bias, 0.5)}
        for nominal in (100, 500, 1000)
    ]
