"""Files kept in the database, by their SHA-256."""

from sqlmodel import select

from menisco.core.database import Db
from menisco.core.errors import NotFound
from menisco.core.models import StoredFile
from menisco.core.sealing import digest


def store(db: Db, content: bytes) -> str:
    sha256 = digest(content)
    if not db.exec(select(StoredFile.sha256).where(StoredFile.sha256 == sha256)).first():
        db.save(StoredFile(sha256=sha256, content=content))
    return sha256


def load(db: Db, sha256: str | None) -> bytes:
    stored = db.get(StoredFile, sha256) if sha256 else None
    if stored is None:
        raise NotFound("file-missing")
    return stored.content
