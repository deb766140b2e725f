import secrets
from typing import Annotated

import typer


def run(
    username: str,
    admin: Annotated[bool, typer.Option("--admin", help="Also give it the admin role.")] = False,
    lift_second_factor: Annotated[
        bool, typer.Option("--lift-second-factor", help="Also stop requiring one of anybody.")
    ] = False,
) -> None:
    """Let a locked-out account back in: restore it, remove its second factor, print a password."""
    from sqlmodel import select

    from menisco.core.errors import NotFound
    from menisco.core.migrate import open_database
    from menisco.records.accounts import resets, service
    from menisco.records.accounts.models import User

    password = secrets.token_urlsafe(12)
    with open_database().writing() as db:
        if (user := service.find_user(db, username)) is None:
            admins = sorted(
                each.username for each in db.exec(select(User)) if "admin" in each.roles
            )
            raise NotFound("user-not-found", username=username, admins=", ".join(admins) or "-")
        resets.recover(db, user, password, admin=admin, lift_second_factor=lift_second_factor)
    typer.echo(password)
