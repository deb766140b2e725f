import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from sqlmodel import select

from menisco.api.problems import ProblemCause
from menisco.calibrations.budgets import links, lnec
from menisco.calibrations.budgets.models import Budget, BudgetRevision
from menisco.calibrations.budgets.schemas import (
    BudgetContent,
    BudgetIn,
    BudgetOut,
    BudgetPatch,
    BudgetReview,
    BudgetRevisionOut,
    Link,
    LinkOut,
)
from menisco.calibrations.sessions.evaluation import worksheet_of
from menisco.calibrations.sessions.inputs import chosen_standards
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Conflict, NotFound, Refusal
from menisco.core.search import search_text
from menisco.metrology import engine
from menisco.metrology.results import Result
from menisco.records.audit.chain import explain
from menisco.records.laboratory.service import today
from menisco.records.standards import quantities

_WORDS = ("name", "description", "template")


@dataclass(frozen=True)
class Figures:
    """A worksheet with its standards' figures filled in, and its result."""

    worksheet: dict[str, Any]
    links: list[LinkOut]
    result: Result

    def columns(self) -> dict[str, Any]:
        return {
            "worksheet": self.worksheet,
            "links": [link.model_dump(mode="json") for link in self.links],
            "result": self.result.model_dump(mode="json"),
        }


def revision_of(db: Db, budget: Budget, number: int | None = None) -> BudgetRevision:
    """By default, the latest."""
    query = select(BudgetRevision).filter_by(
        budget_id=budget.id, revision=budget.revision if number is None else number
    )
    if (revision := db.exec(query).first()) is None:
        raise NotFound("record-not-found")
    return revision


def show_revision(db: Db, revision: BudgetRevision) -> BudgetRevisionOut:
    result = engine.localised(Result.model_validate(revision.result), db.language)
    return BudgetRevisionOut.of(revision, result=result)


def show(db: Db, budget: Budget) -> BudgetOut:
    latest = show_revision(db, revision_of(db, budget))
    names = (*BudgetContent.model_fields, "author", "reason")
    return BudgetOut.of(budget, **{name: getattr(latest, name) for name in names})


def create(db: Db, given: BudgetIn) -> Budget:
    computed = db.lock_after(lambda: _first_figures(db, given))
    columns = given.model_dump(include=set(_WORDS)) | computed.columns()
    budget = Budget(name=given.name, method=columns["worksheet"]["method"])
    return _store(db, budget, columns, None)


def _first_figures(db: Db, given: BudgetIn) -> Figures:
    _check_template(given.template)
    worksheet: Any = given.worksheet
    linked = given.links
    if given.session_id and worksheet is not None:
        raise Refusal("fields-exclusive", "session_id", first="worksheet", second="session_id")
    if given.session_id:
        session = db.fetch(CalibrationSession, given.session_id, "session_id")
        worksheet = worksheet_of(db, session)
        linked = linked or links.of_session(worksheet, chosen_standards(session))
    elif worksheet is None and given.template:
        worksheet = lnec.template(given.template, db.language).worksheet
    elif worksheet is None:
        raise Refusal("value-missing", "worksheet")
    return figures(db, worksheet, linked)


def update(db: Db, budget: Budget, patch: BudgetPatch) -> Budget:
    """A changed worksheet takes today's certificates.

    A change of wording alone keeps the figures.
    """
    latest, given = revision_of(db, budget), patch.model_fields_set
    _check_template(patch.template)
    changes = {name: getattr(patch, name) for name in _WORDS if name in given}
    if computed := patched_figures(db, budget, patch):
        changes |= computed.columns()
    if patch.archived is not None:
        budget.archived = patch.archived
    return _revise(db, budget, latest, changes, patch.reason)


def patched_figures(db: Db, budget: Budget, patch: BudgetPatch) -> Figures | None:
    """None if the patch changes no figure. Stores nothing."""
    latest, given = revision_of(db, budget), patch.model_fields_set
    if not given & {"worksheet", "links"}:
        return None
    worksheet = patch.worksheet if "worksheet" in given else latest.worksheet
    return figures(db, worksheet, patch.links if "links" in given else _links(latest))


