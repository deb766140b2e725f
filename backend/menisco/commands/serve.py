import os
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from menisco.core.i18n import system_language, translate


def run(
    host: Annotated[str, typer.Option(help="Address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="Port to listen on.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Server processes.")] = 1,
    tls_certificate: Annotated[
        Path | None,
        typer.Option(envvar="MENISCO_TLS_CERTIFICATE", help="Serve HTTPS with this PEM chain."),
    ] = None,
    tls_key: Annotated[
        Path | None, typer.Option(envvar="MENISCO_TLS_KEY", help="Its private key, in PEM.")
    ] = None,
) -> None:
    """Migrate the database, then serve the API and the browser app."""
    from menisco import serving
    from menisco.core.migrate import open_database
    from menisco.core.settings import Settings
    from menisco.operations import logs, start_up
    from menisco.operations.tls import Tls
    from menisco.records.accounts import service
    from menisco.records.laboratory.service import current

    tls = Tls.read(tls_certificate, tls_key)
    language, listener = system_language(), serving.bind(host, port)
    if guessed := not os.environ.get("MENISCO_PUBLIC_URL"):
        os.environ["MENISCO_PUBLIC_URL"] = serving.own_url(host, port, "https" if tls else "http")
    settings = Settings()
    logs.configure(settings)
    database, code = open_database(settings), None
    with database.reading() as db:
        new = service.needs_setup(db)
        if guessed and not current(db).public_url and not serving.is_loopback(listener):
            typer.echo(translate("public-url-unset", language, url=settings.public_url), err=True)
    if new:
        with database.writing() as db:
            code = service.new_setup_code(db)
    for warning in start_up.warnings(database, tls):
        typer.echo(warning.message(language), err=True)
    database.close()
    config = serving.configured(settings, workers, tls)
    typer.echo(translate("serving-at", language, url=settings.link("/")))
    if code:
        # After the #, the code reaches no access log.
        typer.echo(f"{translate('setup-link', language)}\n{settings.link(f'/setup#{code}')}")
    with suppress(KeyboardInterrupt):
        if not serving.serve(config, listener):
            raise typer.Exit(1)
