"""One JSON object a line, on standard error, with no secret in it.

A request is logged by its route's pattern, never by its path or query: those can hold a
verification code, a share link's secret or what someone searched for.
"""

import json
import logging
import os
import re
import sys
import time
import traceback
import uuid
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from menisco.core import engines
from menisco.core.settings import Settings

HIDDEN = "[hidden]"
# Tokens; the credentials, path and query of any address; secrets in a path on its own.
_SECRETS = (
    (re.compile(r"menisco_[\w-]{20,}"), HIDDEN),
    (re.compile(r"(://)\S*@"), r"\1"),
    (re.compile(r"(://[^\s/?#]*)[/?#][^\s'\"]+"), rf"\1/{HIDDEN}"),
    (re.compile(r"(/(?:verify|shared|unsubscribe)/|/setup#)[^\s'\"]+"), rf"\1{HIDDEN}"),
)

log = logging.getLogger("menisco.requests")
_request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


class JsonLines(logging.Formatter):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        key = settings.secret_key.get_secret_value() if settings.secret_key else None
        password = engines.url_of(settings).password or os.environ.get("PGPASSWORD")
        self._known = list(filter(None, [key, password, settings.passphrase]))

    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, Any] = {
            "at": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "request_id": _request_id.get(),
            "message": self._clean(record.getMessage()),
            **getattr(record, "fields", {}),
        }
        if record.exc_info and record.exc_info[1]:
            entry["errors"] = self._chain(record.exc_info[1])
        return json.dumps({name: value for name, value in entry.items() if value is not None})

    def _clean(self, text: str) -> str:
        for secret in self._known:
            text = text.replace(secret, HIDDEN)
        for pattern, replacement in _SECRETS:
            text = pattern.sub(replacement, text)
        return text

    def _chain(self, error: BaseException | None) -> list[dict[str, Any]]:
        """First lines only: validators and databases go on to quote the values they were given."""
        chain: list[dict[str, Any]] = []
        while error is not None and len(chain) < 5:
            frames = traceback.extract_tb(error.__traceback__)
            chain.append(
                {
                    "type": type(error).__name__,
                    "message": self._clean(str(error).partition("\n")[0]),
                    "stack": [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames],
                }
            )
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return chain


def configure(settings: Settings) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonLines(settings))
    # On a terminal, a line for each request would scroll the set-up link away.
    level = settings.log_level or ("warning" if sys.stderr.isatty() else "info")
    handler.setLevel(level.upper())
    # Libraries log only warnings. At a lower level httpx would log each webhook's address.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.captureWarnings(True)
    for name in ("menisco", "uvicorn.error"):
        logging.getLogger(name).setLevel(level.upper())


class RequestLog:
    """Also gives each response an `X-Request-ID`, by which its lines can be found."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request_id, started, status = uuid.uuid4().hex[:16], time.perf_counter(), None
        _request_id.set(request_id)

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message)["X-Request-ID"] = request_id
            await send(message)

        try:
            await self.app(scope, receive, send_with_id)
        finally:
            spent_ms = round((time.perf_counter() - started) * 1000, 1)
            fields = _described(scope) | {"status": status, "duration_ms": spent_ms}
            if fields["operation"] != "health" or status != 200:
                log.info("request", extra={"fields": fields})


def _described(scope: Scope) -> dict[str, Any]:
    route, state, record_id = scope.get("route"), scope.get("state", {}), None
    with suppress(ValueError):
        record_id = str(uuid.UUID(scope.get("path_params", {}).get("id", "")))
    user_id = state["db"].actor.id if "db" in state else None
    return {
        "method": scope["method"],
        "route": getattr(route, "path", None),
        "operation": getattr(route, "name", None),
        "record_id": record_id,
        "user_id": user_id and str(user_id),
        "client": scope["client"][0] if scope.get("client") else None,
        "refusal": state.get("refusal"),
    }
