"""The `menisco` command line."""

import importlib
import pkgutil
import sys

import typer

from menisco import commands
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

for _found in pkgutil.iter_modules(commands.__path__):
    _module = importlib.import_module(f"{commands.__name__}.{_found.name}")
    app.command(_found.name)(_module.run)


def main() -> None:
    try:
        with explained():
            app()
    except Refusal as refusal:
        typer.echo(refusal.describe(system_language()), err=True)
        sys.exit(2)
