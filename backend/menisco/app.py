"""The web application."""

from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager

from fastapi import FastAPI

from menisco import __version__
from menisco.api import problems
from menisco.api.headers import SecurityHeaders
from menisco.api.lingering import Lingering
from menisco.api.routing import Queues
from menisco.core import features
from menisco.core.database import Database
from menisco.core.settings import Settings

API = "/api/v1"


def create_app(settings: Settings | None = None) -> FastAPI:
    """The database must have been migrated.

    A feature's `routes.py` gives `router`, served under the API's prefix, or `pages`, served at
    the root. Its `background.py` gives `running(database)`, a context that lasts while we serve.
    """
    settings = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        database = app.state.database = Database(app.state.settings)
        app.state.queues = Queues()
        with ExitStack() as stack:
            stack.callback(database.close)
            for module in features.modules("background"):
                stack.enter_context(module.running(database))
            yield

    app = FastAPI(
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
    app.add_middleware(SecurityHeaders)
    app.add_middleware(Lingering)
    for module in features.modules("routes"):
        if hasattr(module, "router"):
            app.include_router(module.router, prefix=API)
        if hasattr(module, "pages"):
            app.include_router(module.pages, include_in_schema=False)
    if settings.web_dir.is_dir():
        app.frontend("/", directory=settings.web_dir, fallback="index.html")
    return app
