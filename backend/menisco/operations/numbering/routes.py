from sqlmodel import select

from menisco.api import routing
from menisco.api.params import PageQuery, Tx
from menisco.core.pagination import Page, paginate
from menisco.operations.numbering import restores, skips
from menisco.operations.numbering.schemas import (
    Numbering,
    NumberInUse,
    NumberSkipIn,
    NumberSkipOut,
    NumberSkipPlan,
)
from menisco.records.accounts.guards import CanAdminister, CanRead
from menisco.records.laboratory.models import NumberSkip

router = routing.router("/numbering", "numbering")


@router.get("")
def get_numbering(db: Tx, _: CanRead) -> Numbering:
    return restores.numbering(db)


@router.get("/skips")
def list_number_skips(db: Tx, _: CanRead, paging: PageQuery) -> Page[NumberSkipOut]:
    return paginate(db, select(NumberSkip), paging, skips.show)


@router.post("/skips/preview")
@routing.read_only
def preview_number_skip(db: Tx, _: CanAdminister, given: NumberInUse) -> NumberSkipPlan:
    return skips.plan(db, given)


@router.post("/skips", status_code=201)
def skip_numbers(db: Tx, _: CanAdminister, given: NumberSkipIn) -> NumberSkipOut:
    """Every number from the next one up to `last_used`. It cannot be undone."""
    return skips.show(skips.skip(db, given))


@router.post("/settle-restore")
def settle_restore(db: Tx, caller: CanAdminister) -> Numbering:
    """States that the next numbers have not been given out before."""
    restores.settle(db, caller.user)
    return restores.numbering(db)
