from pathlib import Path
from typing import Annotated

import typer

from menisco.core.i18n import system_language, translate


def run(
    file: Annotated[Path, typer.Argument(help="The backup to write.")],
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace an earlier backup of that name.")
    ] = False,
) -> None:
    """Write every record and file to one file. The server may keep running."""
    from menisco.core.migrate import existing_database
    from menisco.core.sealing import key_place
    from menisco.core.settings import Settings
    from menisco.operations.backup import back_up

    settings = Settings()
    with existing_database(settings) as database:
        counts = back_up(database, file, overwrite=overwrite)
    typer.echo(
        translate(
            "backup-done",
            system_language(),
            path=str(file),
            certificates=counts["certificates"],
            audit_rows=counts["audit_rows"],
            megabytes=f"{file.stat().st_size / 1e6:.2f}",
            key=key_place(settings),
        )
    )
