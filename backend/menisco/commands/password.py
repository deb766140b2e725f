import secrets

import typer


def run(username: str) -> None:
    """Give an account a new random password, and print it."""
    from menisco.auth import service
    from menisco.core.migrate import open_database

    password = secrets.token_urlsafe(12)
    with open_database().writing() as db:
        service.set_password(db, service.user_named(db, username), password)
    typer.echo(password)
