"""The web application."""

from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager

from fastapi import FastAPI

from menisco import wiring
from menisco.api import problems
from menisco.api.compression import Assets, CompressedLists
from menisco.api.document import DescribedApp
from menisco.api.head import HeadAsGet
from menisco.api.headers import SecurityHeaders
from menisco.api.lingering import Lingering
from menisco.api.progress import Followed
from menisco.api.routing import Queues
from menisco.core import assembly
from menisco.core.database import Database
from menisco.core.engines import CONCURRENT_REQUESTS
from menisco.core.settings import Settings
from menisco.core.version import __version__

API = "/api/v1"


def connect(app: FastAPI, kept: int = CONCURRENT_REQUESTS) -> Database:
    """What a process needs before it answers requests. Call it on the event loop."""
    database = app.state.database = Database(app.state.settings, kept)
    app.state.queues = Queues()
    return database


def create_app(settings: Settings | None = None) -> FastAPI:
    """The database must have been migrated."""
    assembly.complete()
    settings = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        database = connect(app)
        with ExitStack() as stack:
            stack.callback(database.close)
            for module in wiring.modules("background"):
                stack.enter_context(module.running(database))
            yield

    app = DescribedApp(
        title="Menisco",
        version=__version__,
        summary="Volume and density calibration, from weighings to certificates.",
        lifespan=lifespan,
        openapi_url=f"{API}/openapi.json",
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.settings = settings
    problems.install(app)
    app.add_middleware(CompressedLists, prefix=API)
    app.add_middleware(HeadAsGet)
    app.add_middleware(SecurityHeaders)
    app.add_middleware(Lingering)
    app.add_middleware(Followed)
    for module in wiring.modules("routes"):
        app.include_router(module.router, prefix=API)
        if hasattr(module, "pages"):
            app.include_router(module.pages, include_in_schema=False)
    if (assets := settings.web_dir / "assets").is_dir():
        app.mount("/assets", Assets(directory=assets))
    if settings.web_dir.is_dir():
        app.frontend("/", directory=settings.web_dir, fallback="index.html")
    return app
