"""Fixed-window rate limits, counted in the database so that replicas share them."""

import math
from datetime import timedelta

from sqlmodel import col, delete

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.errors import TooManyRequests
from menisco.core.models import RateWindow
from menisco.core.sealing import digest


def hit(database: Database, key: str, *, most: int, seconds: int, count: int = 1) -> None:
    """Count attempts in a transaction of its own, which a later refusal does not undo."""
    now = clock.now()
    with database.writing() as db:
        db.exec(delete(RateWindow).where(col(RateWindow.ends_at) <= now))
        window = db.get(RateWindow, digest(key)) or RateWindow(
            key=digest(key), ends_at=now + timedelta(seconds=seconds), hits=0
        )
        if window.hits >= most:
            wait = math.ceil((window.ends_at - now).total_seconds())
            refusal = TooManyRequests("too-many-requests", seconds=wait)
            refusal.headers["Retry-After"] = str(wait)
            raise refusal
        window.hits += count
        db.add(window)


def forget(db: Db, key: str) -> None:
    db.exec(delete(RateWindow).where(col(RateWindow.key) == digest(key)))
