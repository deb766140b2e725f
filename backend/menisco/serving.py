"""What `menisco serve` does around the application."""

import errno
import gc
import json
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from importlib.resources import files
from ipaddress import ip_address
from typing import TYPE_CHECKING

import uvicorn
from starlette.types import ASGIApp
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.supervisors import Multiprocess

from menisco.core.errors import Conflict, Refusal
from menisco.core.settings import Settings
from menisco.operations import logs
from menisco.operations.tls import Tls

if TYPE_CHECKING:
    from fastapi import FastAPI

SHUTDOWN_WAIT_S = 25
# PostgreSQL allows 100 connections by default.
CONNECTIONS_KEPT_BY_A_LANE = 3


def bind(host: str, port: int) -> socket.socket:
    """Before anything slow, so that a busy port is reported at once."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    if os.name == "posix":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            raise Conflict("port-busy", port=port) from None
        raise Refusal("cannot-listen", host=host, port=port, reason=error.strerror) from None
    return listener


def is_loopback(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def own_url(host: str, port: int, scheme: str = "http") -> str:
    name = "localhost" if host in ("0.0.0.0", "::", "") else f"[{host}]" if ":" in host else host
    return f"{scheme}://{name}:{port}"


class _PromptlyClosed(H11Protocol):
    """At a stop, asyncio would wait half a minute for each idle client to answer TLS's goodbye."""

    def shutdown(self) -> None:
        if self.cycle is None or self.cycle.response_complete:
            self.transport.abort()
        else:
            super().shutdown()


def configured(settings: Settings, workers: int, tls: Tls | None = None) -> uvicorn.Config:
    config = uvicorn.Config(
        f"{__name__}:application",
        factory=True,
        workers=workers,
        http=_PromptlyClosed if tls else "auto",
        ws="none",
        lifespan="on",
        log_config=None,
        access_log=False,
        server_header=False,
        forwarded_allow_ips=settings.trusted_proxies,
        # Longer than a proxy keeps an idle connection, so that it never reuses a closed one.
        timeout_keep_alive=75,
        timeout_graceful_shutdown=SHUTDOWN_WAIT_S,
        timeout_worker_healthcheck=60,
        ssl_certfile=tls.certificate_file if tls else None,
        ssl_keyfile=tls.key_file if tls else None,
    )
    if workers == 1:
        config.load()
    return config


def serve(config: uvicorn.Config, listener: socket.socket) -> bool:
    """Until told to stop. False if it could not start."""
    if config.workers > 1:
        Multiprocess(config, sockets=[listener]).run()
        return True
    server = uvicorn.Server(config)
    server.run(sockets=[listener])
    return server.started


def application() -> ASGIApp:
    """Called once in each server process."""
    # What is loaded now lasts as long as the process: no collection need ever look at it.
    gc.disable()
    from fastapi.routing import iter_route_contexts

    from menisco.app import create_app

    settings = Settings()
    logs.configure(settings)
    app = create_app(settings)
    # FastAPI would build each route's validators during the first request that passes it.
    list(iter_route_contexts(app.routes))
    warm_engine()
    gc.freeze()
    gc.enable()
    served = _with_lanes(app)
    _end_with_parent()
    return served


def _with_lanes(app: "FastAPI") -> ASGIApp:
    from fastapi.routing import iter_route_contexts

    from menisco import wiring
    from menisco.api import lanes
    from menisco.app import connect
    from menisco.pdf import pool

    logged = logs.RequestLog(app)
    if not lanes.AVAILABLE:
        return logged

    def routes(names: Sequence[str]) -> Iterator[str]:
        for route in iter_route_contexts(app.routes):
            if any(fnmatchcase(route.name or "", name) for name in names):
                yield from (f"{method} {route.path}" for method in route.methods or ())

    def for_long_work() -> ASGIApp:
        connect(app, CONNECTIONS_KEPT_BY_A_LANE)
        return logged

    def for_issuing() -> ASGIApp:
        pool.warm_up()
        return for_long_work()

    # A thread that wants its turn gets it after 1 ms, and not after 5.
    sys.setswitchinterval(0.001)
    served = lanes.Lane(logged, routes(wiring.LONG_WORK), for_long_work)
    served = lanes.Lane(served, routes(wiring.ISSUING + wiring.MANY_AT_ONCE), for_issuing)
    pool.shared.rarely_used = True
    return served


def warm_engine() -> None:
    """Importing the numerical libraries takes seconds, which the first reading should not pay."""
    from menisco.metrology.engine import calculate

    example = (
        files("menisco.assurance.software_validation")
        / "examples"
        / "micropipette-three-points.json"
    )
    calculate(json.loads(example.read_bytes()))


def _end_with_parent() -> None:
    """Workers that outlived a killed parent would keep its port from the next start."""
    if parent := multiprocessing.parent_process():

        def wait() -> None:
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)

        threading.Thread(target=wait, daemon=True).start()
