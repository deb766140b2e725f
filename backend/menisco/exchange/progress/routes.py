from typing import Annotated

from fastapi import Query, Request

from menisco.api import progress, routing
from menisco.core.schemas import Output
from menisco.records.accounts.guards import CanView

router = routing.router("", "progress")


class ProgressOut(Output):
    """Either is null while it is not known, and both when no such request is running."""

    done: int | None
    total: int | None


@router.get("/progress")
def get_progress(
    request: Request, _: CanView, key: Annotated[str, Query(max_length=200)] = ""
) -> ProgressOut:
    """Of the caller's own request that was sent with this `Progress-Key` header."""
    count = progress.of(request, key)
    return ProgressOut(done=count.done, total=count.total)
