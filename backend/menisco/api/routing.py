"""Runs each request as one transaction, committed before the response is sent."""

from collections.abc import Callable, Coroutine
from contextlib import AsyncExitStack
from typing import Any, TypeVar

import anyio
from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute
from pydantic_core import from_json

from menisco.api import bodies, idempotency
from menisco.api.problems import PROBLEM_RESPONSES, language_of
from menisco.core.database import CONCURRENT_REQUESTS, Db
from menisco.core.schemas import RecordOut

FILE_MEDIA_TYPE = "application/octet-stream"

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])


def router(prefix: str, tag: str) -> APIRouter:
    return APIRouter(
        prefix=prefix, tags=[tag], route_class=TransactionalRoute, responses=PROBLEM_RESPONSES
    )


def read_only(endpoint: Endpoint) -> Endpoint:
    """For a POST that stores nothing, or opens its own short `database.writing()`."""
    vars(endpoint)["read_only"] = True
    return endpoint


class Queues:
    """Requests wait here, on the event loop, so that no thread ever waits for a connection."""

    def __init__(self) -> None:
        self.requests = anyio.Semaphore(CONCURRENT_REQUESTS)
        self.writer = anyio.Semaphore(1)
        self.finishers = anyio.CapacityLimiter(CONCURRENT_REQUESTS // 2)


class TransactionalRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def transact(request: Request) -> Response:
            await self._take_body(request)
            writes = request.method != "GET" and not hasattr(self.endpoint, "read_only")
            queues: Queues = request.app.state.queues
            async with AsyncExitStack() as stack:
                if writes:
                    await stack.enter_async_context(queues.writer)
                await stack.enter_async_context(queues.requests)
                db = request.state.db = Db(request.app.state.database, writes=writes)
                db.language = language_of(request)
                try:
                    response = await handle(request)
                    if writes:
                        await anyio.to_thread.run_sync(_commit, request, db, response)
                except idempotency.Replay as replay:
                    response = replay.response
                finally:
                    with anyio.CancelScope(shield=True):
                        await anyio.to_thread.run_sync(db.close)
            if db.finishers:
                await anyio.to_thread.run_sync(
                    _finish, request, db, response, limiter=queues.finishers
                )
            model = self.response_model
            if isinstance(model, type) and issubclass(model, RecordOut):
                response.headers["ETag"] = f'"{from_json(bytes(response.body))["version"]}"'
            return response

        return transact

    async def _take_body(self, request: Request) -> None:
        media_type = getattr(self.body_field and self.body_field.field_info, "media_type", None)
        limit = bodies.FILE_LIMIT if media_type == FILE_MEDIA_TYPE else bodies.JSON_LIMIT
        body = await bodies.read_body(request, limit)
        # Starlette caches a body and its JSON under these names; FastAPI then uses ours.
        request.state.body = request._body = request._json = body
        if body and media_type == "application/json":
            request._json = bodies.parse_json(body, request.headers.get("content-type", ""))


def _commit(request: Request, db: Db, response: Response) -> None:
    idempotency.remember(request, db, response)
    db.commit()


def _finish(request: Request, db: Db, response: Response) -> None:
    for finish in db.finishers:
        if (final := finish()) is not None:
            response.body = final.model_dump_json().encode()
            response.headers["Content-Length"] = str(len(response.body))
            if "idempotency-key" in request.headers:
                with db.database.writing(db.actor) as again:
                    idempotency.remember(request, again, response)
