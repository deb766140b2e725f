"""Fills the outbox in the transaction that issues or withdraws a certificate."""

from typing import Any

from pydantic_core import to_json
from sqlalchemy import inspect
from sqlmodel import select

from menisco.calibrations.certificates.models import Certificate
from menisco.core import clock
from menisco.core.database import Db
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.records.laboratory import address

_DATA = ("id", "number", "status", "customer_id", "instrument_id", "issued_on", "replaces_id")


def announce(db: Db, _context: Any, _instances: Any) -> None:
    for record in [*db.new, *db.dirty]:
        if not isinstance(record, Certificate):
            continue
        state = inspect(record, raiseerr=True)
        if state.pending:
            _queue(db, "certificate.issued", record)
            if record.replaces_id:
                original = db.fetch(Certificate, record.replaces_id)
                _queue(db, "certificate.amended", original, replaced_by_id=record.id)
        elif record.status == "withdrawn" and state.attrs.status.history.has_changes():
            _queue(db, "certificate.withdrawn", record)


def _queue(db: Db, kind: str, certificate: Certificate, **more: object) -> None:
    now = clock.now()
    data = {name: getattr(certificate, name) for name in _DATA} | more
    data["url"] = address.link(db, f"/api/v1/certificates/{certificate.id}")
    body = to_json({"type": kind, "timestamp": now, "data": data}).decode()
    for webhook in db.exec(select(Webhook).filter_by(archived=False)):
        if kind in webhook.events and webhook.customer_id in (None, certificate.customer_id):
            about: dict[str, Any] = {"event": kind, "number": certificate.number, "body": body}
            db.add(Delivery(webhook_id=webhook.id, created_at=now, due_at=now, **about))
