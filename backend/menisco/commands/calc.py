import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from menisco.core import assembly
from menisco.core.errors import Refusal
from menisco.core.i18n import Language, system_language

LARGEST_MEGABYTES = 8


def run(
    worksheet: Annotated[Path, typer.Argument(help="A JSON worksheet, or - for standard input.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the API's result.")] = False,
    language: Annotated[Language | None, typer.Option(help="By default, the system's.")] = None,
) -> None:
    """Calculate a worksheet and print its results and budgets. Needs no database."""
    from menisco.api.bodies import parse_json
    from menisco.metrology.engine import calculate
    from menisco.metrology.methods.registry import METHODS
    from menisco.metrology.table import print_result

    language = language or system_language()
    try:
        sheet = parse_json(_read(worksheet), "application/json")
        if isinstance(sheet, dict) and str(sheet.get("method")) not in METHODS:
            assembly.complete()  # It may be a method whose model is in its own folder.
        result = calculate(sheet, language)
    except Refusal as refusal:
        typer.echo(refusal.describe(language), err=True)
        raise typer.Exit(2) from None
    if as_json:
        typer.echo(result.model_dump_json(indent=2).encode())
    else:
        print_result(result, language, sys.stdout)


def _read(path: Path) -> bytes:
    limit = LARGEST_MEGABYTES * 1024 * 1024
    try:
        if str(path) == "-":
            content = sys.stdin.buffer.read(limit + 1)
        else:
            with path.open("rb") as file:
                content = file.read(limit + 1)
    except OSError as error:
        raise Refusal("worksheet-unreadable", path=str(path), reason=error.strerror) from None
    if len(content) > limit:
        raise Refusal("worksheet-too-large", megabytes=LARGEST_MEGABYTES)
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding).encode()
    except UnicodeError:
        if encoding != "utf-8":
            return content
        # Saved as "ANSI" on Windows. Only units and labels can hold anything beyond ASCII.
        return content.decode("cp1252", errors="replace").encode()
