"""A validation as a PDF, for the laboratory to review, sign and file."""

from collections import Counter

from menisco.assurance.software_validation.checks import Validation
from menisco.core.i18n import Language
from menisco.pdf import render_html, render_pdf


def counts(validation: Validation) -> dict[str, int]:
    """The parameters of the message `validation-summary`."""
    cases = validation.cases
    published = Counter(check.outcome for case in cases for check in case.published)
    reference = Counter(check.outcome for case in cases for check in case.reference)
    return {
        "cases": len(cases),
        "passed": sum(case.passed for case in cases),
        "published": published.total(),
        "agree": published["agrees"],
        "explained": published["explained"],
        "reference": reference.total(),
        "matched": reference["agrees"],
    }


def pdf(validation: Validation, language: Language, laboratory: str = "") -> bytes:
    html = render_html(
        "assurance/software_validation/templates/report.html",
        language,
        validation=validation,
        counts=counts(validation),
        laboratory=laboratory,
    )
    return render_pdf(html, stylesheets=["assurance/software_validation/templates/report.css"])
