"""Passes long requests to other processes, so that they hold up no short one.

A process runs one Python thread at a time. Beside a busy thread, a request waits anew after each
query, and a writer would do that with the lock held. A lane is a copy of the server's process at a
lower priority. It answers the requests that it is passed, and ends when the server does.
"""

import asyncio
import logging
import os
import pickle
import re
import signal
import socket
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from typing import Any, NoReturn

from fastapi import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from menisco.api import problems
from menisco.core.errors import Unavailable

log = logging.getLogger(__name__)

# Elsewhere a forked process may not use the system's libraries, and the server does all the work.
AVAILABLE = sys.platform == "linux"
NICENESS = 5
PIECE = 256 * 1024
_PASSED = (
    *("type", "asgi", "http_version", "method", "scheme", "path", "raw_path", "root_path"),
    *("query_string", "headers", "client", "server"),
)

Start = Callable[[], ASGIApp]


class Lane:
    """Answers `routes`, such as "POST /a/{id}", with the application that `start` gives there.

    It leaves other requests to `app`. Make it before the server starts a thread or opens the
    database.
    """

    def __init__(self, app: ASGIApp, routes: Iterable[str], start: Start) -> None:
        self.app = app
        self._routes = re.compile("|".join(re.sub(r"\{\w+\}", "[^/]+", one) for one in routes))
        self._door, inside = socket.socketpair()
        if os.fork() == 0:
            _keep_running(inside, start)
        inside.close()
        self._door.setblocking(False)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        taken = self._routes.fullmatch(f"{scope.get('method')} {scope.get('path')}")
        if not (connection := taken and self._enter()):
            return await self.app(scope, receive, send)
        with closing(await _Line.over(connection)) as line:
            passing = asyncio.create_task(_pass_request(line, scope, receive))
            try:
                await _pass_answer(line, scope, send)
            finally:
                passing.cancel()

    def _enter(self) -> socket.socket | None:
        """None if the lane has gone, or is too far behind."""
        ours, theirs = socket.socketpair()
        with theirs, suppress(OSError):
            socket.send_fds(self._door, [b"."], [theirs.fileno()])
            return ours
        ours.close()
        return None


class _Line:
    """Carries one request's ASGI messages between the two processes."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self._writer = reader, writer

    @classmethod
    async def over(cls, connection: socket.socket) -> "_Line":
        return cls(*await asyncio.open_connection(sock=connection, limit=PIECE))

    async def send(self, message: Message) -> None:
        for piece in _pieces(message):
            packed = pickle.dumps(piece)
            self._writer.write(len(packed).to_bytes(4) + packed)
            await self._writer.drain()

    async def receive(self) -> dict[str, Any]:
        try:
            length = int.from_bytes(await self._reader.readexactly(4))
            return dict(pickle.loads(await self._reader.readexactly(length)))
        except (EOFError, ConnectionError):
            return {"type": "http.disconnect"}

    def close(self) -> None:
        self._writer.close()


def _pieces(message: Message) -> Iterator[Message]:
    """A large file in one piece would stop the server's event loop while it is copied."""
    body, start = message.get("body", b""), 0
    while len(body) - start > PIECE:
        yield {**message, "body": body[start : start + PIECE], "more_body": True}
        start += PIECE
    yield {**message, "body": body[start:]} if start else message


async def _pass_request(line: _Line, scope: Scope, receive: Receive) -> None:
    with suppress(ConnectionError):
        await line.send({name: scope[name] for name in _PASSED if name in scope})
        while (message := await receive())["type"] != "http.disconnect":
            await line.send(message)
        await line.send(message)


async def _pass_answer(line: _Line, scope: Scope, send: Send) -> None:
    started = False
    while (message := await line.receive())["type"] != "http.disconnect":
        started = True
        await send(message)
        if message["type"] == "http.response.body" and not message.get("more_body"):
            return
    if not started:
        refusal = problems.respond(Request(scope), Unavailable("work-interrupted"))
        await refusal(scope, line.receive, send)


def _keep_running(door: socket.socket, start: Start) -> NoReturn:
    """This process only waits, and starts a worker again if one is killed."""
    try:
        _leave_server(door)
        while worker := os.fork():
            if os.waitpid(worker, 0)[1] == 0:
                os._exit(0)
            log.error("A process for long requests ended, and is started again")
            time.sleep(1)
        asyncio.run(_serve(door, start))
    except BaseException:
        log.exception("A process for long requests failed")
    os._exit(1)


def _leave_server(door: socket.socket) -> None:
    # The server decides when to stop, and first waits for the answers that it is owed.
    signal.set_wakeup_fd(-1)
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)
    os.nice(NICENESS)
    # A copy of the server's sockets would keep its port, and the other lanes, open.
    nothing = os.open(os.devnull, os.O_RDWR)
    for number in map(int, os.listdir("/proc/self/fd")):
        with suppress(OSError):
            if number > 2 and number != door.fileno() and stat.S_ISSOCK(os.fstat(number).st_mode):
                os.dup2(nothing, number)


async def _serve(door: socket.socket, start: Start) -> NoReturn:
    answering: set[asyncio.Task[None]] = set()
    app = start()
    while numbers := (await asyncio.to_thread(socket.recv_fds, door, 1, 1))[1]:
        task = asyncio.create_task(_answer(app, socket.socket(fileno=numbers[0])))
        answering.add(task)
        task.add_done_callback(answering.discard)
    # The server has gone. The database rolls back whatever is unfinished.
    os._exit(0)


async def _answer(app: ASGIApp, connection: socket.socket) -> None:
    with closing(await _Line.over(connection)) as line:
        try:
            if (scope := await line.receive())["type"] == "http":
                await app(scope | {"state": {}}, line.receive, line.send)
        except ConnectionError:
            pass
        except Exception:
            log.exception("A long request failed")
