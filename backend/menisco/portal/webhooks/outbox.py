"""The webhooks' channel of the outbox."""

from datetime import timedelta

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.sealing import unseal
from menisco.portal.outbox import ATTEMPTS_KEPT, BACK_OFF_S, Channel, Ending
from menisco.portal.webhooks import sending
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import Attempt

__all__ = ["ATTEMPTS_KEPT", "AT_ONCE", "BACK_OFF_S", "CLAIM", "deliver_due"]

CLAIM = timedelta(seconds=2 * sending.TIME_LIMIT_S * sending.MOST_ADDRESSES)
AT_ONCE = 4


def deliver_due(database: Database) -> int:
    """Returns how many it tried."""
    return Channel(Delivery, _sendable, _attempt, CLAIM, AT_ONCE).deliver_due(database)


def _sendable() -> SelectOfScalar[Delivery]:
    return select(Delivery).join(Webhook).where(~col(Webhook.archived))


def _attempt(database: Database, delivery: Delivery) -> tuple[Attempt, Ending | None]:
    with database.reading() as db:
        webhook = db.fetch(Webhook, delivery.webhook_id)
    try:
        key = unseal(database.settings, webhook.sealed_secret)
    except Refusal:
        return Attempt(at=clock.now(), outcome="unsigned"), None
    attempt = sending.send(webhook.url, key, str(delivery.id), delivery.body)
    return attempt, "delivered" if attempt.outcome == "delivered" else None
