"""Empties the outbox while the server runs."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from menisco.core.database import Database
from menisco.portal.webhooks import destinations, outbox

LOOK_EVERY_S = 1.0

log = logging.getLogger(__name__)


@contextmanager
def running(database: Database) -> Iterator[None]:
    destinations.WebhookSettings()  # a mistyped network stops the start, not each delivery
    stop = threading.Event()

    def work() -> None:
        while not stop.wait(LOOK_EVERY_S):
            try:
                while not stop.is_set() and outbox.deliver_due(database):
                    pass
            except Exception:
                log.exception("webhooks could not be delivered; trying again")
                stop.wait(10 * LOOK_EVERY_S)

    thread = threading.Thread(target=work, name="webhooks", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
