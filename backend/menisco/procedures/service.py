import uuid
from collections.abc import Mapping

from sqlmodel import select

from menisco.audit.chain import explain
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.lifecycle import fetch_active
from menisco.core.search import search_text
from menisco.procedures.models import Procedure, ProcedureRevision
from menisco.procedures.schemas import ProcedureIn, ProcedureOut, ProcedurePatch, RevisionFields
from menisco.standards.kinds import StandardRole, kind_for
from menisco.standards.models import Standard


def latest(db: Db, procedure: Procedure) -> ProcedureRevision:
    query = select(ProcedureRevision).filter_by(
        procedure_id=procedure.id, revision=procedure.revision
    )
    return db.exec(query).one()


def show(db: Db, procedure: Procedure) -> ProcedureOut:
    return ProcedureOut.of(procedure, **_fields(latest(db, procedure)))


def create(db: Db, given: ProcedureIn) -> Procedure:
    if db.exec(select(Procedure.id).filter_by(code=given.code)).first():
        raise Conflict("procedure-code-taken", "code", code=given.code)
    text = search_text(given.code, given.title)
    procedure = db.save(Procedure(code=given.code, method=given.method, search_text=text))
    _add_revision(db, procedure, given, None)
    return procedure


def update(db: Db, procedure: Procedure, patch: ProcedurePatch) -> Procedure:
    old = RevisionFields.read(_fields(latest(db, procedure)))
    new = RevisionFields.read(old.columns() | patch.columns(exclude={"reason", "archived"}))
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
        standard = fetch_active(db, Standard, standard_id, f"{path}.{role}")
        if standard.kind != kind_for(role):
            raise Refusal(
                "standard-wrong-kind", f"{path}.{role}", name=standard.name, role=f"role-{role}"
            )


def _fields(revision: ProcedureRevision) -> dict[str, object]:
    return {name: getattr(revision, name) for name in RevisionFields.model_fields}


def _add_revision(db: Db, procedure: Procedure, given: RevisionFields, reason: str | None) -> None:
    check_standards(db, given.settings.standards, "settings.standards")
    db.save(
        ProcedureRevision(
            procedure_id=procedure.id,
            revision=procedure.revision,
            author=db.actor.name,
            reason=reason,
            **given.columns(exclude={"code", "method"}),
        )
    )
