"""The receipt and the delivery note, in the language of the order."""

import uuid
from typing import Any

from menisco.calibrations.certificates.outcome import FAILING
from menisco.calibrations.sessions.drafts import language_for
from menisco.core import files
from menisco.core.database import Db
from menisco.core.errors import Conflict, NotFound
from menisco.orders import delivering, progress
from menisco.orders.listed import Listed, listed
from menisco.orders.models import WorkOrder
from menisco.pdf import render_html, render_pdf
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory import service as laboratories


def receipt(db: Db, order: WorkOrder) -> bytes:
    items = progress.of_order(db, order)
    db.preload(Instrument, (one.item.instrument_id for one in items))
    return _render(db, order, "receipt", items=[listed(db, one) for one in items])


def delivery_note(db: Db, order: WorkOrder, delivery_id: uuid.UUID | None) -> bytes:
    """Of one delivery, or else of each. It says what was true when the items left."""
    every = delivering.of_order(db, order)
    chosen = [one for one in every if delivery_id in (None, one.id)]
    if not chosen:
        raise NotFound("record-not-found") if delivery_id else Conflict("order-nothing-delivered")
    total = len(progress.of_order(db, order))
    notes = [
        {
            "delivery": one,
            "listed": [Listed.model_validate(item) for item in one.items],
            "left": total - sum(len(each.items) for each in every[: one.sequence]),
        }
        for one in chosen
    ]
    return _render(db, order, "delivery_note", notes=notes, failing=FAILING)


def _render(db: Db, order: WorkOrder, name: str, **context: Any) -> bytes:
    laboratory = laboratories.current(db)
    html = render_html(
        f"orders/templates/{name}.html",
        language_for(db, order.language, order.customer_id),
        laboratory=laboratory,
        customer=db.fetch(Customer, order.customer_id),
        order=order,
        **context,
    )
    images = {"logo": files.load(db, laboratory.logo)} if laboratory.logo else {}
    db.rollback()
    return render_pdf(
        html, stylesheets=["orders/templates/orders.css"], images=images, time_limit=120
    )
