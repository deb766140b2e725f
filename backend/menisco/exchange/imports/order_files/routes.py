import uuid
from typing import Annotated

from fastapi import Query

from menisco.api import routing
from menisco.api.params import FileBody, Tx
from menisco.core.pagination import Page
from menisco.exchange.imports.order_files.parts import parts_of
from menisco.exchange.imports.order_files.schemas import OrderFileChoices, OrderFilePart
from menisco.orders.models import WorkOrder
from menisco.records.accounts.guards import CanRegister

router = routing.router("", "imports")


@router.post("/work-orders/{id}/readings/parse")
@routing.read_only
def parse_order_file(
    db: Tx,
    _: CanRegister,
    id: uuid.UUID,
    choices: Annotated[OrderFileChoices, Query()],
    file: FileBody = b"",
) -> Page[OrderFilePart]:
    """The weighings of a file, by the order's item that they belong to. Stores nothing.

    What the file leaves open is not a 422: it is in each part's `questions`.
    """
    return Page(items=parts_of(db, db.fetch(WorkOrder, id), file, choices), next=None)
