import base64
import secrets

from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.core.i18n import translate
from menisco.core.sealing import seal
from menisco.core.search import search_text
from menisco.portal.webhooks import destinations
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import DeliveryOut, WebhookIn, WebhookOut, WebhookPatch
from menisco.records.audit.chain import append, explain
from menisco.records.customers.models import Customer


def create(db: Db, given: WebhookIn) -> tuple[Webhook, str]:
    destinations.check_url(given.url)
    sealed, secret = _new_secret(db)
    return _store(db, Webhook(sealed_secret=sealed, **given.columns())), secret


def update(db: Db, webhook: Webhook, patch: WebhookPatch) -> Webhook:
    if patch.url not in (None, webhook.url):
        destinations.check_url(patch.url)
    patch.apply(webhook)
    return _store(db, webhook)


def rotate_secret(db: Db, webhook: Webhook) -> str:
    explain(webhook, "rotate")
    webhook.sealed_secret, secret = _new_secret(db)
    db.save(webhook)
    return secret


def redeliver(db: Db, delivery: Delivery) -> Delivery:
    """With the same `webhook-id`, so that a receiver which has it can ignore it."""
    webhook = db.fetch(Webhook, delivery.webhook_id)
    if webhook.archived:
        raise Conflict("record-archived", name=webhook.name)
    append(db, webhook, "redeliver", after={"event": delivery.event, "number": delivery.number})
    delivery.try_again()
    return db.save(delivery)


def show(db: Db, webhook: Webhook) -> WebhookOut:
    customer = db.fetch(Customer, webhook.customer_id) if webhook.customer_id else None
    return WebhookOut.of(webhook, customer=customer)


def show_delivery(db: Db, delivery: Delivery) -> DeliveryOut:
    attempts = [
        each | {"message": translate(f"webhook-{each['outcome']}", db.language, **each)}
        for each in delivery.attempts
    ]
    return DeliveryOut.of(delivery, attempts=attempts)


def _new_secret(db: Db) -> tuple[bytes, str]:
    key = secrets.token_bytes(32)
    return seal(db.settings, key), f"whsec_{base64.b64encode(key).decode()}"


def _store(db: Db, webhook: Webhook) -> Webhook:
    if webhook.customer_id:
        with db.no_autoflush:
            db.fetch(Customer, webhook.customer_id, "customer_id")
    webhook.search_text = search_text(webhook.name, webhook.url)
    return db.save(webhook)
