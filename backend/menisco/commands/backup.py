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
    from menisco.operations.backup import checked_backup
    from menisco.operations.backups import log

    settings, language = Settings(), system_language()
    with existing_database(settings) as database:
        contents = checked_backup(database, file, overwrite=overwrite)
        log.note_command(database, file, contents)
    typer.echo(
        translate(
            "backup-done",
            language,
            path=str(file),
            certificates=contents.counts["certificates"],
            audit_rows=contents.counts["audit_rows"],
            megabytes=f"{file.stat().st_size / 1e6:.2f}",
            key=key_place(settings),
        )
    )
    if settings.passphrase:
        typer.echo(translate("backup-encrypted", language))
    typer.echo(translate("backup-checked", language, checkpoint=str(contents.checkpoint)))
