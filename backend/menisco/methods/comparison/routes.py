import uuid

from sqlmodel import select

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.calibrations.budgets import lnec
from menisco.calibrations.budgets import service as budgets
from menisco.calibrations.budgets.models import Budget
from menisco.core.errors import NotFound
from menisco.core.i18n import Language
from menisco.core.pagination import Page, paginate
from menisco.methods.comparison import trial
from menisco.methods.comparison.schemas import (
    ProcedureStart,
    TrialExample,
    TrialForm,
    TrialIn,
    TrialOut,
)
from menisco.methods.comparison.starting import Start
from menisco.metrology.results import Result
from menisco.records.accounts.guards import CanManage, CanRead
from menisco.records.procedures.models import Procedure, ProcedureTrial

router = routing.router("", "procedures")


@router.get("/budgets/{id}/procedure")
def start_procedure_from_budget(
    db: Tx, _: CanRead, id: uuid.UUID, language: Language | None = None
) -> ProcedureStart:
    """A `comparison` procedure made from a general budget. Nothing is stored."""
    budget = budgets.show(db, db.fetch(Budget, id))
    instrument = lnec.entries()[budget.template]["instrument"] if budget.template else None
    start = Start(budget.name, budget.worksheet, language or db.language, instrument, budget.links)
    return start.procedure()


@router.get("/budget-templates/{key}/procedure")
def start_procedure_from_template(
    db: Tx, _: CanRead, key: str, language: Language | None = None
) -> ProcedureStart:
    """The same, from an LNEC template."""
    if key not in lnec.entries():
        raise NotFound("record-not-found")
    language = language or db.language
    template, instrument = lnec.template(key, language), lnec.entries()[key]["instrument"]
    return Start(template.name, template.worksheet, language, instrument).procedure()


@router.get("/procedures/{id}/trial-form")
def get_trial_form(db: Tx, _: CanRead, id: uuid.UUID) -> TrialForm:
    return trial.form(db, db.fetch(Procedure, id))


@router.post("/procedures/{id}/trials/preview")
@routing.read_only
def preview_trial(db: Tx, _: CanManage, id: uuid.UUID, given: TrialExample) -> Result:
    """What the latest revision gives for an example. Nothing is stored."""
    return trial.compute(db, db.fetch(Procedure, id), given)[1]


@router.post("/procedures/{id}/trials", status_code=201)
def record_trial(db: Tx, _: CanManage, id: uuid.UUID, given: TrialIn) -> TrialOut:
    """Releases a defined method for use, if the example gives what was expected of it."""
    return trial.show(db, trial.record(db, db.fetch(Procedure, id), given))


@router.get("/procedures/{id}/trials")
def list_trials(db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery) -> Page[TrialOut]:
    """Newest first."""
    query = select(ProcedureTrial).filter_by(procedure_id=db.fetch(Procedure, id).id)
    return paginate(db, query, paging, lambda each: trial.show(db, each))
