import secrets

import typer


def run(username: str) -> None:
    """Give an account a new random password, and print it.

    Its sign-ins and tokens end, and its signing key is locked.
    """
    from menisco.core.migrate import open_database
    from menisco.records.accounts import service

    password = secrets.token_urlsafe(12)
    with open_database().writing() as db:
        service.set_password(db, service.user_named(db, username), password)
    typer.echo(password)
