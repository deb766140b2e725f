"""Triggers with which the database itself refuses to change what is on record.

For use in migrations. SQLite drops a table's triggers when a batch migration rebuilds it, and its
triggers list their columns: a migration that alters a guarded table must guard it again.
"""

from collections.abc import Iterable

import sqlalchemy as sa
from alembic import op

REFUSE = """
CREATE OR REPLACE FUNCTION menisco_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is on record and cannot be changed', TG_TABLE_NAME
    USING ERRCODE = 'integrity_constraint_violation';
END $$
"""


def _sqlite() -> bool:
    return op.get_bind().dialect.name == "sqlite"


def changed(columns: Iterable[str]) -> str:
    """A condition: one of these columns is being changed."""
    if _sqlite():
        return " OR ".join(f'OLD."{name}" IS NOT NEW."{name}"' for name in columns)
    # As text, since `json` has no equality.
    return " OR ".join(f'OLD."{n}"::text IS DISTINCT FROM NEW."{n}"::text' for n in columns)


def columns_but(table: str, *free: str) -> list[str]:
    names = (column["name"] for column in sa.inspect(op.get_bind()).get_columns(table))
    return [name for name in names if name not in free]


def guard(table: str, *, update: str = "TRUE", delete: str = "TRUE") -> None:
    """Refuse an UPDATE or a DELETE of a row for which its condition, on OLD and NEW, holds."""
    if _sqlite():
        _guard_sqlite(table, {"update": update, "delete": delete, **_replacing(table, delete)})
    else:
        _guard_postgresql(table, {"update": update, "delete": delete})


def _guard_sqlite(table: str, conditions: dict[str, str]) -> None:
    for event, condition in conditions.items():
        op.execute(f"DROP TRIGGER IF EXISTS guard_{table}_{event}")
        op.execute(
            f"CREATE TRIGGER guard_{table}_{event} BEFORE {event} ON {table} WHEN {condition} "
            f"BEGIN SELECT RAISE(ABORT, '{table} is on record and cannot be changed'); END"
        )


def _replacing(table: str, delete: str) -> dict[str, str]:
    """INSERT OR REPLACE deletes the row in its way, and fires no DELETE trigger."""
    inspector = sa.inspect(op.get_bind())
    keys = [inspector.get_pk_constraint(table)["constrained_columns"]]
    keys += [unique["column_names"] for unique in inspector.get_unique_constraints(table)]
    clashes = (" AND ".join(f'kept."{name}" = NEW."{name}"' for name in key) for key in keys)
    kept = delete.replace("OLD.", "kept.")
    found = (f"EXISTS (SELECT 1 FROM {table} AS kept WHERE {c} AND ({kept}))" for c in clashes)
    return {"insert": " OR ".join(found)}


def _guard_postgresql(table: str, conditions: dict[str, str]) -> None:
    op.execute(REFUSE)
    scopes = {event: f"ROW WHEN ({condition})" for event, condition in conditions.items()}
    for event, scope in (scopes | {"truncate": "STATEMENT"}).items():
        op.execute(f"DROP TRIGGER IF EXISTS guard_{table}_{event} ON {table}")
        op.execute(
            f"CREATE TRIGGER guard_{table}_{event} BEFORE {event} ON {table} "
            f"FOR EACH {scope} EXECUTE FUNCTION menisco_refuse()"
        )
