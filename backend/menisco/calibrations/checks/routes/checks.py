import uuid
from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.checks import plans
from menisco.calibrations.checks import service as checks
from menisco.calibrations.checks.models import Check, CheckPlan
from menisco.calibrations.checks.schemas import (
    CheckFiguresOut,
    CheckIn,
    CheckOut,
    CheckPlanIn,
    CheckPlanOut,
    CheckPlanPatch,
    ControlChart,
)
from menisco.core.fields import Day
from menisco.core.lifecycle import delete_unused
from menisco.core.pagination import Page, paginate
from menisco.core.schemas import Reason
from menisco.records.accounts.guards import CanRead, CanRegister

router = routing.router("", "checks")


@router.get("/check-plans")
def list_check_plans(
    db: Tx, _: CanRead, paging: PageQuery, only: Annotated[plans.CheckPlanFilter, Depends()]
) -> Page[CheckPlanOut]:
    query, by = only.query(paging.q), ("search_text", "id")
    return paginate(db, query, paging, lambda row: plans.show(db, row), by=by, descending=False)


@router.post("/check-plans", status_code=201)
def create_check_plan(db: Tx, _: CanRegister, given: CheckPlanIn) -> CheckPlanOut:
    return plans.show(db, plans.create(db, given))


@router.get("/check-plans/{id}")
def get_check_plan(db: Tx, _: CanRead, id: uuid.UUID) -> CheckPlanOut:
    return plans.show(db, db.fetch(CheckPlan, id))


@router.patch("/check-plans/{id}")
def update_check_plan(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: CheckPlanPatch, if_match: IfMatch
) -> CheckPlanOut:
    """New limits judge new checks only."""
    return plans.show(db, plans.update(db, if_match.require(db.fetch(CheckPlan, id)), patch))


@router.delete("/check-plans/{id}", status_code=204)
def delete_check_plan(db: Tx, _: CanRegister, id: uuid.UUID, if_match: IfMatch) -> None:
    """Only one with no checks."""
    delete_unused(db, if_match.check(db.fetch(CheckPlan, id)))


@router.get("/check-plans/{id}/chart")
def get_control_chart(
    db: Tx,
    _: CanRead,
    id: uuid.UUID,
    checked_from: Day | None = None,
    checked_to: Day | None = None,
) -> ControlChart:
    """The last 1000 checks of the span."""
    return checks.chart(db, db.fetch(CheckPlan, id), checked_from, checked_to)


@router.get("/checks")
def list_checks(
    db: Tx, _: CanRead, paging: PageQuery, only: Annotated[checks.CheckFilter, Depends()]
) -> Page[CheckOut]:
    """Newest first, void ones included."""
    by = ("checked_on", "created_at", "id")
    return paginate(db, only.query(paging.q), paging, CheckOut.of, by=by)


@router.post("/checks", status_code=201)
def record_check(db: Tx, _: CanRegister, given: CheckIn) -> CheckOut:
    """A failed check is recorded like any other."""
    return CheckOut.of(checks.record(db, given))


@router.post("/checks/preview")
@routing.read_only
def preview_check(db: Tx, _: CanRegister, given: CheckIn) -> CheckFiguresOut:
    """The figures and the verdict. Stores nothing."""
    return CheckFiguresOut.of(checks.judge(db, given))


@router.get("/checks/{id}")
def get_check(db: Tx, _: CanRead, id: uuid.UUID) -> CheckOut:
    return CheckOut.of(db.fetch(Check, id))


@router.post("/checks/{id}/void")
def void_check(db: Tx, _: CanRegister, id: uuid.UUID, given: Reason) -> CheckOut:
    return CheckOut.of(checks.void(db, db.fetch(Check, id), given.reason))
