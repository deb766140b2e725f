"""The code on an item's tag.

It is all digits, since a scanner set to another keyboard layout garbles punctuation and case.
"""

import re

from sqlmodel import select

from menisco.core.database import Db
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.records.laboratory import address

LAST = 9999
"""The highest position that a code can hold."""
_CODE = re.compile(r"(?:^|[^0-9])(2[0-9]{3}) ?([0-9]{5}) ?([0-9]{4})$")


def code_of(order: WorkOrder, item: WorkOrderItem) -> str:
    return f"{order.year}{order.sequence:05}{item.position:04}"


def url_of(db: Db, code: str) -> str:
    return address.link(db, f"/t/{code}")


def find(db: Db, scanned: str) -> WorkOrderItem | None:
    """By its code, alone or at the end of the address in its QR code."""
    if not (found := _CODE.search(scanned.strip())):
        return None
    year, sequence, position = map(int, found.groups())
    order = select(WorkOrder.id).filter_by(year=year, sequence=sequence).scalar_subquery()
    return db.exec(select(WorkOrderItem).filter_by(order_id=order, position=position)).first()
