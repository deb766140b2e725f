"""Typed parameters for routes."""

import re
from dataclasses import dataclass
from typing import Annotated

from fastapi import Body, Depends, Header, Query, Request

from menisco.api.routing import FILE_MEDIA_TYPE
from menisco.core.database import Db, Row
from menisco.core.errors import PreconditionRequired, Stale
from menisco.core.pagination import Paging


async def _db(request: Request) -> Db:
    db: Db = request.state.db
    return db


async def _paging(
    limit: Annotated[int, Query(ge=1, le=200)] = 50,
    cursor: Annotated[str | None, Query(max_length=4000, description="`next` of a page")] = None,
    q: Annotated[str, Query(max_length=200, description="Blind to case and accents")] = "",
) -> Paging:
    return Paging(limit, cursor, q)


def _version_in(tag: str) -> str:
    """A proxy that compresses an answer makes its ETag weak, or adds the coding: "1-gzip"."""
    opaque = tag.strip().removeprefix("W/").strip('"')
    return re.sub(r"([-;]+(gzip|gunzip|br|zstd|deflate|df))+$", "", opaque)


@dataclass(frozen=True)
class Precondition:
    etag: str | None

    def require(self, record: Row) -> Row:
        """For an edit: the caller must say which version it is changing."""
        if self.etag is None:
            raise PreconditionRequired("if-match-required", "If-Match")
        return self.check(record)

    def check(self, record: Row) -> Row:
        """For an action, where `If-Match` is optional."""
        if self.etag not in (None, "*"):
            tags = {_version_in(tag) for tag in str(self.etag).split(",")}
            if str(getattr(record, "version", None)) not in tags:
                raise Stale("stale-edit", "If-Match")
        return record


async def _precondition(
    if_match: Annotated[str | None, Header(description="The record's ETag")] = None,
) -> Precondition:
    return Precondition(if_match)


async def _client_address(request: Request) -> str:
    return request.client.host if request.client else "unknown"


Tx = Annotated[Db, Depends(_db)]
PageQuery = Annotated[Paging, Depends(_paging)]
IfMatch = Annotated[Precondition, Depends(_precondition)]
ClientAddress = Annotated[str, Depends(_client_address)]
FileBody = Annotated[bytes, Body(media_type=FILE_MEDIA_TYPE)]
