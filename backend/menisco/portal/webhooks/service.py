from sqlmodel import col, select

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.core.i18n import translate
from menisco.core.search import search_text
from menisco.portal.webhooks import destinations, secrets
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import DeliveryOut, WebhookIn, WebhookOut, WebhookPatch
from menisco.records.audit.chain import append, explain
from menisco.records.customers.models import Customer


def create(db: Db, given: WebhookIn) -> tuple[Webhook, str]:
    destinations.check_url(given.url)
    sealed, secret = secrets.new(db.settings)
    return _store(db, Webhook(sealed_secret=sealed, **given.columns())), secret


def update(db: Db, webhook: Webhook, patch: WebhookPatch) -> Webhook:
    if patch.url not in (None, webhook.url):
        destinations.check_url(patch.url)
        _end_pause(db, webhook)
    patch.apply(webhook)
    return _store(db, webhook)


def rotate_secret(db: Db, webhook: Webhook, overlap_hours: int = secrets.USUAL_OVERLAP_H) -> str:
    explain(webhook, "rotate")
    secret = secrets.rotate(db.settings, webhook, overlap_hours)
    db.save(webhook)
    return secret


def redeliver(db: Db, delivery: Delivery) -> Delivery:
    """With the same `webhook-id`, so that a receiver which has it can ignore it."""
    webhook = db.fetch(Webhook, delivery.webhook_id)
    if webhook.archived:
        raise Conflict("record-archived", name=webhook.name)
    append(db, webhook, "redeliver", after={"event": delivery.event, "number": delivery.number})
    _end_pause(db, webhook)
    delivery.try_again()
    return db.save(delivery)


def show(db: Db, webhook: Webhook) -> WebhookOut:
    customer = db.fetch(Customer, webhook.customer_id) if webhook.customer_id else None
    return WebhookOut.of(webhook, customer=customer, overlap_until=secrets.overlap_until(webhook))


def show_delivery(db: Db, delivery: Delivery) -> DeliveryOut:
    attempts = [
        each | {"message": translate(f"webhook-{each['outcome']}", db.language, **each)}
        for each in delivery.attempts
    ]
    return DeliveryOut.of(delivery, attempts=attempts)


def _end_pause(db: Db, webhook: Webhook) -> None:
    paused = select(Delivery).where(col(Delivery.paused_until) > clock.now())
    for delivery in db.exec(paused.filter_by(webhook_id=webhook.id)).all():
        delivery.paused_until = None
        delivery.due_at = delivery.due_at and clock.now()


def _store(db: Db, webhook: Webhook) -> Webhook:
    if webhook.customer_id:
        with db.no_autoflush:
            db.fetch(Customer, webhook.customer_id, "customer_id")
    webhook.search_text = search_text(webhook.name, webhook.url)
    return db.save(webhook)
