import uuid
from decimal import Decimal

from sqlmodel import select

from menisco.api import routing
from menisco.api.params import IfMatch, PageQuery, Tx
from menisco.calibrations.limits import service as limits
from menisco.calibrations.limits.models import LimitTable
from menisco.calibrations.limits.presets import presets
from menisco.calibrations.limits.schemas import (
    LimitPreset,
    LimitsOut,
    LimitTableIn,
    LimitTableOut,
    LimitTablePatch,
)
from menisco.core.pagination import Page, paginate
from menisco.core.search import matches
from menisco.records.accounts.guards import CanManage, CanRead
from menisco.records.instruments.models import Instrument

router = routing.router("", "conformity")


@router.get("/limit-table-presets")
def list_limit_presets(db: Tx, _: CanRead) -> Page[LimitPreset]:
    """Check a `table` against your copy of the standard, then POST it to confirm it."""
    return Page(items=presets(db.language), next=None)


@router.get("/limit-tables")
def list_limit_tables(
    db: Tx, _: CanRead, paging: PageQuery, archived: bool = False
) -> Page[LimitTableOut]:
    query = select(LimitTable).where(LimitTable.archived == archived, matches(LimitTable, paging.q))
    return paginate(db, query, paging, LimitTableOut.of)


@router.post("/limit-tables", status_code=201)
def create_limit_table(db: Tx, _: CanManage, given: LimitTableIn) -> LimitTableOut:
    return LimitTableOut.of(limits.confirm(db, given))


@router.get("/limit-tables/{id}")
def get_limit_table(db: Tx, _: CanRead, id: uuid.UUID) -> LimitTableOut:
    return LimitTableOut.of(db.fetch(LimitTable, id))


@router.patch("/limit-tables/{id}")
def update_limit_table(
    db: Tx, _: CanManage, id: uuid.UUID, patch: LimitTablePatch, if_match: IfMatch
) -> LimitTableOut:
    return LimitTableOut.of(limits.update(db, if_match.require(db.fetch(LimitTable, id)), patch))


@router.get("/instruments/{id}/limits")
def get_instrument_limits(db: Tx, _: CanRead, id: uuid.UUID) -> LimitsOut:
    """The limits that a statement of conformity would use today."""
    instrument = db.fetch(Instrument, id)
    found = limits.Known.of(db, instrument).at(Decimal(instrument.range_max or 0))
    return LimitsOut.of(found[0], further=found[1:]) if found else LimitsOut()
