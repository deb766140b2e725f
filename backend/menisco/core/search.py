"""Search that is blind to case, accents and punctuation."""

from typing import Any, TypeVar

from sqlalchemy import ColumnElement, and_, or_, select, true
from sqlmodel import col
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core.folding import fold
from menisco.core.search_index import INDEXED, Search

Row = TypeVar("Row")


def search_text(*texts: str | None) -> str:
    """The value for a table's `search_text` column."""
    return fold(" ".join(filter(None, texts)))


def matches(table: Any, q: str) -> ColumnElement[bool]:
    """Rows of `table` whose `search_text` holds every word of `q`."""
    return and_(true(), *(col(table.search_text).contains(word) for word in fold(q).split()))


def where_found(query: SelectOfScalar[Row], q: str, **within: Any) -> SelectOfScalar[Row]:
    """Like `matches`, with the help of an index where there is one.

    `customer_id=Customer` looks in the record that this column names; `id=Instrument`, in a
    query of instruments, looks in the row itself, which is the default. Any one may match.
    """
    words = tuple(fold(q).split())
    if not words:
        return query
    table = query.column_descriptions[0]["entity"]
    within = within or {INDEXED.get(table.__tablename__, "id"): table}
    query = query.where(
        or_(
            *(
                matches(table, q)
                if source is table
                else _found_in(source, getattr(table, column), q)
                for column, source in within.items()
            )
        )
    )
    sources = tuple((column, source.__tablename__) for column, source in within.items())
    if any(name not in INDEXED for _, name in sources):
        return query
    return query.execution_options(menisco_search=Search(table.__tablename__, sources, words))


def _found_in(source: Any, reference: Any, q: str) -> ColumnElement[bool]:
    """Asked row by row, so that a page costs the same however many records match."""
    found = select(matches(source, q)).where(source.id == reference).correlate_except(source)
    return found.scalar_subquery()


def where_given(query: SelectOfScalar[Row], **filters: object) -> SelectOfScalar[Row]:
    """Filter by each column whose value is not None."""
    return query.filter_by(**{name: value for name, value in filters.items() if value is not None})
