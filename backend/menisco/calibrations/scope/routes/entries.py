import uuid

from fastapi import Response
from sqlmodel import col, select

from menisco.api import downloads, routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.budgets import service as budgets
from menisco.calibrations.scope import coverage as scope
from menisco.calibrations.scope import printing as scope_printing
from menisco.calibrations.scope import service as scope_service
from menisco.calibrations.scope.models import ScopeEntry
from menisco.calibrations.scope.schemas import ScopeEntryIn, ScopeEntryOut, ScopeEntryPatch
from menisco.core.fields import Day
from menisco.core.i18n import Language
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.records.accounts.guards import CanManage, CanRead
from menisco.records.instruments.kinds import Service
from menisco.records.laboratory.service import today

router = routing.router("/scope", "scope")


@router.get("")
def list_scope_entries(
    db: Tx,
    _: CanRead,
    paging: PageQuery,
    service: Service | None = None,
    on: Day | None = None,
    standard_id: uuid.UUID | None = None,
    archived: bool = False,
) -> Page[ScopeEntryOut]:
    """`on` keeps the entries in force that day; `standard_id`, those whose budget uses it."""
    query = (scope.in_force(on) if on else select(ScopeEntry)).where(matches(ScopeEntry, paging.q))
    query = where_given(query, service=service, archived=archived)
    if standard_id:
        query = query.where(col(ScopeEntry.budget_id).in_(budgets.linked_to(db, standard_id)))
    by = ("service", "created_at", "id")
    return paginate(
        db, query, paging, lambda row: scope_service.show(db, row), by=by, descending=False
    )


@router.post("", status_code=201)
def create_scope_entry(db: Tx, _: CanManage, given: ScopeEntryIn) -> ScopeEntryOut:
    return scope_service.show(db, scope_service.create(db, given))


@router.get("/pdf", **downloads.returns(downloads.PDF))
def download_scope_pdf(
    db: Tx, _: CanRead, on: Day | None = None, language: Language | None = None
) -> Response:
    """The scope in force on a day, by default today, as a table."""
    day = on or today(db)
    pdf = scope_printing.pdf(db, day, language or db.language)
    return downloads.download(pdf, downloads.PDF, f"scope-{day}.pdf")


@router.get("/{id}")
def get_scope_entry(db: Tx, _: CanRead, id: uuid.UUID) -> ScopeEntryOut:
    return scope_service.show(db, db.fetch(ScopeEntry, id))


@router.patch("/{id}")
def update_scope_entry(
    db: Tx, _: CanManage, id: uuid.UUID, patch: ScopeEntryPatch, if_match: IfMatch
) -> ScopeEntryOut:
    """To correct a typing mistake.

    When the CMC itself changes, end this entry and start another.
    """
    entry = if_match.require(db.fetch(ScopeEntry, id))
    return scope_service.show(db, scope_service.update(db, entry, patch))
