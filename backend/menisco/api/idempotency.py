"""`Idempotency-Key`: a retried POST gets the first answer and makes no second record."""

from datetime import timedelta

from fastapi import Request, Response
from sqlmodel import col, delete

from menisco.core import clock
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.models import StoredResponse
from menisco.core.sealing import digest, seal, unseal

KEPT_FOR = timedelta(days=7)


class Replay(Exception):
    def __init__(self, response: Response) -> None:
        self.response = response


def replay_if_seen(request: Request, db: Db) -> None:
    """Called once the caller is known, and again if the write lock is taken only later."""
    key = _key(request, db)
    stored = db.get(StoredResponse, key) if key else None
    if stored is None or stored.expires_at <= clock.now():
        return
    if stored.request_sha256 != _fingerprint(request):
        raise Refusal("idempotency-key-reused", "Idempotency-Key")
    body = unseal(db.settings, stored.sealed_body)
    raise Replay(Response(body, stored.status, {"Idempotent-Replayed": "true"}, stored.media_type))


def remember(request: Request, db: Db, response: Response) -> None:
    """Keep the answer, in the transaction that made the record."""
    if key := _key(request, db):
        sealed = seal(db.settings, bytes(response.body))
        db.exec(delete(StoredResponse).where(col(StoredResponse.expires_at) <= clock.now()))
        db.merge(
            StoredResponse(
                key=key,
                request_sha256=_fingerprint(request),
                status=response.status_code,
                media_type=response.media_type,
                sealed_body=sealed,
                expires_at=clock.now() + KEPT_FOR,
            )
        )


def _key(request: Request, db: Db) -> str | None:
    given = request.headers.get("idempotency-key")
    applies = given and request.method == "POST" and (db.writes or db.on_lock) and db.actor.id
    return digest(f"{db.actor.id} {given}") if applies else None


def _fingerprint(request: Request) -> str:
    return digest(f"{request.url.path}?{request.url.query} ".encode() + request.state.body)
