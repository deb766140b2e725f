"""Search that is blind to case, accents and punctuation."""

from functools import reduce
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, and_, func, select, true
from sqlmodel import col
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core.folding import fold
from menisco.core.search_index import Index, Search

LONGEST_SORTED = 800

Row = TypeVar("Row")


def search_text(*texts: str | None) -> str:
    """The value for a table's `search_text` column."""
    return fold(" ".join(filter(None, texts)))


def sorting_text(*texts: str | None) -> str:
    """A `search_text` that an index orders, or holds: PostgreSQL refuses an entry of 2704 bytes."""
    return search_text(*texts).encode()[:LONGEST_SORTED].decode(errors="ignore")


def matches(table: Any, q: str) -> ColumnElement[bool]:
    """Rows of `table` whose `search_text` holds every word of `q`."""
    return and_(true(), *(col(table.search_text).contains(word) for word in fold(q).split()))


def where_found(
    query: SelectOfScalar[Row], q: str, index: Index, **within: Any
) -> SelectOfScalar[Row]:
    """Like `matches`, with the help of an index, which must hold all the text that is looked in.

    `customer_id=Customer` looks in the record that this column names; `id=Instrument`, in a
    query of instruments, looks in the row itself, which is the default. Each word may be in any.
    """
    words = tuple(dict.fromkeys(fold(q).split()))
    if not words:
        return query
    table = query.column_descriptions[0]["entity"]
    texts = [
        table.search_text if source is table else _text_of(source, getattr(table, column))
        for column, source in (within or {index.key: table}).items()
    ]
    whole = reduce(lambda first, second: first + " " + second, texts)
    found = query.where(*(whole.contains(word) for word in words))
    return found.execution_options(menisco_search=Search(index, words))


def _text_of(source: Any, reference: Any) -> ColumnElement[str]:
    """Asked row by row, so that a page costs the same however many records match.

    It is empty for a record that the caller may not see.
    """
    text = select(source.search_text).where(source.id == reference).correlate_except(source)
    return func.coalesce(text.scalar_subquery(), "")


def where_given(query: SelectOfScalar[Row], **filters: object) -> SelectOfScalar[Row]:
    """Filter by each column whose value is not None."""
    return query.filter_by(**{name: value for name, value in filters.items() if value is not None})
