"""Making findings."""

from typing import Any

from menisco.core.i18n import translate
from menisco.metrology.results import Finding, Severity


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
    """A finding in English. Its message is the catalogue's `key`, by default the code."""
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
