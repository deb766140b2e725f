"""The `menisco` command line."""

import sys

import typer

from menisco.commands import (
    backup,
    calc,
    demo,
    password,
    recover,
    restore,
    serve,
    skip,
    token,
    validate,
    verify,
)
from menisco.core.errors import Refusal
from menisco.core.failures import explained
from menisco.core.i18n import system_language

app = typer.Typer(
    help="Menisco: volume and density calibration, from weighings to certificates.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.callback()(lambda: None)

for _command in (
    backup,
    calc,
    demo,
    password,
    recover,
    restore,
    serve,
    skip,
    token,
    validate,
    verify,
):
    app.command(_command.__name__.rpartition(".")[2])(_command.run)


def main() -> None:
    try:
        with explained():
            app()
    except Refusal as refusal:
        typer.echo(refusal.describe(system_language()), err=True)
        sys.exit(2)