def refresh(db: Db, budget: Budget, reason: str) -> Budget:
    """The next revision, with the certificates valid today."""
    latest = revision_of(db, budget)
    return _revise(db, budget, latest, recompute(db, budget).columns(), reason)


def recompute(db: Db, budget: Budget, day: date | None = None, *, quick: bool = False) -> Figures:
    """The latest revision with the certificates valid on `day`, by default today.

    It is refused if a linked standard has none, or no longer covers the readings. `quick` leaves
    out a Monte Carlo run that only checks.
    """
    latest = revision_of(db, budget)
    only_checks = latest.result["results"][0]["interval"] == "gum"
    worksheet = latest.worksheet | ({"monte_carlo": None} if quick and only_checks else {})
    return figures(db, worksheet, _links(latest), day)


def review(db: Db, budget: Budget) -> BudgetReview:
    day = today(db)
    try:
        now = recompute(db, budget, day)
    except Refusal as refusal:
        problems = [
            ProblemCause(code=cause.code, field=cause.field, message=cause.message(db.language))
            for cause in refusal.causes
        ]
        return BudgetReview(day=day, changed=True, problems=problems, links=[], result=None)
    return BudgetReview(
        day=day,
        changed=now.worksheet != revision_of(db, budget).worksheet,
        problems=[],
        links=now.links,
        result=engine.localised(now.result, db.language),
    )


def linked_to(db: Db, standard_id: uuid.UUID) -> list[uuid.UUID]:
    """The budgets whose latest revision takes figures from a standard."""
    ids = [str(each) for each in quantities.ids(db, standard_id)]
    latest = select(BudgetRevision.budget_id, BudgetRevision.links).where(
        BudgetRevision.budget_id == Budget.id, BudgetRevision.revision == Budget.revision
    )
    return [
        budget_id
        for budget_id, linked in db.exec(latest)
        if any(link["standard_id"] in ids for link in linked)
    ]


def _links(revision: BudgetRevision) -> list[Link]:
    return [Link.read({name: link[name] for name in Link.model_fields}) for link in revision.links]


def _check_template(key: str | None) -> None:
    if key is not None and key not in lnec.entries():
        raise Refusal("record-unknown", "template")


def figures(db: Db, worksheet: Any, linked: Sequence[Link], day: date | None = None) -> Figures:
    """With the certificates valid on `day`, by default today. Stores nothing."""
    with _inside_worksheet():
        parsed = engine.parse(worksheet)
    filled, used = links.apply(db, worksheet, parsed, linked, day or today(db))
    # What was calculated before the write lock was taken is not calculated again under it.
    known, result = db.info.get("budget", (None, None))
    if known != filled:
        with _inside_worksheet():
            result = engine.calculate(filled)
        db.info["budget"] = filled, result
    return Figures(filled, used, result)


@contextmanager
def _inside_worksheet() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal.of(
            replace(cause, field=".".join(filter(None, ["worksheet", cause.field])))
            for cause in refusal.causes
        ) from None


def _revise(
    db: Db, budget: Budget, latest: BudgetRevision, changes: dict[str, Any], reason: str | None
) -> Budget:
    old = latest.model_dump(include={*_WORDS, "worksheet", "links", "result"})
    if old | changes == old:
        return db.save(budget)
    if budget.archived:
        raise Conflict("record-archived", name=budget.name)
    explain(budget, "revise", reason)
    budget.revision += 1
    return _store(db, budget, old | changes, reason)


def _store(db: Db, budget: Budget, columns: dict[str, Any], reason: str | None) -> Budget:
    budget.name, budget.method = columns["name"], columns["worksheet"]["method"]
    budget.search_text = search_text(budget.name, columns["description"])
    db.save(budget)
    number, author = budget.revision, db.actor.name
    db.save(
        BudgetRevision(
            budget_id=budget.id, revision=number, author=author, reason=reason, **columns
        )
    )
    return budget
