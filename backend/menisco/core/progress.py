"""How far a piece of long work has come. Where nobody follows it, counting does nothing."""

from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")


@dataclass
class Count:
    """Either is None while it is not known."""

    done: int | None = None
    total: int | None = None


_followed: ContextVar[Count | None] = ContextVar("progress", default=None)


@contextmanager
def following(count: Count) -> Iterator[None]:
    token = _followed.set(count)
    try:
        yield
    finally:
        _followed.reset(token)


def report(done: int | None, total: int | None) -> None:
    if count := _followed.get():
        count.done, count.total = done, total


def counted(items: Iterable[Item]) -> Iterator[Item]:
    total = len(items) if isinstance(items, Sized) else None
    for done, item in enumerate(items):
        report(done, total)
        yield item
    report(None, None)
