"""Alembic's entry point. The program passes a connection; the `alembic` command does not."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection
from sqlmodel import SQLModel

from menisco.core.database import Database
from menisco.core.settings import Settings


def plain_types(kind: str, item: Any, _context: Any) -> str | Literal[False]:
    """Migrations name SQLAlchemy's own types, which will outlast SQLModel's wrappers."""
    plain = {"AutoString": "sa.String()", "UTCDateTime": "sa.DateTime(timezone=True)"}
    return plain.get(type(item).__name__, False) if kind == "type" else False


def migrate(connection: Connection) -> None:
    context.configure(
        connection,
        target_metadata=SQLModel.metadata,
        transactional_ddl=True,
        render_item=plain_types,
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    migrate(given)
else:
    with Database(Settings()).engines[True].begin() as opened:
        migrate(opened)
