from collections.abc import Iterator
from contextlib import contextmanager

from menisco.core.database import Database


@contextmanager
def running(database: Database) -> Iterator[None]:
    yield
