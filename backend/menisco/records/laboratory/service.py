import uuid
from datetime import date
from typing import Literal
from zoneinfo import ZoneInfo

from sqlmodel import select

from menisco.core import clock, files
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.records.laboratory import images
from menisco.records.laboratory.models import Laboratory, NumberSeries
from menisco.records.laboratory.schemas import LaboratoryPatch

LABORATORY_ID = uuid.UUID("00000000-0000-4000-8000-000000000001")

ImageName = Literal["logo", "accreditation-symbol"]


def current(db: Db) -> Laboratory:
    """Until it is first saved, the defaults, at version 0."""
    # Held here because the session keeps only weak references to what it has loaded.
    laboratory = db.get(Laboratory, LABORATORY_ID) or Laboratory(id=LABORATORY_ID, version=0)
    db.info["laboratory"] = laboratory
    return laboratory


def today(db: Db) -> date:
    """Calendar dates belong to the laboratory's time zone."""
    return clock.now().astimezone(ZoneInfo(current(db).time_zone)).date()


def refuse_future(db: Db, day: date | None, field: str) -> None:
    if day is not None and day > today(db):
        raise Refusal("date-in-future", field)


def update(db: Db, laboratory: Laboratory, patch: LaboratoryPatch) -> Laboratory:
    renumbers = patch.first_number not in (None, laboratory.first_number)
    if renumbers and db.exec(select(NumberSeries)).first():
        raise Conflict("numbering-started", "first_number")
    patch.apply(laboratory)
    return _store(db, laboratory)


def set_image(db: Db, name: ImageName, upload: bytes | None) -> Laboratory:
    sha256 = None if upload is None else files.store(db, images.as_png(upload))
    laboratory = current(db)
    setattr(laboratory, name.replace("-", "_"), sha256)
    return _store(db, laboratory)


def image(db: Db, name: ImageName) -> bytes:
    return files.load(db, getattr(current(db), name.replace("-", "_")))


def _store(db: Db, laboratory: Laboratory) -> Laboratory:
    if laboratory.version == 0:
        laboratory.version = 1
    return db.save(laboratory)
