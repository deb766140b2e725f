"""Search that is blind to case, accents and punctuation."""

import unicodedata
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, and_, true
from sqlmodel import col
from sqlmodel.sql.expression import SelectOfScalar

Row = TypeVar("Row")


def fold(text: str) -> str:
    """Lower case, without accents or punctuation: `São-João 12.3` gives `saojoao 123`."""
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    return " ".join("".join(c for c in decomposed if c.isalnum() or c.isspace()).split())


def search_text(*texts: str | None) -> str:
    """The value for a table's `search_text` column."""
    return fold(" ".join(filter(None, texts)))


def matches(table: Any, q: str) -> ColumnElement[bool]:
    """Rows of `table` whose `search_text` holds every word of `q`."""
    return and_(true(), *(col(table.search_text).contains(word) for word in fold(q).split()))


def where_given(query: SelectOfScalar[Row], **filters: object) -> SelectOfScalar[Row]:
    """Filter by each column whose value is not None."""
    return query.filter_by(**{name: value for name, value in filters.items() if value is not None})
