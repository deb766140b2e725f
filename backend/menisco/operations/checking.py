"""What the checks of `menisco verify` share."""

import json
from typing import Any

import sqlalchemy as sa

from menisco.core.errors import Cause

AT_ONCE = 200
# A value that is not of its column's type, which SQLite allows, fails as the row is read.
UNREADABLE = (ValueError, TypeError, AttributeError)


def found(what: str, **params: Any) -> Cause:
    return Cause(f"tampered-{what}", None, params)


def as_text(column: Any) -> sa.Label[str]:
    """Read as text, one spoilt value does not fail the query for all the other rows."""
    return sa.cast(column, sa.Text).label(column.key)


def json_object(text: str | None) -> dict[str, Any]:
    """Empty if it is spoilt, which the check of its own row reports."""
    try:
        return dict(json.loads(text or "{}"))
    except UNREADABLE:
        return {}
