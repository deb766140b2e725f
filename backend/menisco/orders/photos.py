"""Photographs of an item as it arrived."""

import io

from menisco.core import files
from menisco.core.database import Db
from menisco.core.errors import NotFound, Refusal
from menisco.orders.models import WorkOrder, WorkOrderItem
from menisco.orders.working import require_here
from menisco.records.laboratory import images

MOST_PHOTOS = 10
LONGEST_SIDE = 1600


def as_jpeg(upload: bytes) -> bytes:
    """Only the pixels are kept: a phone's file also says where it was taken."""
    encoded = io.BytesIO()
    images.decoded(upload, LONGEST_SIDE).save(encoded, "JPEG", quality=82)
    return encoded.getvalue()


def add(db: Db, order: WorkOrder, item: WorkOrderItem, jpeg: bytes) -> None:
    require_here(order, item)
    photos = list(dict.fromkeys([*item.photos, files.store(db, jpeg)]))
    if len(photos) > MOST_PHOTOS:
        raise Refusal("order-too-many-photos", most=MOST_PHOTOS)
    item.photos = photos
    db.save(item)


def load(db: Db, item: WorkOrderItem, sha256: str) -> bytes:
    return files.load(db, sha256 if sha256 in item.photos else None)


def remove(db: Db, order: WorkOrder, item: WorkOrderItem, sha256: str) -> None:
    require_here(order, item)
    if sha256 not in item.photos:
        raise NotFound("file-missing")
    item.photos = [each for each in item.photos if each != sha256]
    db.save(item)
