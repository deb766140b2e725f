import uuid
from typing import Annotated

from fastapi import Depends

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.core.lifecycle import delete_unused
from menisco.core.pagination import Page, paginate
from menisco.metrology.findings import Questions, in_language
from menisco.metrology.screening import screen
from menisco.records.accounts.guards import CanRead, CanRegister, CanView
from menisco.records.instruments import bulk, expected, service
from menisco.records.instruments.kinds import TRAITS
from menisco.records.instruments.models import Instrument
from menisco.records.instruments.schemas import (
    BulkEdit,
    Copies,
    InstrumentIn,
    InstrumentOut,
    InstrumentPatch,
    KindOut,
)

router = routing.router("", "instruments")


@router.get("/instrument-kinds")
def list_instrument_kinds(_: CanView) -> Page[KindOut]:
    return Page(items=[KindOut.of(traits, kind=kind) for kind, traits in TRAITS.items()], next=None)


@router.get("/instruments")
def list_instruments(
    db: Tx, _: CanView, paging: PageQuery, only: Annotated[service.InstrumentFilter, Depends()]
) -> Page[InstrumentOut]:
    """By identification."""
    query, by = only.query(paging.q), ("search_text", "id")
    return paginate(db, query, paging, lambda row: service.show(db, row), by=by, descending=False)


@router.post("/instruments", status_code=201)
def create_instrument(db: Tx, _: CanRegister, given: InstrumentIn) -> InstrumentOut:
    return service.show(db, service.create(db, given))


@router.post("/instruments/bulk-edit")
def edit_instruments(db: Tx, _: CanRegister, given: BulkEdit) -> Page[InstrumentOut]:
    """The same change to each, all or nothing."""
    return Page(items=[service.show(db, one) for one in bulk.edit(db, given)], next=None)


@router.post("/instruments/{id}/copies", status_code=201)
@routing.locks_last
def copy_instrument(db: Tx, _: CanRegister, id: uuid.UUID, given: Copies) -> Page[InstrumentOut]:
    """More like this one, for the same customer."""
    made = bulk.copy(db, db.fetch(Instrument, id), given)
    return Page(items=[service.show(db, one) for one in made], next=None)


@router.get("/instruments/{id}")
def get_instrument(db: Tx, _: CanView, id: uuid.UUID) -> InstrumentOut:
    return service.show(db, db.fetch(Instrument, id))


@router.get("/instruments/{id}/findings")
def get_instrument_findings(db: Tx, _: CanRead, id: uuid.UUID) -> Questions:
    """What is questioned in its record, under a procedure that takes every term from it."""
    found = screen(expected.figures(db.fetch(Instrument, id)))
    return Questions(findings=in_language(found, db.language))


@router.patch("/instruments/{id}")
def update_instrument(
    db: Tx, _: CanRegister, id: uuid.UUID, patch: InstrumentPatch, if_match: IfMatch
) -> InstrumentOut:
    return service.show(db, service.update(db, if_match.require(db.fetch(Instrument, id)), patch))


@router.delete("/instruments/{id}", status_code=204)
def delete_instrument(db: Tx, _: CanRegister, id: uuid.UUID, if_match: IfMatch) -> None:
    """Only one that nothing refers to."""
    delete_unused(db, if_match.check(db.fetch(Instrument, id)))
