from typing import Annotated

import typer


def run(
    username: str,
    name: Annotated[str, typer.Option(help="What the token is for.")] = "command line",
) -> None:
    """Print a new API token for an account."""
    from menisco.core.migrate import open_database
    from menisco.records.accounts import service, tokens

    with open_database().writing() as db:
        _, secret = tokens.issue(db, service.user_named(db, username), name)
    typer.echo(secret)
