from typing import Annotated

import typer


def run(
    username: str,
    name: Annotated[str, typer.Option(help="What the token is for.")] = "command line",
) -> None:
    """Print a new API token for an account. A signatory's own signing key is locked."""
    from menisco.calibrations.signing import locks
    from menisco.core.i18n import system_language
    from menisco.core.migrate import open_database
    from menisco.records.accounts import resets, service

    with open_database().writing() as db:
        user = service.user_named(db, username)
        secret = resets.token_for_operator(db, user, name)
        if (key := locks.left_locked(db, user)) and key.retired_at is None:
            typer.echo(locks.refusal(key).describe(system_language()), err=True)
    typer.echo(secret)
