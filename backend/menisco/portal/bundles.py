"""Many certificates in one ZIP."""

import io
import json
import uuid
import zipfile
from collections.abc import Sequence
from typing import Literal

from sqlmodel import col, select

from menisco.api.downloads import file_name
from menisco.calibrations.certificates import rendering
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.queries import CertificateFilter
from menisco.core.database import Db
from menisco.core.errors import NotFound, Refusal
from menisco.core.progress import counted
from menisco.orders import progress
from menisco.orders.models import WorkOrder

Format = Literal["pdf", "xml", "json"]
MOST_CERTIFICATES = 200
# Of an identification in a file's name, so that the number still fits.
LONGEST_NAME = 50


def choose(db: Db, ids: Sequence[uuid.UUID], only: CertificateFilter, q: str) -> list[Certificate]:
    if ids:
        return [db.fetch(Certificate, each) for each in dict.fromkeys(ids)]
    found = list(db.exec(only.query(q).limit(MOST_CERTIFICATES + 1)))
    if len(found) > MOST_CERTIFICATES:
        raise Refusal("bundle-too-large", "issued_from", most=MOST_CERTIFICATES)
    if not found:
        raise NotFound("bundle-empty")
    return found


def pack(db: Db, certificates: Sequence[Certificate], formats: Sequence[Format]) -> bytes:
    """One that is no longer valid goes in a folder named for its status."""
    return _zipped(db, [(one.number, one) for one in certificates], formats)


def pack_order(
    db: Db, order: WorkOrder, delivery_id: uuid.UUID | None, formats: Sequence[Format]
) -> bytes:
    ids = [
        certificate.id
        for one in progress.of_order(db, order)
        if delivery_id in (None, one.item.delivery_id)
        for certificate in one.certificates
    ]
    if not ids:
        raise NotFound("bundle-order-empty")
    return pack_by_item(db, ids, formats)


def pack_by_item(db: Db, ids: Sequence[uuid.UUID], formats: Sequence[Format]) -> bytes:
    """Each is named for the item as its certificate prints it, and then for its number."""
    printed = col(Certificate.content)["item"]["identification"].as_string()
    found = db.exec(select(Certificate.id, printed).where(col(Certificate.id).in_(ids))).all()
    names = {key: file_name(name[:LONGEST_NAME], "")[:-1] for key, name in found}
    chosen = [db.fetch(Certificate, each) for each in ids]
    return _zipped(db, [(f"{names[one.id]}_{one.number}", one) for one in chosen], formats)


def _zipped(db: Db, named: Sequence[tuple[str, Certificate]], formats: Sequence[Format]) -> bytes:
    packed, taken = io.BytesIO(), set()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for stem, certificate in counted(named):
            folder = "" if certificate.status == "valid" else f"{certificate.status}/"
            for kind in dict.fromkeys(formats):
                name = folder + file_name(stem, kind)
                if name in taken:
                    name = folder + file_name(f"{stem}-{certificate.id}", kind)
                taken.add(name)
                archive.writestr(name, _file(db, certificate, kind))
    return packed.getvalue()


def _file(db: Db, certificate: Certificate, kind: Format) -> bytes:
    if kind == "json":
        return json.dumps(certificate.content, ensure_ascii=False).encode()
    return rendering.load(db, certificate, kind)
