import uuid
from collections.abc import Iterator, Mapping

from sqlmodel import select

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import search_text
from menisco.records import asked
from menisco.records.audit.chain import explain
from menisco.records.procedures import presets, trials
from menisco.records.procedures.models import Procedure, ProcedureRevision
from menisco.records.procedures.offers import offers
from menisco.records.procedures.schemas import (
    ProcedureIn,
    ProcedureOut,
    ProcedurePatch,
    RevisionFields,
)
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards import quantities
from menisco.records.standards.kinds import StandardRole, kinds_for
from menisco.records.standards.models import Standard


def latest(db: Db, procedure: Procedure) -> ProcedureRevision:
    query = select(ProcedureRevision).filter_by(
        procedure_id=procedure.id, revision=procedure.revision
    )
    return db.exec(query).one()


def show(db: Db, procedure: Procedure) -> ProcedureOut:
    revision = latest(db, procedure)
    found = {"kinds": kinds_of(db, revision), "untried": trials.is_untried(db, revision)}
    return ProcedureOut.of(procedure, **_fields(revision), **found)


def kinds_of(db: Db, revision: ProcedureRevision) -> list[str] | None:
    """The kinds of item that it is for. None: any that its method takes."""
    if listed := revision.settings.get("kinds"):
        return list(listed)
    procedure, first = db.fetch(Procedure, revision.procedure_id), revision
    if revision.revision > 1:
        query = select(ProcedureRevision).filter_by(procedure_id=procedure.id, revision=1)
        first = db.exec(query).one()
    return presets.kinds_of_origin(procedure, first)


def create(db: Db, given: ProcedureIn) -> Procedure:
    if taken := twins.named(db, Procedure, "code", given.code):
        raise Conflict("procedure-code-taken", "code", code=taken[0].code)
    _read_own(given.method, given.settings)
    text = search_text(given.code, given.title)
    procedure = db.save(Procedure(code=given.code, method=given.method, search_text=text))
    _add_revision(db, procedure, given, None)
    return procedure


def update(db: Db, procedure: Procedure, patch: ProcedurePatch) -> Procedure:
    old = RevisionFields.read(_fields(latest(db, procedure)))
    new = RevisionFields.read(old.columns() | patch.columns(exclude={"reason", "archived"}))
    _read_own(procedure.method, new.settings)
    if patch.archived is not None:
        procedure.archived = patch.archived
    if new.columns() != old.columns():
        explain(procedure, "revise", patch.reason)
        procedure.revision += 1
        procedure.search_text = search_text(procedure.code, new.title)
        _add_revision(db, procedure, new, patch.reason)
    return db.save(procedure)


def check_standards(db: Db, chosen: Mapping[StandardRole, uuid.UUID], path: str) -> None:
    """Each role names a standard of the right kind."""
    for role, standard_id in chosen.items():
        check_standard(db, role, standard_id, f"{path}.{role}")


def check_standard(db: Db, role: StandardRole, standard_id: uuid.UUID, field: str) -> None:
    standard = fetch_active(db, Standard, standard_id, field)
    if quantities.serving_as(db, standard, kinds_for(role)).kind not in kinds_for(role):
        raise Refusal("standard-wrong-kind", field, name=standard.name, role=f"role-{role}")


def _fields(revision: ProcedureRevision) -> dict[str, object]:
    return {name: getattr(revision, name) for name in RevisionFields.model_fields}


def _read_own(method: str, settings: ProcedureSettings) -> None:
    """A required setting that is left blank takes its default, and is stored with it."""
    fields = offers()[method].own_settings
    given = asked.read(fields, settings.own, "settings.own")
    own = asked.defaults([field for field in fields if field.required], {}) | given
    if causes := list(asked.missing(fields, own, "settings.own")):
        raise Refusal.of(causes)
    if own or settings.own:
        settings.own = own


def _term_faults(method: str, settings: ProcedureSettings) -> Iterator[Cause]:
    """One procedure serves instruments in µL and in mL, so a volume's term must state its unit."""
    offer = offers()[method]
    seen, fitting = set(), offer.term_units
    for index, term in enumerate(settings.other_terms):
        path = f"settings.other_terms.{index}"
        if term.unit not in (None, *fitting):
            yield Cause("value-not-a-choice", f"{path}.unit", {"expected": ", ".join(fitting)})
        if term.unit is None and term.needs_unit and offer.own_unit:
            yield Cause("value-missing", f"{path}.unit")
        if (key := (term.name, term.relative, term.unit, term.range)) in seen:
            yield Cause("term-repeated", f"{path}.name", {"name": term.name})
        seen.add(key)


def _add_revision(db: Db, procedure: Procedure, given: RevisionFields, reason: str | None) -> None:
    check_standards(db, given.settings.standards, "settings.standards")
    faults = offers()[procedure.method].faults(given.settings)
    if causes := [*faults, *_term_faults(procedure.method, given.settings)]:
        raise Refusal.of(causes)
    db.save(
        ProcedureRevision(
            procedure_id=procedure.id,
            revision=procedure.revision,
            author=db.actor.name,
            reason=reason,
            **given.columns(exclude={"code", "method"}),
        )
    )
