from fastapi import Response

from menisco.api import downloads, routing
from menisco.api.params import Tx
from menisco.assurance.software_validation import checks, report
from menisco.assurance.software_validation.checks import Validation
from menisco.core.i18n import Language
from menisco.core.version import __version__
from menisco.records.accounts.guards import CanRead
from menisco.records.laboratory import service as laboratories

router = routing.router("/validation", "validation")


@router.get("")
def run_validation(db: Tx, _: CanRead, language: Language | None = None) -> Validation:
    """Runs the published examples on this server now. Stores nothing."""
    return checks.run(language or db.language)


@router.get("/pdf", **downloads.returns(downloads.PDF))
def download_validation(db: Tx, _: CanRead, language: Language | None = None) -> Response:
    """The same as a report, as `menisco validate` writes it."""
    language, laboratory = language or db.language, laboratories.current(db).name
    db.rollback()  # Rendering is slow, so end the transaction first.
    pdf = report.pdf(checks.run(language), language, laboratory)
    name = downloads.file_name(f"menisco-validation-{__version__}", "pdf")
    return downloads.download(pdf, downloads.PDF, name, inline=True)
