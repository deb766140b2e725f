from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.core.pagination import Page, paginate
from menisco.records.accounts.guards import CanAudit
from menisco.records.audit.queries import AuditFilter
from menisco.records.audit.schemas import AuditRowOut

router = routing.router("/audit", "audit")


@router.get("")
def list_audit_rows(
    db: Tx, _: CanAudit, paging: PageQuery, only: Annotated[AuditFilter, Depends()]
) -> Page[AuditRowOut]:
    """Every change, newest first. `since` and `until` are days of the laboratory, both included."""
    return paginate(db, only.query(db, paging.q), paging, AuditRowOut.of, by=("sequence",))
