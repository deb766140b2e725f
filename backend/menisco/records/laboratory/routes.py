from fastapi import Response

from menisco.api import downloads, routing
from menisco.api.params import FileBody, IfMatch, Tx
from menisco.core.database import Db
from menisco.records.accounts.guards import CanAdminister, CanRead, CanView
from menisco.records.laboratory import address, numbers, service
from menisco.records.laboratory.models import Laboratory
from menisco.records.laboratory.schemas import LaboratoryOut, LaboratoryPatch
from menisco.records.laboratory.service import ImageName

router = routing.router("/laboratory", "laboratory")


@router.get("")
def get_laboratory(db: Tx, _: CanRead) -> LaboratoryOut:
    return _show(db, service.current(db))


@router.patch("")
def update_laboratory(
    db: Tx, _: CanAdminister, patch: LaboratoryPatch, if_match: IfMatch
) -> LaboratoryOut:
    return _show(db, service.update(db, if_match.require(service.current(db)), patch))


@router.get("/images/{name}", **downloads.returns("image/png"))
def get_laboratory_image(db: Tx, _: CanView, name: ImageName) -> Response:
    return downloads.download(service.image(db, name), "image/png", f"{name}.png", inline=True)


@router.put("/images/{name}")
def set_laboratory_image(
    db: Tx, _: CanAdminister, name: ImageName, file: FileBody
) -> LaboratoryOut:
    """A PNG, JPEG or WebP file as the raw body."""
    return _show(db, service.set_image(db, name, file))


@router.delete("/images/{name}")
def remove_laboratory_image(db: Tx, _: CanAdminister, name: ImageName) -> LaboratoryOut:
    return _show(db, service.set_image(db, name, None))


def _show(db: Db, laboratory: Laboratory) -> LaboratoryOut:
    in_use = address.link(db)
    return LaboratoryOut.of(
        laboratory,
        next_number=numbers.peek(db),
        address_in_use=in_use,
        address_is_local=address.is_local(in_use),
    )
