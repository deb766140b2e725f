"""Delivers what is due, at least once, whichever process gets there first."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from sqlmodel import col, select
from sqlmodel.sql.expression import Select

from menisco.core import clock
from menisco.core.database import Database
from menisco.core.errors import Refusal
from menisco.core.sealing import unseal
from menisco.portal.webhooks import sending
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import Attempt

# Quick at first, for a receiver that is restarting; about three days in all.
BACK_OFF_S = (5, 30, 120, 600, 1800, 7200, 18000, 36000, 50400, 72000, 86400)
# A process that dies while sending leaves its claim; after this long, another takes over.
CLAIM = timedelta(seconds=2 * sending.TIME_LIMIT_S * sending.MOST_ADDRESSES)
AT_ONCE = 4
ATTEMPTS_KEPT = 50


def deliver_due(database: Database) -> int:
    """Returns how many it tried."""
    with database.reading() as db:
        if db.exec(_due()).first() is None:
            return 0
    with database.writing() as db:
        claimed = db.exec(_due()).all()
        for delivery, _ in claimed:
            delivery.due_at = clock.now() + CLAIM
    with ThreadPoolExecutor(AT_ONCE) as threads:
        return len(list(threads.map(lambda pair: _deliver(database, *pair), claimed)))


def _due() -> Select[Delivery, Webhook]:
    waiting = select(Delivery, Webhook).join(Webhook).where(~col(Webhook.archived))
    due_at = col(Delivery.due_at)
    return waiting.where(due_at <= clock.now()).order_by(due_at).limit(AT_ONCE)


def _deliver(database: Database, claimed: Delivery, webhook: Webhook) -> None:
    try:
        key = unseal(database.settings, webhook.sealed_secret)
    except Refusal:
        attempt = Attempt(at=clock.now(), outcome="unsigned")
    else:
        attempt = sending.send(webhook.url, key, str(claimed.id), claimed.body)
    with database.writing() as db:
        delivery = db.fetch(Delivery, claimed.id)
        noted = attempt.model_dump(mode="json", exclude={"message"})
        delivery.attempts = [*delivery.attempts, noted][-ATTEMPTS_KEPT:]
        if attempt.outcome == "delivered":
            delivery.status, delivery.due_at = "delivered", None
        elif delivery.status == "pending" and delivery.failures < len(BACK_OFF_S):
            delivery.due_at = clock.now() + timedelta(seconds=BACK_OFF_S[delivery.failures])
            delivery.failures += 1
        elif delivery.status == "pending":
            delivery.status, delivery.due_at = "failed", None
