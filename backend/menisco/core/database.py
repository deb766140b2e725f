"""Connections and transactions.

Writing transactions run one at a time, across all processes. The audit chain and the certificate
numbers need that order anyway, and it means that a check followed by a write cannot race.
"""

import uuid
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from pydantic import BaseModel
from sqlalchemy import bindparam, inspect, text
from sqlalchemy.orm.util import identity_key
from sqlmodel import Session, SQLModel, select

from menisco.core import assembly, engines
from menisco.core.errors import NotFound, Refusal
from menisco.core.i18n import Language
from menisco.core.settings import Settings
from menisco.core.side_store import SideStore

MOST_HELD = 2000
# Every change to a record adds a row to the audit trail.
_LAST_CHANGE = text("SELECT coalesce(max(sequence), 0) FROM audit_rows")
_CHANGED_SINCE = text("SELECT DISTINCT record_type FROM audit_rows WHERE sequence > :seen")
SESSIONS = ("calibration-sessions",)
"""For `despite`: the record type of the commonest change, an autosave."""

Row = TypeVar("Row", bound=SQLModel)
Found = TypeVar("Found")
Key = ParamSpec("Key")


@dataclass(frozen=True)
class Actor:
    """Who the audit trail names."""

    id: uuid.UUID | None
    name: str


SYSTEM = Actor(None, "system")


class WorkFirst(Exception):
    """Raise it, if `Db.may_restart`, on meeting slow work under the lock.

    The request is undone, `work` is done with no lock, and the request starts again. `work` uses
    no record, and keeps its answer in `Db.info`.
    """

    def __init__(self, work: Callable[[], object]) -> None:
        self.work = work


@cache
def _by_id(table: Any) -> Any:
    return select(table).where(inspect(table).primary_key[0] == bindparam("id"))


@cache
def _by_ids(table: Any) -> Any:
    return select(table).where(inspect(table).primary_key[0].in_(bindparam("ids", expanding=True)))


class Db(Session):
    """One transaction, with who acts in it."""

    def __init__(self, database: "Database", *, writes: bool, actor: Actor = SYSTEM) -> None:
        super().__init__(database.engines[writes], expire_on_commit=False)
        self.database = database
        self.settings = database.settings
        self.writes = writes
        self.actor = actor
        self.token_id: uuid.UUID | None = None
        """The sign-in or API token with which the actor came."""
        self.language: Language = "en"
        self.customer_id: uuid.UUID | None = None
        """When set, every query sees only this customer's rows."""
        self.finishers: list[Callable[[], BaseModel | None]] = []
        """Run after the commit, with no lock held. A model returned becomes the response."""
        self.on_rollback: Callable[[], None] | None = None
        self.on_lock: Callable[[], None] | None = None
        self.may_restart = False
        self._held: dict[int, SQLModel] = {}

    def rollback(self) -> None:
        """Call it before slow work: it gives up the connection, and a request's place too."""
        super().rollback()
        self.info.pop("remembered", None)
        if self.on_rollback:
            self.on_rollback()

    def lock_after(self, work: Callable[[], Found], *, despite: Collection[str] = ()) -> Found:
        """Do `work`, which only reads, and then take the write lock. Its answer is still true.

        If anything was stored meanwhile, `work` is done again under the lock, on records loaded
        anew. So it must fetch its own records, and keep what is slow to compute in `info`.
        `despite` names the trail's record types whose changes cannot alter its answer.
        """
        found = work()
        if self.writes:
            return found
        seen = self.scalar(_LAST_CHANGE)
        self.commit()
        self.info.pop("remembered", None)
        self.bind, self.writes, self.on_rollback = self.database.engines[True], True, None
        changed = set(self.scalars(_CHANGED_SINCE, {"seen": seen}))
        if stale := bool(changed - set(despite)):
            self.expunge_all()
        if changed and self.on_lock:
            self.on_lock()
        return work() if stale else found

    def hold(self, *records: SQLModel) -> None:
        """Keep loaded records at hand: the session itself forgets what nothing refers to."""
        if len(self._held) > MOST_HELD:
            self._held.clear()
        self._held.update({id(record): record for record in records})

    def get(self, entity: type[Row], ident: Any, **options: Any) -> Row | None:  # type: ignore[override]
        """As `Session.get`, which would build its statement anew each time."""
        plain = isinstance(ident, uuid.UUID) and not options
        if not plain or identity_key(entity, ident) in self.identity_map:
            return super().get(entity, ident, **options)
        found: Row | None = self.exec(_by_id(entity), params={"id": ident}).first()
        return found

    def fetch(self, table: type[Row], record_id: uuid.UUID, field: str | None = None) -> Row:
        """The record, or a 404; a 422 that names `field` when the id came in that field."""
        record = self.get(table, record_id)
        if record is None:
            raise Refusal("record-unknown", field) if field else NotFound("record-not-found")
        self.hold(record)
        return record

    def preload(self, table: type[Row], ids: Iterable[uuid.UUID | None]) -> None:
        """Load these records in one query, so that fetching each needs none."""
        if wanted := set(ids) - {None}:
            self.hold(*self.exec(_by_ids(table), params={"ids": list(wanted)}))

    def save(self, record: Row) -> Row:
        self.add(record)
        self.flush()
        return record


def remembered(
    look_up: Callable[Concatenate[Db, Key], Found],
) -> Callable[Concatenate[Db, Key], Found]:
    """A transaction that only reads asks once. The arguments after `db` must be hashable."""

    @wraps(look_up)
    def once(db: Db, /, *key: Key.args, **named: Key.kwargs) -> Found:
        if db.writes or named:
            return look_up(db, *key, **named)
        known: dict[Any, Found] = db.info.setdefault("remembered", {}).setdefault(look_up, {})
        if key not in known:
            known[key] = look_up(db, *key, **named)
        return known[key]

    return once


class Database:
    def __init__(self, settings: Settings, kept: int = engines.CONCURRENT_REQUESTS) -> None:
        assembly.complete()
        self.settings = settings
        self.engine = engines.connect(settings, kept)
        self.engines = {
            writes: self.engine.execution_options(menisco_writes=writes) for writes in (False, True)
        }
        self.side = SideStore(self.engine.url)

    @contextmanager
    def reading(self) -> Iterator[Db]:
        with Db(self, writes=False) as db:
            yield db

    @contextmanager
    def writing(self, actor: Actor = SYSTEM, *, wait_s: float | None = None) -> Iterator[Db]:
        """Commits on success. Never open one inside another: it would wait for itself.

        With `wait_s`, it takes the lock at once, and fails as a busy database after that long.
        """
        with Db(self, writes=True, actor=actor) as db:
            if wait_s is not None:
                db.bind = self.engines[True].execution_options(menisco_lock_wait_s=wait_s)
                db.connection()
            yield db
            db.commit()
        for finish in db.finishers:
            finish()

    def close(self) -> None:
        self.side.close()
        self.engine.dispose()
