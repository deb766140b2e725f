from pathlib import Path
from typing import Annotated

import typer

from menisco.core.errors import Refusal
from menisco.core.i18n import Language, system_language, translate
from menisco.core.version import __version__


def run(
    output: Annotated[Path, typer.Option("--output", "-o", help="The PDF to write.")] = Path(
        f"menisco-validation-{__version__}.pdf"
    ),
    language: Annotated[Language | None, typer.Option(help="By default, the system's.")] = None,
) -> None:
    """Run the published examples and write the validation report. Exits with 1 if any fails."""
    from menisco import pdf as documents
    from menisco.assurance.software_validation import checks, report

    language = language or system_language()
    documents.warm_up()
    validation = checks.run(language)
    for case in validation.cases:
        verdict = translate("validation-pass" if case.passed else "validation-fail", language)
        typer.echo(f"{verdict:<10} {case.title}")
    typer.echo(translate("validation-summary", language, **report.counts(validation)))
    try:
        _write(output, report.pdf(validation, language))
    except Refusal as refusal:
        typer.echo(refusal.describe(language), err=True)
        raise typer.Exit(2 if validation.passed else 1) from None
    typer.echo(translate("validation-written", language, path=str(output)))
    if not validation.passed:
        raise typer.Exit(1)


def _write(path: Path, pdf: bytes) -> None:
    try:
        path.write_bytes(pdf)
    except OSError as error:
        raise Refusal("validation-unwritable", path=str(path), reason=error.strerror) from None
