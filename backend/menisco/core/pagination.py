"""Keyset pagination: the cost of a page does not grow with the table."""

import base64
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, TypeAdapter
from pydantic_core import to_json
from sqlalchemy import literal, tuple_
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.progress import counted
from menisco.core.search_paging import Order, parts_to_read

Item = TypeVar("Item")
Row = TypeVar("Row")


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None


@dataclass(frozen=True)
class Paging:
    limit: int = 50
    cursor: str | None = None
    q: str = ""


def paginate(
    db: Db,
    query: SelectOfScalar[Row],
    paging: Paging,
    show: Callable[[Row], Item],
    *,
    by: tuple[str, ...] = ("created_at", "id"),
    descending: bool = True,
) -> Page[Item]:
    """One page of `query`, in the order of the columns `by`, which together are unique."""
    table = query.column_descriptions[0]["entity"]
    columns = [getattr(table, name) for name in by]
    after = _decode(paging.cursor, table, by) if paging.cursor else None
    if after:
        edge = tuple_(*(literal(v, c.type) for v, c in zip(after, columns, strict=True)))
        query = query.where(tuple_(*columns) < edge if descending else tuple_(*columns) > edge)
    ordered = query.order_by(*(column.desc() if descending else column for column in columns))
    rows: list[Row] = []
    wanted = paging.limit + 1
    for part in parts_to_read(db.connection(), ordered, Order(by, descending, after), wanted):
        rows += db.exec(part.limit(wanted - len(rows)))
        if len(rows) == wanted:
            break
    cursor = None
    if len(rows) > paging.limit:
        last = [getattr(rows[-2], name) for name in by]
        cursor = base64.urlsafe_b64encode(to_json(last)).decode()
    if preload := query.get_execution_options().get("menisco_preload"):
        preload(db, rows)
    return Page(items=[show(row) for row in counted(rows[: paging.limit])], next=cursor)


def preloading(
    query: SelectOfScalar[Row], load: Callable[[Db, Sequence[Row]], object]
) -> SelectOfScalar[Row]:
    """Have `paginate` call `load` with a page's rows, to fetch at once what they refer to."""
    return query.execution_options(menisco_preload=load)


def _decode(cursor: str, table: Any, by: tuple[str, ...]) -> list[Any]:
    try:
        return [
            _storable(TypeAdapter(table.model_fields[name].annotation).validate_python(value))
            for name, value in zip(by, json.loads(base64.urlsafe_b64decode(cursor)), strict=True)
        ]
    except (ValueError, TypeError, RecursionError):
        raise Refusal("cursor-invalid", "cursor") from None


def _storable(value: Any) -> Any:
    if isinstance(value, datetime) and (value.tzinfo is None or not 1 < value.year < 9999):
        raise ValueError(value)
    if isinstance(value, str) and b"\0" in value.encode():
        raise ValueError(value)
    if isinstance(value, int) and abs(value) >= 2**31:
        raise ValueError(value)
    return value
