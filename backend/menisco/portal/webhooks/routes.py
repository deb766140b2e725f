import uuid
from typing import Annotated

from fastapi import Query
from sqlmodel import select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.portal.webhooks import secrets, service
from menisco.portal.webhooks.models import Delivery, Webhook
from menisco.portal.webhooks.schemas import (
    DeliveryOut,
    DeliveryStatus,
    WebhookIn,
    WebhookOut,
    WebhookPatch,
    WebhookWithSecret,
)
from menisco.records.accounts.guards import CanAdminister, CanOversee

router = routing.router("", "webhooks")


@router.get("/webhooks")
def list_webhooks(
    db: Tx, _: CanOversee, paging: PageQuery, archived: bool = False
) -> Page[WebhookOut]:
    query = select(Webhook).where(Webhook.archived == archived, matches(Webhook, paging.q))
    return paginate(db, query, paging, lambda webhook: service.show(db, webhook))


@router.post("/webhooks", status_code=201)
def create_webhook(db: Tx, _: CanAdminister, given: WebhookIn) -> WebhookWithSecret:
    webhook, secret = service.create(db, given)
    return WebhookWithSecret.of(service.show(db, webhook), secret=secret)


@router.get("/webhooks/{id}")
def get_webhook(db: Tx, _: CanOversee, id: uuid.UUID) -> WebhookOut:
    return service.show(db, db.fetch(Webhook, id))


@router.patch("/webhooks/{id}")
def update_webhook(
    db: Tx, _: CanAdminister, id: uuid.UUID, patch: WebhookPatch, if_match: IfMatch
) -> WebhookOut:
    return service.show(db, service.update(db, if_match.require(db.fetch(Webhook, id)), patch))


@router.post("/webhooks/{id}/rotate-secret")
def rotate_webhook_secret(
    db: Tx,
    _: CanAdminister,
    id: uuid.UUID,
    overlap_hours: Annotated[
        int, Query(ge=0, le=168, description="How long the former secret signs too; 0 if it leaked")
    ] = secrets.USUAL_OVERLAP_H,
) -> WebhookWithSecret:
    webhook = db.fetch(Webhook, id)
    secret = service.rotate_secret(db, webhook, overlap_hours)
    return WebhookWithSecret.of(service.show(db, webhook), secret=secret)


@router.get("/webhooks/{id}/deliveries")
def list_webhook_deliveries(
    db: Tx, _: CanOversee, id: uuid.UUID, paging: PageQuery, status: DeliveryStatus | None = None
) -> Page[DeliveryOut]:
    """The log: newest first, each with its attempts."""
    query = where_given(select(Delivery), webhook_id=db.fetch(Webhook, id).id, status=status)
    return paginate(db, query, paging, lambda delivery: service.show_delivery(db, delivery))


@router.post("/webhook-deliveries/{id}/redeliver")
def redeliver_webhook(db: Tx, _: CanAdminister, id: uuid.UUID) -> DeliveryOut:
    return service.show_delivery(db, service.redeliver(db, db.fetch(Delivery, id)))
