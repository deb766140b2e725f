"""Making findings."""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel

from menisco.core.i18n import Language, translate
from menisco.metrology.results import Finding, Severity

__all__ = ["Questions", "finding", "in_language"]


class Questions(BaseModel):
    """The findings that a record would raise in any calibration that uses it."""

    findings: list[Finding]


def in_language(findings: Iterable[Finding], language: Language) -> list[Finding]:
    """Copies of `findings` with their messages in `language`."""
    return [
        each.model_copy(update={"message": translate(each.key, language, **each.params)})
        for each in findings
    ]


def finding(
    code: str,
    severity: Severity,
    /,
    *,
    key: str | None = None,
    clause: str | None = None,
    field: str | None = None,
    **params: Any,
) -> Finding:
    """A finding of that `code` and `severity` about `field`, under the guidance's `clause`.

    Its message, in English, is the catalogue's `key`, which is by default the code.
    """
    key = key or code
    return Finding(
        code=code,
        severity=severity,
        message=translate(key, "en", **params),
        clause=clause,
        field=field,
        key=key,
        params=params,
    )
