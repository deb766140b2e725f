"""A webhook's signing keys. After a rotation the former ones sign too, for a while, so that the
receiver can change over without refusing a delivery.
"""

import base64
import os
from contextlib import suppress
from datetime import datetime, timedelta

from menisco.core import clock
from menisco.core.errors import Unavailable
from menisco.core.sealing import seal, unseal
from menisco.core.settings import Settings
from menisco.portal.webhooks.models import Webhook

KEY_BYTES = 32
MOST_FORMER = 3
USUAL_OVERLAP_H = 24


def new(settings: Settings) -> tuple[bytes, str]:
    """Sealed, and as it is shown."""
    key = os.urandom(KEY_BYTES)
    return seal(settings, key), f"whsec_{base64.b64encode(key).decode()}"


def overlap_until(webhook: Webhook) -> datetime | None:
    until = webhook.overlap_until
    return until if until and until > clock.now() else None


def keys(settings: Settings, webhook: Webhook) -> list[bytes]:
    """The newest first."""
    found = [unseal(settings, webhook.sealed_secret)]
    if webhook.sealed_former_secrets and overlap_until(webhook):
        former = unseal(settings, webhook.sealed_former_secrets)
        found += [former[at : at + KEY_BYTES] for at in range(0, len(former), KEY_BYTES)]
    return found


def rotate(settings: Settings, webhook: Webhook, overlap_hours: int) -> str:
    """Several former keys are kept: whoever loses a new secret rotates again, while the receiver
    still has the one before it.
    """
    former: list[bytes] = []
    if overlap_hours:
        # Keys that this server can no longer open sign nothing now either.
        with suppress(Unavailable):
            former = keys(settings, webhook)[:MOST_FORMER]
    webhook.sealed_former_secrets = seal(settings, b"".join(former)) if former else None
    webhook.overlap_until = clock.now() + timedelta(hours=overlap_hours) if former else None
    webhook.sealed_secret, shown = new(settings)
    return shown
