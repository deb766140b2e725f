import uuid
from typing import Annotated

from fastapi import Query
from sqlmodel import select

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.audit.models import AuditRow
from menisco.audit.schemas import AuditRowOut
from menisco.auth.guards import CanAudit
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given

router = routing.router("/audit", "audit")


@router.get("")
def list_audit_rows(
    db: Tx,
    _: CanAudit,
    paging: PageQuery,
    record_id: uuid.UUID | None = None,
    record_type: Annotated[str | None, Query(pattern="^[a-z-]{1,60}$")] = None,
    actor_id: uuid.UUID | None = None,
) -> Page[AuditRowOut]:
    """Every change, newest first."""
    query = select(AuditRow).where(matches(AuditRow, paging.q))
    query = where_given(query, record_id=record_id, record_type=record_type, actor_id=actor_id)
    return paginate(db, query, paging, AuditRowOut.of, by=("sequence",))
