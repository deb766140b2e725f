"""Alembic's entry point. The program passes a connection; the `alembic` command does not."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection
from sqlmodel import SQLModel

from menisco.core.database import Database
from menisco.core.migrate import changing_schema
from menisco.core.search_index import INDEX_NAMES
from menisco.core.settings import Settings


def plain_types(kind: str, item: Any, _context: Any) -> str | Literal[False]:
    """Migrations name SQLAlchemy's own types, which will outlast SQLModel's wrappers."""
    plain = {"AutoString": "sa.String()", "UTCDateTime": "sa.DateTime(timezone=True)"}
    return plain.get(type(item).__name__, False) if kind == "type" else False


def in_models(name: str | None, _kind: str, _parents: Any) -> bool:
    """The search indexes differ by database, so only a migration describes them."""
    return not (name or "").startswith(INDEX_NAMES)


def migrate(connection: Connection) -> None:
    context.configure(
        connection,
        target_metadata=SQLModel.metadata,
        transactional_ddl=True,
        render_item=plain_types,
        include_name=in_models,
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    migrate(given)
else:
    with changing_schema(Database(Settings())) as opened:
        migrate(opened)
