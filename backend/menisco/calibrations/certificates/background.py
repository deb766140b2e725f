"""At start, warms a renderer and makes the PDFs that a crash left unmade."""

import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from menisco import pdf as documents
from menisco.calibrations.certificates import rendering
from menisco.core.database import Database


@contextmanager
def running(database: Database) -> Iterator[None]:
    # The renderers need no stopping: they exit when this process does.
    documents.warm_up()
    stop = threading.Event()

    def catch_up(certificate_ids: list[uuid.UUID]) -> None:
        for certificate_id in certificate_ids:
            if not stop.is_set():
                rendering.render_if_possible(database, certificate_id)

    thread = threading.Thread(target=catch_up, args=[rendering.pending(database)], daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
