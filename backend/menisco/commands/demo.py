from typing import Annotated

import typer

from menisco.core.i18n import Language, system_language, translate


def run(
    language: Annotated[Language, typer.Option(help="Of the example's records.")] = "pt-BR",
) -> None:
    """Fill an empty data folder with the example laboratory, and print its accounts."""
    from menisco.core.migrate import open_database
    from menisco.demo.filling import fill

    database = open_database()
    example = fill(database, language)
    database.close()
    typer.echo(translate("demo-ready", system_language()))
    for username, password in example.passwords.items():
        typer.echo(f"  {username:<12} {password}")
