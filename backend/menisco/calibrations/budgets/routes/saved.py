import uuid
from typing import Annotated

from fastapi import Path, Response
from sqlmodel import col, select

from menisco.api import downloads, routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.budgets import lnec, printing, service
from menisco.calibrations.budgets.lnec import BudgetTemplate, Family
from menisco.calibrations.budgets.models import Budget, BudgetRevision
from menisco.calibrations.budgets.schemas import (
    BudgetIn,
    BudgetOut,
    BudgetPatch,
    BudgetReview,
    BudgetRevisionOut,
    BudgetRevisionSummary,
    BudgetSummary,
)
from menisco.core.errors import NotFound
from menisco.core.i18n import Language
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.core.search import matches
from menisco.records.accounts.guards import CanManage, CanRead

router = routing.router("", "budgets")

RevisionNumber = Annotated[int, Path(ge=1, lt=2**31)]


@router.get("/budget-templates")
def list_budget_templates(
    db: Tx, _: CanRead, family: Family | None = None, language: Language | None = None
) -> Page[BudgetTemplate]:
    templates = (lnec.template(key, language or db.language) for key in lnec.entries())
    return Page(items=[each for each in templates if family in (None, each.family)], next=None)


@router.get("/budget-templates/{key}")
def get_budget_template(
    db: Tx, _: CanRead, key: str, language: Language | None = None
) -> BudgetTemplate:
    if key not in lnec.entries():
        raise NotFound("record-not-found")
    return lnec.template(key, language or db.language)


@router.get("/budgets")
def list_budgets(
    db: Tx,
    _: CanRead,
    paging: PageQuery,
    standard_id: uuid.UUID | None = None,
    archived: bool = False,
) -> Page[BudgetSummary]:
    """By name. `standard_id` keeps those that are linked to that standard."""
    query = select(Budget).filter_by(archived=archived).where(matches(Budget, paging.q))
    if standard_id:
        query = query.where(col(Budget.id).in_(service.linked_to(db, standard_id)))
    return paginate(db, query, paging, BudgetSummary.of, by=("name", "id"), descending=False)


@router.post("/budgets", status_code=201)
@routing.locks_last
def create_budget(db: Tx, _: CanManage, given: BudgetIn) -> BudgetOut:
    """Any worksheet may be saved. Linked figures are replaced by those valid today."""
    return service.show(db, service.create(db, given))


@router.get("/budgets/{id}")
def get_budget(db: Tx, _: CanRead, id: uuid.UUID) -> BudgetOut:
    return service.show(db, db.fetch(Budget, id))


@router.patch("/budgets/{id}")
@routing.locks_last
def revise_budget(
    db: Tx, _: CanManage, id: uuid.UUID, patch: BudgetPatch, if_match: IfMatch
) -> BudgetOut:
    """Adds a revision. Earlier ones never change."""
    db.lock_after(
        lambda: service.patched_figures(db, if_match.require(db.fetch(Budget, id)), patch)
    )
    return service.show(db, service.update(db, if_match.require(db.fetch(Budget, id)), patch))


@router.get("/budgets/{id}/review")
def review_budget(db: Tx, _: CanRead, id: uuid.UUID) -> BudgetReview:
    """What the budget would give with its standards' current certificates."""
    return service.review(db, db.fetch(Budget, id))


@router.post("/budgets/{id}/refresh")
@routing.locks_last
def refresh_budget(
    db: Tx, _: CanManage, id: uuid.UUID, given: Reason, if_match: IfMatch
) -> BudgetOut:
    """Saves that review as the next revision, if anything has changed."""
    db.lock_after(lambda: service.recompute(db, if_match.check(db.fetch(Budget, id))))
    return service.show(db, service.refresh(db, if_match.check(db.fetch(Budget, id)), given.reason))


@router.get("/budgets/{id}/pdf", **downloads.returns(downloads.PDF))
def download_budget(
    db: Tx, _: CanRead, id: uuid.UUID, language: Language | None = None
) -> Response:
    """The latest revision, with its worksheet attached."""
    return _pdf(db, id, None, language)


@router.get("/budgets/{id}/revisions")
def list_budget_revisions(
    db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery
) -> Page[BudgetRevisionSummary]:
    query = select(BudgetRevision).filter_by(budget_id=db.fetch(Budget, id).id)
    return paginate(db, query, paging, BudgetRevisionSummary.of, by=("revision",))


@router.get("/budgets/{id}/revisions/{revision}")
def get_budget_revision(
    db: Tx, _: CanRead, id: uuid.UUID, revision: RevisionNumber
) -> BudgetRevisionOut:
    return service.show_revision(db, service.revision_of(db, db.fetch(Budget, id), revision))


@router.get("/budgets/{id}/revisions/{revision}/pdf", **downloads.returns(downloads.PDF))
def download_budget_revision(
    db: Tx, _: CanRead, id: uuid.UUID, revision: RevisionNumber, language: Language | None = None
) -> Response:
    return _pdf(db, id, revision, language)


def _pdf(db: Tx, id: uuid.UUID, number: int | None, language: Language | None) -> Response:
    budget = db.fetch(Budget, id)
    revision = service.revision_of(db, budget, number)
    name = downloads.file_name(f"{revision.name}-r{revision.revision}", "pdf")
    pdf = printing.pdf(db, budget, revision, language or db.language)
    return downloads.download(pdf, downloads.PDF, name, inline=True)
