"""A budget as it would be saved, for an editor to show while it is being written."""

from typing import Any

from pydantic import Field, SkipValidation

from menisco.api import routing
from menisco.api.params import Tx
from menisco.calibrations.budgets import service
from menisco.calibrations.budgets.schemas import Link, LinkOut
from menisco.core.schemas import Input, Output
from menisco.metrology import engine
from menisco.metrology.results import Result
from menisco.records.accounts.guards import CanRead

router = routing.router("", "budgets")


class BudgetPreviewIn(Input):
    worksheet: SkipValidation[engine.Worksheet]
    links: list[Link] = Field(default_factory=list, max_length=100)


class BudgetPreview(Output):
    worksheet: dict[str, Any] = Field(description="With the linked standards' figures filled in")
    links: list[LinkOut]
    result: Result


@router.post("/budgets/preview")
@routing.read_only
def preview_budget(db: Tx, _: CanRead, given: BudgetPreviewIn) -> BudgetPreview:
    """What saving this worksheet and these links today would give. Stores nothing."""
    figures = service.figures(db, given.worksheet, given.links)
    return BudgetPreview.of(figures, result=engine.localised(figures.result, db.language))
