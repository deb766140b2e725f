"""The webhooks' channel of the outbox."""

from datetime import timedelta
from typing import cast

from sqlalchemy.orm import aliased
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.i18n import Language, translate
from menisco.portal.outbox import ATTEMPTS_KEPT, BACK_OFF_S, Channel, Ending
from menisco.portal.webhooks import secrets, sending
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import Attempt
from menisco.records.audit.chain import explain
from menisco.records.laboratory import service as laboratories

__all__ = ["ATTEMPTS_KEPT", "AT_ONCE", "BACK_OFF_S", "CLAIM", "deliver_due"]

CLAIM = timedelta(seconds=2 * sending.TIME_LIMIT_S * sending.MOST_ADDRESSES)
AT_ONCE = 4


def deliver_due(database: Database) -> int:
    """Returns how many it tried."""
    return Channel(Delivery, _sendable, _attempt, CLAIM, AT_ONCE).deliver_due(database)


def _sendable() -> SelectOfScalar[Delivery]:
    answered = aliased(Delivery)
    paused = select(answered.webhook_id).where(col(answered.paused_until) > clock.now())
    return (
        select(Delivery).join(Webhook).where(~col(Webhook.archived), col(Webhook.id).not_in(paused))
    )


def _attempt(database: Database, delivery: Delivery) -> tuple[Attempt, Ending | None]:
    with database.reading() as db:
        webhook = db.fetch(Webhook, delivery.webhook_id)
    try:
        key, *former = secrets.keys(database.settings, webhook)
    except Refusal:
        return Attempt(at=clock.now(), outcome="unsigned"), None
    attempt = sending.send(webhook.url, key, str(delivery.id), delivery.body, former)
    if attempt.outcome == "gone":
        _stop(database, webhook, attempt)
        return attempt, "failed"
    return attempt, "delivered" if attempt.outcome == "delivered" else None


def _stop(database: Database, tried: Webhook, attempt: Attempt) -> None:
    """Unless its address was corrected while the attempt was under way."""
    with database.writing() as db:
        webhook = db.fetch(Webhook, tried.id)
        if webhook.url == tried.url:
            language = cast(Language, laboratories.current(db).language)
            reason = translate("webhook-gone", language, http_status=attempt.http_status)
            explain(webhook, "stop", reason)
            webhook.archived = True
