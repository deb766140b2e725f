import os
from typing import Annotated

import typer

from menisco.core.i18n import system_language, translate


def run(
    host: Annotated[str, typer.Option(help="Address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Server processes.")] = 1,
) -> None:
    """Migrate the database, then serve the API and the browser app."""
    import uvicorn

    from menisco.auth import service
    from menisco.core.migrate import open_database
    from menisco.core.settings import Settings

    shown = {"0.0.0.0": "localhost", "::": "localhost"}.get(
        host, f"[{host}]" if ":" in host else host
    )
    if not os.environ.get("MENISCO_PUBLIC_URL"):
        os.environ["MENISCO_PUBLIC_URL"] = f"http://{shown}:{port}"
    settings, language = Settings(), system_language()
    database = open_database(settings)
    with database.writing() as db:
        code = service.new_setup_code(db) if service.needs_setup(db) else None
    database.close()
    typer.echo(translate("serving-at", language, url=settings.link("/")))
    if code:
        # After the #, the code reaches no access log.
        typer.echo(f"{translate('setup-link', language)}\n{settings.link(f'/setup#{code}')}")
    uvicorn.run("menisco.app:create_app", factory=True, host=host, port=port, workers=workers)
