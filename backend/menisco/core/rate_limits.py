"""Fixed-window rate limits. They are counted in the side store, which replicas share."""

import math
from datetime import timedelta

from sqlalchemy import case
from sqlmodel import col, delete

from menisco.core import clock
from menisco.core.database import Database, Db
from menisco.core.errors import TooManyRequests
from menisco.core.models import RateWindow
from menisco.core.sealing import digest


def hit(database: Database, key: str, *, most: int, seconds: int, count: int = 1) -> None:
    """Count attempts. It needs no write lock, and a later refusal does not undo it."""
    now = clock.now()
    ended = col(RateWindow.ends_at) <= now
    new = database.side.insert(RateWindow).values(
        key=digest(key), ends_at=now + timedelta(seconds=seconds), hits=count
    )
    counted = new.on_conflict_do_update(
        index_elements=["key"],
        set_={
            "hits": case((ended, count), else_=col(RateWindow.hits) + count),
            "ends_at": case((ended, new.excluded.ends_at), else_=col(RateWindow.ends_at)),
        },
    ).returning(col(RateWindow.hits), col(RateWindow.ends_at))
    with database.side.connection() as connection:
        hits, ends_at = connection.execute(counted).one()
    if hits - count >= most:
        wait = math.ceil((ends_at - now).total_seconds())
        refusal = TooManyRequests("too-many-requests", seconds=wait)
        refusal.headers["Retry-After"] = str(wait)
        raise refusal


def forget(db: Db, key: str) -> None:
    clear(db.database, key)


def clear(database: Database, *keys: str) -> None:
    with database.side.connection() as connection:
        connection.execute(delete(RateWindow).where(col(RateWindow.key).in_(map(digest, keys))))


def sweep(database: Database) -> None:
    with database.side.connection() as connection:
        connection.execute(delete(RateWindow).where(col(RateWindow.ends_at) <= clock.now()))
