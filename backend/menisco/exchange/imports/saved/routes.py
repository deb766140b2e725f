import uuid
from typing import Annotated

from fastapi import Depends, Query

from menisco.api import routing
from menisco.api.params import FileBody, IfMatch, PageQuery, Tx
from menisco.core.pagination import Page, paginate
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.formats.text import Encoding
from menisco.exchange.imports.saved import service
from menisco.exchange.imports.saved.models import SavedLayout
from menisco.exchange.imports.saved.schemas import (
    FittingLayout,
    ImportKind,
    SavedLayoutIn,
    SavedLayoutOut,
    SavedLayoutPatch,
)
from menisco.records.accounts.guards import CanRead, CanRegister

router = routing.router("", "imports")


@router.get("/sheet-layouts")
def list_sheet_layouts(
    db: Tx, _: CanRead, paging: PageQuery, only: Annotated[service.LayoutFilter, Depends()]
) -> Page[SavedLayoutOut]:
    """By name."""
    query, by = only.query(paging.q), ("search_text", "id")
    return paginate(db, query, paging, SavedLayoutOut.of, by=by, descending=False)


@router.post("/sheet-layouts", status_code=201)
def create_sheet_layout(db: Tx, _: CanRegister, given: SavedLayoutIn) -> SavedLayoutOut:
    return SavedLayoutOut.of(service.create(db, given))


@router.get("/sheet-layouts/{id}")
def get_sheet_layout(db: Tx, _: CanRead, id: uuid.UUID) -> SavedLayoutOut:
    return SavedLayoutOut.of(db.fetch(SavedLayout, id))


@router.patch("/sheet-layouts/{id}")
def update_sheet_layout(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: SavedLayoutPatch, if_match: IfMatch
) -> SavedLayoutOut:
    """Renames, redraws, archives or restores it."""
    return SavedLayoutOut.of(service.update(db, if_match.require(db.fetch(SavedLayout, id)), patch))


@router.post("/imports/{kind}/layouts")
@routing.read_only
def find_fitting_layouts(
    db: Tx,
    _: CanRegister,
    kind: ImportKind,
    sheet: Annotated[str | None, Query(max_length=200)] = None,
    encoding: Encoding | None = None,
    file: FileBody = b"",
) -> Page[FittingLayout]:
    """The saved layouts that fit the file, which is sent as the body. Stores nothing."""
    choices = Choices.read({"sheet": sheet, "encoding": encoding})
    return Page(items=service.for_file(db, kind, file, choices), next=None)
