from typing import Annotated

import typer

from menisco.core.i18n import system_language, translate


def run(
    checkpoint: Annotated[
        str | None,
        typer.Option(
            help="As an earlier run printed it, or a .checkpoint file. It must be on record."
        ),
    ] = None,
) -> None:
    """Check the audit trail, every record and file, and the numbering. Exits 1 on a problem."""
    from menisco.core.migrate import bring_up_to_date, existing_database
    from menisco.core.settings import Settings
    from menisco.operations import integrity as verify

    language, count = system_language(), 0
    earlier = None if checkpoint is None else verify.Checkpoint.given(checkpoint)
    with existing_database(Settings()) as database:
        bring_up_to_date(database)
        with database.reading() as db:
            for problem in verify.problems(db, earlier):
                count += 1
                typer.echo(problem.message(language))
            totals = verify.totals(db)
    if totals["pending"]:
        typer.echo(translate("verified-pending", language, count=totals["pending"]))
    if count:
        typer.echo(translate("verified-faulty", language, count=count))
        raise typer.Exit(1)
    typer.echo(translate("verified-intact", language, **totals))
