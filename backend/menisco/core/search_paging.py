"""Which parts of a searched list to read for a page, so that its cost does not grow with the list.

Where matches are dense, reading in order soon fills a page. The index skips the rest of the way.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlalchemy import Connection, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core.search_index import LAST_PERIOD, Search

FEWEST_CANDIDATES = 100
CANDIDATES_FOR_A_ROW = 2
FURTHER_TURNS = 4
SPARSE_BELOW_ONE_IN = 20

Row = TypeVar("Row")


@dataclass(frozen=True)
class Order:
    by: tuple[str, ...]
    descending: bool
    after: list[Any] | None


def parts_to_read(
    connection: Connection, query: SelectOfScalar[Row], order: Order, wanted: int
) -> Iterator[SelectOfScalar[Row]]:
    """Queries whose rows, one query after another, are those of `query`."""
    search: Search | None = query.get_execution_options().get("menisco_search")
    most = max(FEWEST_CANDIDATES, CANDIDATES_FOR_A_ROW * wanted)
    if search and order.descending and order.by[0] == search.index.dated_by:
        parts = _newest_first
    elif search and not order.descending and order.by[0] == "search_text" and search.index.by_name:
        parts = _by_name
    else:
        return iter([query])
    start = order.after[0] if order.after else None
    return parts(connection, query.execution_options(menisco_search=None), search, start, most)


def _newest_first(
    connection: Connection, query: SelectOfScalar[Row], search: Search, start: Any, most: int
) -> Iterator[SelectOfScalar[Row]]:
    """The last period that the index reaches may have more matches, so it is read in order.

    If a turn leaves the page unfilled, a filter is refusing most matches. Where they are dense, or
    after a few turns, that filter's own index is the better way on.
    """
    index = search.index.on(connection)
    dated = getattr(query.column_descriptions[0]["entity"], index.dated_by)
    period = LAST_PERIOD if start is None else index.period_of(start)
    for asked in [most] + [2 * most] * FURTHER_TURNS:
        found = search.newest(connection, asked, period)
        reached = found[-1][1] if len(found) == asked else None
        if whole := [match for match in found if match[1] != reached]:
            yield query.where(search.among(connection, query, whole))
        if reached is None:
            return
        edge = index.start_of(reached)
        yield query.where(dated >= edge, dated < index.start_of(reached + 1))
        period = reached - 1
        passed = select(dated).where(dated >= edge, dated < index.start_of(found[0][1] + 1))
        if connection.scalar(passed.offset(SPARSE_BELOW_ONE_IN * asked).limit(1)) is None:
            break
    yield query.where(dated < edge)


def _by_name(
    connection: Connection, query: SelectOfScalar[Row], search: Search, start: Any, most: int
) -> Iterator[SelectOfScalar[Row]]:
    found = search.newest(connection, most)
    if len(found) == most:
        found = search.first_by_name(connection, most, start or "")
    reached = found[-1][1] if len(found) == most else None
    if whole := [match for match in found if match[1] != reached]:
        yield query.where(search.among(connection, query, whole))
    if reached is not None:
        yield query.where(query.column_descriptions[0]["entity"].search_text >= reached)
