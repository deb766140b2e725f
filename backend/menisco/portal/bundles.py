"""Many certificates in one ZIP."""

import io
import json
import uuid
import zipfile
from collections.abc import Sequence
from typing import Literal

from menisco.api.downloads import file_name
from menisco.calibrations.certificates import rendering
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.certificates.queries import CertificateFilter
from menisco.core.database import Db
from menisco.core.errors import NotFound, Refusal

Format = Literal["pdf", "xml", "json"]
MOST_CERTIFICATES = 200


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
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for certificate in certificates:
            folder = "" if certificate.status == "valid" else f"{certificate.status}/"
            for kind in dict.fromkeys(formats):
                name = folder + file_name(certificate.number, kind)
                if name in archive.namelist():
                    name = folder + file_name(f"{certificate.number}-{certificate.id}", kind)
                archive.writestr(name, _file(db, certificate, kind))
    return packed.getvalue()


def _file(db: Db, certificate: Certificate, kind: Format) -> bytes:
    if kind == "json":
        return json.dumps(certificate.content, ensure_ascii=False).encode()
    return rendering.load(db, certificate, kind)
