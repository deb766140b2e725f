import uuid

from sqlmodel import select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.i18n import Language
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches, where_given
from menisco.metrology.findings import Questions, in_language
from menisco.metrology.screening import screen
from menisco.records.accounts.guards import CanManage, CanRead
from menisco.records.procedures import expected, service
from menisco.records.procedures.models import Procedure, ProcedureRevision
from menisco.records.procedures.offers import MethodName
from menisco.records.procedures.presets import presets
from menisco.records.procedures.schemas import (
    Preset,
    ProcedureIn,
    ProcedureOut,
    ProcedurePatch,
    RevisionOut,
)
from menisco.records.procedures.settings import ProcedureSettings

router = routing.router("", "procedures")


@router.get("/procedure-presets")
def list_procedure_presets(db: Tx, _: CanRead, language: Language | None = None) -> Page[Preset]:
    """Each `procedure` is ready to POST, once its standards are chosen."""
    return Page(items=presets(language or db.language), next=None)


@router.get("/procedures")
def list_procedures(
    db: Tx, _: CanRead, paging: PageQuery, method: MethodName | None = None, archived: bool = False
) -> Page[ProcedureOut]:
    query = select(Procedure).where(matches(Procedure, paging.q))
    query = where_given(query, method=method, archived=archived)
    return paginate(
        db, query, paging, lambda p: service.show(db, p), by=("code",), descending=False
    )


@router.post("/procedures", status_code=201)
def create_procedure(db: Tx, _: CanManage, given: ProcedureIn) -> ProcedureOut:
    return service.show(db, service.create(db, given))


@router.get("/procedures/{id}/findings")
def get_procedure_findings(db: Tx, _: CanRead, id: uuid.UUID) -> Questions:
    """What is questioned in the settings of its latest revision."""
    procedure = db.fetch(Procedure, id)
    settings = ProcedureSettings.read(service.latest(db, procedure).settings)
    figures = expected.figures(settings, procedure.method)
    return Questions(findings=in_language(screen(figures), db.language))


@router.get("/procedures/{id}")
def get_procedure(db: Tx, _: CanRead, id: uuid.UUID) -> ProcedureOut:
    return service.show(db, db.fetch(Procedure, id))


@router.patch("/procedures/{id}")
def revise_procedure(
    db: Tx, _: CanManage, id: uuid.UUID, patch: ProcedurePatch, if_match: IfMatch
) -> ProcedureOut:
    """Adds a revision. Drafts keep the one that they started with."""
    return service.show(db, service.update(db, if_match.require(db.fetch(Procedure, id)), patch))


@router.get("/procedures/{id}/revisions")
def list_procedure_revisions(
    db: Tx, _: CanRead, id: uuid.UUID, paging: PageQuery
) -> Page[RevisionOut]:
    query = select(ProcedureRevision).filter_by(procedure_id=db.fetch(Procedure, id).id)
    return paginate(db, query, paging, RevisionOut.of, by=("revision",))
