"""One standard with several quantities, such as a thermo-hygro-barometer.

Each quantity is a row of its own, with its unit, resolution, drift and certified points, so that a
worksheet, a check or a budget takes it like any other standard. The first row stands for the whole
instrument, and the others name it in `part_of_id`. What belongs to the instrument is kept alike in
all of them.
"""

import uuid
from collections.abc import Collection

from sqlmodel import col, select

from menisco.core.database import Db, remembered
from menisco.records.standards.kinds import COMBINABLE
from menisco.records.standards.models import Standard

SHARED = (
    "name", "identification", "manufacturer", "model", "serial_number", "archived",
    "in_service", "search_text",
)  # fmt: skip


def of(db: Db, standard: Standard) -> list[Standard]:
    """Every quantity of the instrument, the first one first."""
    if standard.kind not in COMBINABLE:
        return [standard]
    return [db.fetch(Standard, standard.whole_id), *_parts(db, standard.whole_id)]


def others(db: Db, standard: Standard) -> list[Standard]:
    return [each for each in of(db, standard) if each.id != standard.id]


def ids(db: Db, standard_id: uuid.UUID) -> list[uuid.UUID]:
    """For a filter, in which an unknown id simply matches nothing."""
    standard = db.get(Standard, standard_id)
    return [each.id for each in of(db, standard)] if standard else [standard_id]


def serving_as(db: Db, standard: Standard, kinds: Collection[str]) -> Standard:
    """The instrument's quantity of one of these kinds. If it has none, `standard` itself."""
    if standard.kind in kinds:
        return standard
    return next((each for each in of(db, standard) if each.kind in kinds), standard)


@remembered
def _parts(db: Db, whole_id: uuid.UUID) -> list[Standard]:
    parts = db.exec(select(Standard).where(col(Standard.part_of_id) == whole_id)).all()
    return sorted(parts, key=lambda part: COMBINABLE.index(part.kind))
