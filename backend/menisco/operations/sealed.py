"""Finds stored secrets that this server's key cannot open."""

from sqlalchemy import select
from sqlmodel import SQLModel

from menisco.core import sealing
from menisco.core.database import Database
from menisco.core.errors import Cause, Unavailable
from menisco.core.models import StoredResponse


def warning(database: Database) -> Cause | None:
    tables = []
    with database.engine.begin() as connection:
        for table in SQLModel.metadata.tables.values():
            # Answers kept for retries expire by themselves.
            if table.name == StoredResponse.__tablename__:
                continue
            for column in (c for c in table.columns if c.name.startswith("sealed_")):
                values = connection.scalars(select(column).where(column.is_not(None))).all()
                if not all(_opens(database, value) for value in values):
                    tables.append(table.name)
    return Cause("sealed-unreadable", None, {"tables": ", ".join(tables)}) if tables else None


def _opens(database: Database, value: bytes) -> bool:
    if not sealing.has_key(database.settings):
        return False
    try:
        sealing.unseal(database.settings, value)
    except Unavailable:
        return False
    return True
