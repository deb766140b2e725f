from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from menisco.core.i18n import system_language, translate


def run(file: Annotated[Path, typer.Argument(help="Made by `menisco backup`.")]) -> None:
    """Fill an empty SQLite or PostgreSQL database from a backup of either."""
    from menisco.core.database import Database
    from menisco.core.engines import place_of
    from menisco.core.settings import Settings
    from menisco.operations import restore, sealed

    settings, language = Settings(), system_language()
    revisions = restore.revisions_in(file)
    with closing(Database(settings)) as database:
        counts = restore.restore(database, file, revisions)
        warning = sealed.warning(database)
    typer.echo(
        translate(
            "restore-done",
            language,
            certificates=counts["certificates"],
            audit_rows=counts["audit_rows"],
            place=place_of(database.engine.url),
        )
    )
    if warning:
        typer.echo(warning.message(language), err=True)
